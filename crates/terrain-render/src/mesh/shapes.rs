//! Flat faces, and the solids made of them.
//!
//! An outline is a convex ring of `[x, z]` points, clockwise as seen from above.

use super::{Mesh, unit};
use crate::scene::Color;
use crate::shading::V3;

impl Mesh {
    /// A convex face, counter-clockwise as seen from outside. One with no area is left out.
    pub(crate) fn face<const N: usize>(&mut self, corners: [[f32; 3]; N], color: Color) {
        let [a, b] = [corners[1], corners[2]]
            .map(|corner| [0, 1, 2].map(|i| f64::from(corner[i] - corners[0][i])));
        let cross = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| a[i] * b[j] - a[j] * b[i]);
        let Some(normal) = unit(cross) else { return };
        let first = self.positions.len() as u32;
        corners.into_iter().for_each(|corner| self.vertex(corner, normal, color));
        self.indices.extend((2..N as u32).flat_map(|last| [first, first + last - 1, first + last]));
    }

    /// What adds convex faces whose axes are east, north and up, as houses and bridges have.
    pub(crate) fn builder(&mut self) -> impl FnMut(&[V3], V3) {
        |corners, color| {
            let corner = |index: usize| [corners[index].0, corners[index].2, -corners[index].1];
            for last in 2..corners.len() {
                self.face([0, last - 1, last].map(corner), color.color());
            }
        }
    }

    /// A level face that looks up.
    pub(crate) fn top<const N: usize>(&mut self, outline: [[f32; 2]; N], y: f32, color: Color) {
        let mut corners = outline.map(|[x, z]| [x, y, z]);
        corners.reverse();
        self.face(corners, color);
    }

    /// An upright face on one side of an outline, unless `high` is not above `low`.
    pub(crate) fn wall(&mut self, [from, to]: [[f32; 2]; 2], [low, high]: [f32; 2], color: Color) {
        if high > low {
            let corners = [(to, high), (to, low), (from, low), (from, high)];
            self.face(corners.map(|([x, z], y)| [x, y, z]), color);
        }
    }

    /// Walls all round an outline, and a roof.
    pub(crate) fn prism<const N: usize>(
        &mut self,
        outline: [[f32; 2]; N],
        span: [f32; 2],
        [walls, roof]: [Color; 2],
    ) {
        (0..N).for_each(|side| self.wall([outline[side], outline[(side + 1) % N]], span, walls));
        self.top(outline, span[1], roof);
    }

    /// Faces from an outline at the height `y` up to one point.
    pub(crate) fn spire<const N: usize>(
        &mut self,
        outline: [[f32; 2]; N],
        y: f32,
        tip: [f32; 3],
        color: Color,
    ) {
        for side in 0..N {
            let [to, from] = [(side + 1) % N, side].map(|at| [outline[at][0], y, outline[at][1]]);
            self.face([to, from, tip], color);
        }
    }
}

/// The outline of a rectangle, from its north-west and south-east corners.
pub(crate) fn rectangle([west, north]: [f32; 2], [east, south]: [f32; 2]) -> [[f32; 2]; 4] {
    [[west, north], [east, north], [east, south], [west, south]]
}

/// The outline with `N` equal sides whose corners lie `radius` from the origin.
#[cfg(any(feature = "land", feature = "relf"))]
pub(crate) fn regular_polygon<const N: usize>(radius: f32) -> [[f32; 2]; N] {
    std::array::from_fn(|corner| {
        let at = crate::scene::Point::heading(corner as f32 / N as f32) * radius;
        [at.x, at.y]
    })
}
