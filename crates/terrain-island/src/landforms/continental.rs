//! A piece of a continent: a range on the windward side, and a plain that tilts away from it.

use terrain_core::Rng;

use super::tools::{Blob, depth_in, discs, merged, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{Point, between, dot, greater, lesser, plus, polar, smoothstep};

/// Its blobs are laid out with the wind coming from positive x.
pub(super) struct Continental {
    windward: Point,
    range: [Blob; 2],
    /// Ridges that run from the range out into the plain, and old hills on its far side.
    uplands: Vec<Blob>,
    /// Where along the range a pass crosses it.
    pass: f64,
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
        let islets = discs(rng, 4..8, 0.72..0.82, 0.04..0.08);
        let mut uplands = Vec::from([-1.0, 1.0].map(|side: f64| {
            let root = [0.3, side * rng.range(0.08..0.36)];
            let run = polar(0.5 - side * rng.range(-0.02..0.1), rng.range(0.2..0.5));
            Blob::new([root, plus(root, run)], [0.12, 0.05])
        }));
        let hills = polar(rng.range(0.35..0.65), rng.range(0.35..0.55));
        uplands.push(Blob::new([hills, plus(hills, polar(rng.unit(), 0.18))], [0.12, 0.07]));
        Self { windward, range, uplands, pass: rng.range(-0.3..0.3), plain, gulfs, islets }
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
        let saddle = 1.0 - 0.6 * smoothstep(0.16, 0.02, (at[1] - self.pass).abs());
        let range =
            massif * massif * saddle * greater(0.98 + 0.9 * spot.crests + 0.3 * spot.hills, 0.3);
        let upland = smoothstep(-0.07, 0.14, depth_in(&self.uplands, at))
            * greater(0.23 + 0.22 * spot.crests, 0.05);
        rise(inland, 0.015) * greater(plain, 0.02) + rise(inland, 0.03) * greater(range, upland)
    }
}
