//! A piece of a continent: a range on the windward side, and a plain that tilts away from it.

use terrain_core::Rng;

use super::tools::{Blob, depth_in, discs, merged, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{Point, between, dot, greater, lesser, polar, smoothstep};

/// Its blobs are laid out with the wind coming from positive x.
pub(super) struct Continental {
    windward: Point,
    range: [Blob; 2],
    plain: Vec<Blob>,
    gulfs: Vec<Blob>,
    islets: Vec<Blob>,
}

impl Continental {
    pub(super) fn new(rng: &mut Rng, windward: Point) -> Self {
        let middle = [rng.range(0.38..0.48), rng.range(-0.1..0.1)];
        let range = [-1.0, 1.0].map(|side: f64| {
            Blob::new(
                [middle, [rng.range(0.22..0.42), side * rng.range(0.48..0.62)]],
                [0.23, rng.range(0.15..0.19)],
            )
        });
        let tongue = |side: f64| {
            Blob::new(
                [
                    [0.12, side * 0.27],
                    polar(0.5 - side * 0.11 + rng.range(-0.03..0.03), rng.range(0.4..0.72)),
                ],
                [rng.range(0.24..0.33), rng.range(0.08..0.19)],
            )
        };
        let plain = [-1.0, 0.0, 1.0].map(tongue).to_vec();
        let gulf = |turns: f64| {
            let turns = turns + rng.range(-0.1..0.1);
            let head = polar(turns + rng.range(-0.05..0.05), rng.range(0.3..0.52));
            Blob::new([polar(turns, 0.85), head], [rng.range(0.1..0.2), 0.055])
        };
        let gulfs = [0.36, 0.64].map(gulf).to_vec();
        Self { windward, range, plain, gulfs, islets: discs(rng, 4..8, 0.72..0.82, 0.04..0.08) }
    }
}

impl Landform for Continental {
    fn height(&self, spot: &Spot) -> f64 {
        let [x, y] = self.windward;
        let turned = |point| [dot(point, [x, y]), dot(point, [-y, x])];
        let at = turned(spot.bent);
        // A full bend would bunch some ranges into a heap.
        let in_range = depth_in(&self.range, turned(between(spot.plain, spot.bent, 0.6)));
        let main = merged(in_range, depth_in(&self.plain, at), 0.1);
        let main = lesser(main, -depth_in(&self.gulfs, at));
        let inland = spot.frayed(greater(main, depth_in(&self.islets, spot.plain)), 0.27);
        if inland < 0.0 {
            return sea_bed(inland, 0.02 + 0.07 * smoothstep(0.5, -0.3, at[0]), spot);
        }

        let tilt = smoothstep(-0.9, 0.7, at[0]);
        let plain = 0.1 + 0.22 * tilt + 0.1 * spot.hills;
        let massif = smoothstep(-0.06, 0.27, in_range);
        let range = massif * massif * greater(0.8 + 0.5 * spot.crests + 0.15 * spot.hills, 0.2);
        rise(inland, 0.015) * greater(plain, 0.02) + rise(inland, 0.03) * range
    }
}
