//! The plates: a Voronoi tiling with scattered sites of different weights.

use terrain_core::Stream;

use crate::curves::distance;
use crate::lattice::Rect;

/// A plate, named by the unit square that holds its site.
pub(crate) type Plate = [i64; 2];

/// How far a site may lie from the middle of its square, on each axis.
const SCATTER: f64 = 0.4;
/// The most by which a site counts as nearer than it is. It makes some plates larger than others.
const WEIGHT: f64 = 0.25;

/// Finds the plate of one point after another. Points are in units of a plate's side.
pub(super) struct Locator {
    stream: Stream,
    /// The corner of four squares that the last point was nearest to, and the sites round it.
    corner: Option<[i64; 2]>,
    sites: Vec<(Plate, [f64; 2], f64)>,
}

impl Locator {
    pub(super) fn new(stream: Stream) -> Self {
        Self { stream, corner: None, sites: Vec::new() }
    }

    /// The plate that holds `point`, and roughly how far the point is from its border.
    pub(super) fn locate(&mut self, point: [f64; 2]) -> (Plate, f64) {
        let is_near = |corner: &[i64; 2]| {
            (0..2).all(|axis| (-0.5..0.5).contains(&(point[axis] - corner[axis] as f64)))
        };
        let corner = self
            .corner
            .filter(is_near)
            .unwrap_or_else(|| point.map(|it| (it + 0.5).floor() as i64));
        if self.corner.replace(corner) != Some(corner) {
            let near = Rect { min: corner.map(|index| index - 2), size: [4; 2] };
            let mut sites: Vec<_> = near.nodes().map(|plate| self.site(plate)).collect();
            let from_corner = |site: &(Plate, [f64; 2], f64)| {
                distance(site.1, corner.map(|it| it as f64)) - site.2
            };
            sites.sort_by(|a, b| from_corner(a).total_cmp(&from_corner(b)));
            self.sites = sites;
        }
        let (mut owner, mut nearest, mut second) = (corner, 9.0, 9.0);
        for &(plate, site, weight) in &self.sites {
            // The sites are in order, so most are ruled out without a square root.
            let (east, north, bound) = (point[0] - site[0], point[1] - site[1], second + weight);
            if east * east + north * north >= bound * bound {
                continue;
            }
            let far = distance(point, site) - weight;
            if far < nearest {
                (owner, nearest, second) = (plate, far, nearest);
            } else if far < second {
                second = far;
            }
        }
        (owner, (second - nearest) / 2.0)
    }

    fn site(&self, plate: Plate) -> (Plate, [f64; 2], f64) {
        let mut rng = self.stream.at(plate).rng();
        let site = plate.map(|index| index as f64 + 0.5 + SCATTER * (2.0 * rng.unit() - 1.0));
        (plate, site, WEIGHT * rng.unit())
    }
}
