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
    sites: Vec<Site>,
}

struct Site {
    plate: Plate,
    at: [f64; 2],
    weight: f64,
    /// Its distance from the corner, less its weight.
    from_corner: f64,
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
            self.sites = near.nodes().map(|plate| self.site(plate, corner)).collect();
            self.sites.sort_by(|a, b| a.from_corner.total_cmp(&b.from_corner));
        }
        // A little over, so that rounding rules out no site.
        let from_corner = distance(point, corner.map(|it| it as f64)) + 1e-3;
        let (mut owner, mut nearest, mut second) = (corner, 9.0, 9.0);
        for site in &self.sites {
            if site.from_corner - from_corner >= second {
                break;
            }
            let far = distance(point, site.at) - site.weight;
            if far < nearest {
                (owner, nearest, second) = (site.plate, far, nearest);
            } else if far < second {
                second = far;
            }
        }
        (owner, (second - nearest) / 2.0)
    }

    fn site(&self, plate: Plate, corner: [i64; 2]) -> Site {
        let mut rng = self.stream.at(plate).rng();
        let at = plate.map(|index| index as f64 + 0.5 + SCATTER * (2.0 * rng.unit() - 1.0));
        let weight = WEIGHT * rng.unit();
        Site { plate, at, weight, from_corner: distance(at, corner.map(|it| it as f64)) - weight }
    }
}
