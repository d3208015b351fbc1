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
        for first in (0..rows - 1).flat_map(|row| row * columns..(row + 1) * columns - 1) {
            let corners = [first, first + columns, first + columns + 1, first + 1];
            let [a, b, c, d] = corners.map(|corner| mesh.positions[corner][1]);
            // Splitting along the more level diagonal keeps ridges and shores from looking sawn.
            let is_first_level = (a - c).abs() <= (b - d).abs();
            let order = if is_first_level { [0, 1, 2, 0, 2, 3] } else { [0, 1, 3, 1, 2, 3] };
            mesh.indices.extend(order.map(|corner| corners[corner] as u32));
        }
        mesh
    }

    /// One sheet of water at the height `y`, if any of `ground` lies under it.
    pub(crate) fn water(&self, ground: &Mesh, y: f32, color: Color) -> Mesh {
        let mut water = Mesh::new(MeshKind::Water);
        if ground.positions.iter().any(|position| position[1] < y) {
            let south_east = self.place(self.size.map(|side| side - 1));
            water.top(rectangle(self.place([0, 0]), south_east), y, color);
        }
        water
    }

    fn place(&self, at: [usize; 2]) -> [f32; 2] {
        [0, 1].map(|axis| (self.north_west[axis] + at[axis] as f64 * self.spacing[axis]) as f32)
    }
}
