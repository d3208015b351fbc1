//! A low plateau under an ice cap, cut by fjords.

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
        let half = polar(rng.unit(), rng.range(0.2..0.32));
        let body =
            Blob::new([half, minus([0.0; 2], half)], [rng.range(0.42..0.5), rng.range(0.32..0.42)]);
        let mut fjords = Vec::new();
        for turns in directions(rng, 7..11) {
            // Where the body's edge lies that way, near enough.
            let shore = 0.5 + 0.9 * body.depth(polar(turns, 0.5));
            let (length, swerve) = (rng.range(0.1..0.3), rng.range(-0.07..0.07));
            let bend = polar(turns, shore);
            fjords.push(Blob::new([polar(turns - swerve / 2.0, 0.95), bend], [0.045, 0.036]));
            fjords.push(Blob::new([bend, polar(turns + swerve, shore - length)], [0.036, 0.024]));
        }
        Self {
            body,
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
            return 14.0 * inland * rise(plateau, 0.02) - 0.03;
        }
        let fells = greater(0.17 + 0.16 * spot.crests + 0.2 * spot.hills, 0.03);
        let ice_cap = 0.24 * smoothstep(0.03, 0.35, plateau);
        rise(inland, 0.015) * fells + rise(inland, 0.04) * ice_cap
    }
}
