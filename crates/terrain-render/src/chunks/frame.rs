//! Where a chunk's vertices lie, and the ground between them.

use terrain_core::Window;

/// A square of cells. Columns run east and rows south.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The x and z of its north-west corner.
    pub corner: [f64; 2],
    /// Metres along a cell.
    pub cell: f64,
    pub cells: usize,
}

impl Frame {
    pub(super) fn side(&self) -> f64 {
        self.cell * self.cells as f64
    }

    /// The same square in cells of the next coarser level.
    pub(super) fn coarser(self) -> Self {
        Self { cell: 2.0 * self.cell, cells: self.cells / 2, ..self }
    }

    /// Its vertices on the map, with `margin` more on every side.
    pub(super) fn window(&self, margin: usize) -> Window<2> {
        let ([west, north], more) = (self.corner, margin as f64 * self.cell);
        let size = (self.cells + 1 + 2 * margin) as u32;
        Window::new([west - more, -north - self.side() - more], [size; 2]).with_step(self.cell)
    }

    /// A place on the map, in cells east and south of the corner.
    pub(super) fn locate(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [(x - self.corner[0]) / self.cell, (-y - self.corner[1]) / self.cell]
    }

    /// Whether a place in cells belongs to this square, and to none of its neighbours.
    pub(super) fn holds(&self, [x, z]: [f64; 2]) -> bool {
        let cells = self.cells as f64;
        (0.0..cells).contains(&x) && z > 0.0 && z <= cells
    }

    /// The column and row of each vertex, in their order.
    pub(super) fn vertices(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let (count, mut next) = (self.cells + 1, [0, 0]);
        (0..count * count).map(move |_| {
            let [x, z] = next;
            next = if x + 1 < count { [x + 1, z] } else { [0, z + 1] };
            [x, z]
        })
    }

    pub(super) fn index(&self, [x, z]: [usize; 2]) -> usize {
        z * (self.cells + 1) + x
    }

    /// The local position of a place in cells.
    pub(super) fn position(&self, [x, z]: [f64; 2], height: f32) -> [f32; 3] {
        [(x * self.cell) as f32, height, (z * self.cell) as f32]
    }
}

/// The height of a chunk's ground at `[x, z]` cells from its corner, and its rise in one cell east
/// and south. `heights` are [the chunk's](super::Chunk::heights). A place outside counts as the
/// nearest on the edge.
///
/// It is `None` unless `heights` has `cells + 1` rows of as many, and at least one cell.
pub fn ground_between(heights: &[f32], cells: u32, at: [f64; 2]) -> Option<(f64, [f64; 2])> {
    let (last, count) = (f64::from(cells.checked_sub(1)?), u64::from(cells) + 1);
    if count.checked_mul(count)? != heights.len() as u64 {
        return None;
    }
    let [(column, east), (row, south)] = at.map(|at| {
        let cell = at.floor().clamp(0.0, last);
        (cell as usize, (at - cell).clamp(0.0, 1.0))
    });
    let corner = |x, z| f64::from(heights[(row + z) * count as usize + column + x]);
    let (north_east, south_west) = (corner(1, 0), corner(0, 1));
    let rise = match east + south <= 1.0 {
        true => [north_east - corner(0, 0), south_west - corner(0, 0)],
        false => [corner(1, 1) - south_west, corner(1, 1) - north_east],
    };
    // Both triangles have the north-east corner.
    Some((north_east + rise[0] * (east - 1.0) + rise[1] * south, rise))
}
