//! Smooth ground over a grid of heights.

use super::shapes::rectangle;
use super::{Mesh, MeshKind, check_size, unit};
use crate::RenderError;
use crate::scene::Color;

/// Where the vertices of smooth ground lie. Columns run east and rows south.
pub(crate) struct Grid {
    size: [usize; 2],
    north_west: [f64; 2],
    spacing: [f64; 2],
}

impl Grid {
    /// `north_west` is the x and z of the first vertex.
    pub(crate) fn new(
        size: [usize; 2],
        north_west: [f64; 2],
        spacing: [f64; 2],
    ) -> Result<Self, RenderError> {
        if size.iter().any(|&side| side < 2) {
            return Err(RenderError::NoArea);
        }
        check_size(size[0].saturating_mul(size[1]))?;
        Ok(Self { size, north_west, spacing })
    }

    /// The ground, given the height and the colour at each `[column, row]`.
    pub(crate) fn ground(
        &self,
        height: impl Fn([usize; 2]) -> f32,
        color: impl Fn([usize; 2]) -> Color,
    ) -> Mesh {
        let [columns, rows] = self.size;
        let mut mesh = Mesh::new(MeshKind::Ground);
        mesh.positions.reserve_exact(columns * rows);
        mesh.normals.reserve_exact(columns * rows);
        mesh.colors.reserve_exact(columns * rows);
        mesh.indices.reserve_exact(6 * (columns - 1) * (rows - 1));
        for at in (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row])) {
            let [east, south] = [0, 1].map(|axis| {
                let (mut before, mut after) = (at, at);
                before[axis] = at[axis].saturating_sub(1);
                after[axis] = (at[axis] + 1).min(self.size[axis] - 1);
                let run = (after[axis] - before[axis]) as f64 * self.spacing[axis];
                f64::from(height(after) - height(before)) / run
            });
            let normal = unit([-east, 1.0, -south]).unwrap_or([0.0, 1.0, 0.0]);
            let [x, z] = self.place(at);
            mesh.vertex([x, height(at), z], normal, color(at));
        }
        let north_west_corners =
            (0..rows - 1).flat_map(|row| row * columns..(row + 1) * columns - 1);
        for first in north_west_corners {
            let corners = [first, first + columns, first + columns + 1, first + 1];
            let [a, b, c, d] = corners.map(|corner| mesh.positions[corner][1]);
            // Splitting along the more level diagonal keeps ridges and shores from looking sawn.
            let is_first_level = (a - c).abs() <= (b - d).abs();
            let order = if is_first_level { [0, 1, 2, 0, 2, 3] } else { [0, 1, 3, 1, 2, 3] };
            mesh.indices.extend(order.map(|corner| corners[corner] as u32));
        }
        mesh
    }

    /// Water at the height `y` over the cells of `ground` that dip under it, with walls down to the
    /// ground around the edge.
    pub(crate) fn water(&self, ground: &Mesh, y: f32, color: Color) -> Mesh {
        let mut water = Mesh::new(MeshKind::Water);
        self.add_surface(&mut water, ground, y, color);
        let top = |[x, _, z]: [f32; 3]| [x, y, z];
        let foot = |[x, height, z]: [f32; 3]| [x, height.min(y), z];
        for side in self.rim().windows(2) {
            let [from, to] = [side[0], side[1]].map(|at| self.position(ground, at));
            water.face([top(to), foot(to), foot(from)], color);
            water.face([top(to), foot(from), top(from)], color);
        }
        water
    }

    /// Water over each cell with a corner that has a `level`. Dry corners take the level of the wet
    /// ones, so that the water runs on into the bank.
    #[cfg(feature = "land")]
    pub(crate) fn uneven_water(
        &self,
        ground: &Mesh,
        level: impl Fn([usize; 2]) -> Option<f32>,
        color: Color,
    ) -> Mesh {
        /// Levels that differ by less than this are one, but for rounding.
        const LEVEL: f32 = 0.01;
        let [columns, rows] = self.size;
        let mut water = Mesh::new(MeshKind::Water);
        for row in 0..rows - 1 {
            let corners =
                |from: usize, to: usize| [[from, row], [from, row + 1], [to, row + 1], [to, row]];
            let cell = |column: usize| {
                let corners = corners(column, column + 1);
                let lowest = corners.into_iter().filter_map(&level).reduce(f32::min)?;
                // Water stays on the ground where that falls away, as it does beside a steep stream.
                Some(
                    corners.map(|at| level(at).unwrap_or(lowest.min(self.position(ground, at)[1]))),
                )
            };
            let are_level = |a: &Option<[f32; 4]>, b: &Option<[f32; 4]>| {
                a.zip(*b)
                    .is_some_and(|(a, b)| a.iter().chain(&b).all(|it| (it - a[0]).abs() < LEVEL))
            };
            let mut start = 0;
            for run in Vec::from_iter((0..columns - 1).map(cell)).chunk_by(are_level) {
                if let Some(heights) = run[0] {
                    let places = corners(start, start + run.len()).map(|at| self.place(at));
                    let corner = |it: usize| [places[it][0], heights[it], places[it][1]];
                    water.face([0, 1, 2, 3].map(corner), color);
                }
                start += run.len();
            }
        }
        water
    }

    /// A sea at height 0 that surrounds `ground`: a block with a see-through top of `color`, and a
    /// floor and sides of the opaque colour `deep`, so that the sky never shows through the water.
    #[cfg(feature = "island")]
    pub(crate) fn sea(&self, ground: &Mesh, color: Color, deep: Color) -> Mesh {
        /// The gap between faces that would otherwise flicker, as a share of the grid's width.
        const CLEARANCE: f32 = 1e-3;
        let [[west, lowest, north], [east, _, south]] = ground.bounds();
        let gap = CLEARANCE * (east - west).min(south - north);
        let span @ [floor, _] = [lowest.min(0.0) - gap, 0.0];
        let outside = rectangle([west, north], [east, south]);
        let inside = rectangle([west + gap, north + gap], [east - gap, south - gap]);
        let sides =
            |outline: [[f32; 2]; 4]| (0..4).map(move |at| [outline[at], outline[(at + 1) % 4]]);

        // Blended faces are drawn in their order, so those that are seen through others come first.
        let mut sea = Mesh::new(MeshKind::Water);
        sides(inside).for_each(|[from, to]| sea.wall([to, from], span, deep));
        self.add_surface(&mut sea, ground, 0.0, color);
        sides(outside).for_each(|side| sea.wall(side, span, deep));
        sea.face(outside.map(|[x, z]| [x, floor, z]), deep);
        sea
    }

    /// Adds a level face at the height `y` for each run of cells in which `ground` dips under it.
    fn add_surface(&self, water: &mut Mesh, ground: &Mesh, y: f32, color: Color) {
        let [columns, rows] = self.size;
        for row in 0..rows - 1 {
            let is_wet = |column: usize| {
                let corners = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|[x, z]| [column + x, row + z]);
                corners.iter().any(|&corner| self.position(ground, corner)[1] < y)
            };
            let mut start = 0;
            for run in Vec::from_iter((0..columns - 1).map(is_wet)).chunk_by(|a, b| a == b) {
                let end = start + run.len();
                if run[0] {
                    let outline = rectangle(self.place([start, row]), self.place([end, row + 1]));
                    water.top(outline, y, color);
                }
                start = end;
            }
        }
    }

    /// Adds a level face at the height `y` over each cell that touches one of `vertices`.
    pub(crate) fn add_pool(
        &self,
        water: &mut Mesh,
        vertices: impl Iterator<Item = [usize; 2]>,
        y: f32,
        color: Color,
    ) {
        let touching = vertices.flat_map(|[column, row]| {
            [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[up, left]| {
                let cell = |at: usize, back, side: usize| at.saturating_sub(back).min(side - 2);
                (cell(row, up, self.size[1]), cell(column, left, self.size[0]))
            })
        });
        let mut cells = Vec::from_iter(touching);
        cells.sort_unstable();
        cells.dedup();
        for run in cells.chunk_by(|a, b| (a.0, a.1 + 1) == *b) {
            let (row, start) = run[0];
            let far = self.place([start + run.len(), row + 1]);
            water.top(rectangle(self.place([start, row]), far), y, color);
        }
    }

    /// The vertex at a column and row of the mesh that [`ground`](Self::ground) made.
    fn position(&self, ground: &Mesh, [column, row]: [usize; 2]) -> [f32; 3] {
        ground.positions[row * self.size[0] + column]
    }

    /// The vertices around the edge, clockwise and back to the first.
    fn rim(&self) -> Vec<[usize; 2]> {
        let [east, south] = self.size.map(|side| side - 1);
        let mut rim = Vec::from_iter((0..east).map(|column| [column, 0]));
        rim.extend((0..south).map(|row| [east, row]));
        rim.extend((1..=east).rev().map(|column| [column, south]));
        rim.extend((0..=south).rev().map(|row| [0, row]));
        rim
    }

    /// The x and z of the vertex at a column and row.
    fn place(&self, at: [usize; 2]) -> [f32; 2] {
        [0, 1].map(|axis| (self.north_west[axis] + at[axis] as f64 * self.spacing[axis]) as f32)
    }
}
