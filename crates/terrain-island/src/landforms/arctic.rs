//! A low plateau under an ice cap, cut by branching fjords.

use terrain_core::Rng;

use super::tools::{Blob, depth_in, directions, discs, merged, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{greater, lesser, minus, polar, smoothstep};

pub(super) struct Arctic {
    body: Blob,
    lobes: Vec<Blob>,
    skerries: Vec<Blob>,
    fjords: Vec<Blob>,
}

impl Arctic {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let half = polar(rng.unit(), rng.range(0.18..0.32));
        let radii = [rng.range(0.42..0.5), rng.range(0.3..0.42)];
        let mut fjords = Vec::new();
        for turns in directions(rng, 6..9) {
            let bend = polar(turns + rng.range(-0.02..0.02), rng.range(0.48..0.56));
            let swerve = rng.range(-0.05..0.05);
            let head = polar(turns + swerve, rng.range(0.18..0.34));
            fjords.push(Blob { ends: [polar(turns, 0.95), bend], radii: [0.05, 0.034] });
            fjords.push(Blob { ends: [bend, head], radii: [0.034, 0.024] });
            if rng.chance(0.5) {
                let arm = polar(turns - 0.05_f64.copysign(swerve), rng.range(0.38..0.48));
                fjords.push(Blob { ends: [bend, arm], radii: [0.028, 0.02] });
            }
        }
        Self {
            body: Blob { ends: [half, minus([0.0; 2], half)], radii },
            lobes: discs(rng, 4..7, 0.38..0.58, 0.14..0.27),
            skerries: discs(rng, 6..10, 0.68..0.8, 0.04..0.08),
            fjords,
        }
    }
}

impl Landform for Arctic {
    fn height(&self, spot: &Spot) -> f64 {
        let main = merged(self.body.depth(spot.bent), depth_in(&self.lobes, spot.bent), 0.1);
        let plateau = spot.frayed(greater(main, depth_in(&self.skerries, spot.plain)), 0.22);
        if plateau < 0.0 {
            return sea_bed(plateau, 0.045, spot);
        }
        let inland = lesser(plateau, -depth_in(&self.fjords, spot.bent));
        if inland < 0.0 {
            // Ice has scoured a fjord deeper than the shelf at its mouth.
            return 9.0 * inland * rise(plateau, 0.03) - 0.01;
        }
        let fells = greater(0.17 + 0.16 * spot.crests + 0.2 * spot.hills, 0.03);
        let ice_cap = 0.22 * smoothstep(0.05, 0.5, plateau);
        rise(inland, 0.015) * fells + rise(inland, 0.04) * ice_cap
    }
}
