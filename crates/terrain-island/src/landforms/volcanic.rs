//! One great cone, often with a crater, and lava ridges that run out into capes.

use std::f64::consts::TAU;

use terrain_core::Rng;

use super::tools::{Blob, depth_in, directions, discs, merged, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{between, distance, greater, length, lesser, polar, smoothstep};

pub(super) struct Volcanic {
    body: Blob,
    capes: Vec<Blob>,
    bays: Vec<Blob>,
    islets: Vec<Blob>,
    ridges: f64,
    /// The radius of the crater's rim, or 0 for a plain summit.
    crater: f64,
}

impl Volcanic {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let headings = directions(rng, 4..7);
        let cape = |&turns: &f64| {
            Blob::new(
                [polar(turns, 0.25), polar(turns + rng.range(-0.05..0.05), rng.range(0.45..0.72))],
                [rng.range(0.16..0.28), rng.range(0.07..0.18)],
            )
        };
        Self {
            capes: headings.iter().map(cape).collect(),
            body: Blob::disc([0.0; 2], rng.range(0.38..0.45)),
            bays: discs(rng, 2..4, 0.55..0.66, 0.1..0.17),
            islets: discs(rng, 4..8, 0.68..0.8, 0.04..0.085),
            ridges: f64::from(rng.range(7..10u32)),
            crater: if rng.chance(0.6) { rng.range(0.085..0.105) } else { 0.0 },
        }
    }
}

impl Landform for Volcanic {
    fn height(&self, spot: &Spot) -> f64 {
        let at = spot.bent;
        let main = merged(self.body.depth(at), depth_in(&self.capes, at), 0.08);
        let main = lesser(main, -depth_in(&self.bays, at));
        let inland = spot.frayed(greater(main, depth_in(&self.islets, spot.plain)), 0.24);
        if inland < 0.0 {
            return sea_bed(inland, 0.07, spot);
        }

        // The cone is bent only a little, which keeps its summit in the middle.
        let slope = between(spot.plain, at, 0.4);
        let away = length(slope);
        // Kept positive, so that cutting off the fraction rounds down.
        let phase = 64.0 + self.ridges * libm::atan2(slope[1], slope[0]) / TAU + 0.9 * spot.hills;
        let gully = 2.0 * (phase - f64::from(phase as i32) - 0.5).abs();
        let beyond = greater(away - self.crater, 0.0);
        let flank = greater(1.0 - beyond / (0.85 - 1.6 * self.crater), 0.0);
        let bowl = smoothstep(0.0, 0.06, self.crater - away);
        let cone = flank * flank * (1.0 - 0.72 * gully * smoothstep(0.0, 0.24, beyond))
            - 1.8 * self.crater * flank * flank
            - 0.5 * bowl;

        let vent = smoothstep(0.2, 0.0, distance(at, self.capes[0].end()) + 0.03);
        let hills = greater(0.09 + 0.13 * spot.hills + 0.09 * spot.crests, 0.02)
            * smoothstep(0.0, 0.3, away);
        rise(inland, 0.02) * (0.06 + hills) + rise(inland, 0.04) * (0.9 * cone + 0.22 * vent)
    }
}
