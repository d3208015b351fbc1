//! Solids of revolution, for trees and boulders.

use super::shapes::regular_polygon;
use super::{Mesh, MeshKind};
use crate::daylight::BARK;
use crate::scene::Color;

/// A ring of a solid of revolution: its radius and height, and the colour of the band above it.
pub(crate) type Ring = (f32, f32, u32);

/// A tree is 1 high, and its trunk starts underground so that it does not float on a slope.
pub(crate) const fn conifer(needles: u32) -> [Ring; 7] {
    [
        (0.03, -0.1, BARK),
        (0.03, 0.16, needles),
        (0.21, 0.16, needles),
        (0.08, 0.52, needles),
        (0.15, 0.52, needles),
        (0.05, 0.84, needles),
        (0.0, 1.0, needles),
    ]
}

pub(crate) const fn broadleaf(leaves: u32) -> [Ring; 7] {
    [
        (0.035, -0.1, BARK),
        (0.03, 0.3, leaves),
        (0.2, 0.38, leaves),
        (0.29, 0.56, leaves),
        (0.26, 0.76, leaves),
        (0.15, 0.93, leaves),
        (0.0, 1.0, leaves),
    ]
}

/// The solid whose rings, from the bottom up, are `rings`.
pub(crate) fn revolved(rings: &[Ring]) -> Mesh {
    const SIDES: usize = 7;
    let mut mesh = Mesh::new(MeshKind::Ground);
    for pair in rings.windows(2) {
        let [lower, upper] = [pair[0], pair[1]]
            .map(|(radius, y, _)| regular_polygon::<SIDES>(radius).map(|[x, z]| [x, y, z]));
        let color = Color::rgb(pair[0].2);
        for from in 0..SIDES {
            let to = (from + 1) % SIDES;
            mesh.face([lower[to], lower[from], upper[from]], color);
            mesh.face([lower[to], upper[from], upper[to]], color);
        }
    }
    mesh
}
