//! A low ring of coral round a lagoon, with a few passes.

use terrain_core::Rng;

use super::tools::{Blob, depth_in, directions, discs, merged, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{between, greater, lesser, minus, polar, smoothstep};

pub(super) struct Atoll {
    /// The drowned island whose edge the ring grows on.
    platform: Blob,
    lobes: Vec<Blob>,
    passes: Vec<Blob>,
}

impl Atoll {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let half = polar(rng.unit(), rng.range(0.14..0.28));
        let radii = [rng.range(0.42..0.5), rng.range(0.34..0.44)];
        let headings = directions(rng, 3..6);
        let pass = |&turns: &f64| {
            Blob::new([polar(turns, 0.12), polar(turns, 1.0)], [rng.range(0.034..0.046); 2])
        };
        Self {
            passes: headings.iter().map(pass).collect(),
            platform: Blob::new([half, minus([0.0; 2], half)], radii),
            lobes: discs(rng, 2..4, 0.3..0.46, 0.2..0.3),
        }
    }
}

impl Landform for Atoll {
    fn height(&self, spot: &Spot) -> f64 {
        let within = merged(self.platform.depth(spot.bent), depth_in(&self.lobes, spot.bent), 0.15);
        let half_width = greater(0.068 + 0.1 * spot.hills, 0.04);
        // Surf keeps the outer shore smooth, while spits and sand bars fray the inner one.
        let outer = spot.frayed(within + half_width, 0.06);
        let inner = half_width - within + 0.14 * spot.coast;
        // A full bend would pinch some passes shut.
        let in_pass = depth_in(&self.passes, between(spot.plain, spot.bent, 0.35));
        let inland = lesser(lesser(outer, inner), -in_pass);
        if inland >= 0.0 {
            return rise(inland, 0.035) * (0.16 + 0.12 * spot.crests).clamp(0.05, 0.28);
        }
        // The tide scours a pass.
        let scour = 2.0 * greater(in_pass, 0.0) * smoothstep(0.2, 0.08, within.abs());
        if outer < 0.0 {
            return sea_bed(outer, 0.05, spot) - scour;
        }
        let lagoon = smoothstep(0.0, 0.3, -inner) * greater(0.15 - 0.22 * spot.crests, 0.02);
        -0.03 * rise(-inland, 0.02) - lagoon - scour
    }
}
