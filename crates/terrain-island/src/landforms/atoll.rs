//! A low ring of coral round a lagoon, with a few passes.

use std::ops::Range;

use terrain_core::Rng;

use super::shapes::{
    Capsule, Discs, Varied, depth_in, directions, ramp, rise, sea_bed, smooth_union,
};
use super::{Landform, Spot};
use crate::geometry::{greater, lesser, polar, smoothstep};

/// Half the length of the platform between its round ends. More makes the ring an oval.
const PLATFORM_REACH: Range<f64> = 0.14..0.28;
/// The radii of the platform's two ends.
const PLATFORM_RADII: [Range<f64>; 2] = [0.42..0.5, 0.34..0.44];
/// Bulges in the ring.
const LOBES: Discs = Discs { count: 2..4, away: 0.3..0.46, radius: 0.2..0.3 };
/// The width of the curve where a lobe joins the platform.
const LOBE_FILLET: f64 = 0.15;

/// Half the width of the ring of land.
const RING_HALF_WIDTH: Varied = Varied { mean: 0.068, crests: 0.0, hills: 0.1, least: 0.04 };
/// The height of the ring, which never passes [`HIGHEST`].
const RING_HEIGHT: Varied = Varied { mean: 0.16, crests: 0.12, hills: 0.0, least: 0.05 };
const HIGHEST: f64 = 0.28;
/// How far inland the ring reaches half its height. It is wide, for beaches.
const RING_RISE: f64 = 0.035;
/// How far noise moves the outer shore, which surf keeps smooth.
const OUTER_ROUGHNESS: f64 = 0.06;
/// How far noise moves the inner shore, which spits and sand bars fray.
const INNER_ROUGHNESS: f64 = 0.14;
/// The width of the reef outside the ring.
const SHELF_WIDTH: f64 = 0.05;

const PASS_COUNT: Range<u32> = 3..6;
/// The distances from the centre between which a pass is cut: from the lagoon to the open sea.
const PASS_SPAN: [f64; 2] = [0.12, 1.0];
const PASS_HALF_WIDTH: Range<f64> = 0.034..0.046;
/// The share of the bend that passes take. All of it would pinch some shut.
const PASS_BEND: f64 = 0.35;
/// How much the tide deepens a pass, for each unit of distance from its side.
const SCOUR_SLOPE: f64 = 2.0;
/// The distances from the ring at which the scour begins, and at which it is full.
const SCOUR_REACH: [f64; 2] = [0.2, 0.08];

/// The depth in the middle of the lagoon. Crests are coral heads, which make it shallow.
const LAGOON_DEPTH: Varied = Varied { mean: 0.15, crests: -0.22, hills: 0.0, least: 0.02 };
/// The distance from the inner shore at which the lagoon has its full depth.
const LAGOON_SLOPE_WIDTH: f64 = 0.3;
/// The depth of the sand flats along the shore, and how far out they reach half of it.
const FLATS_DEPTH: f64 = 0.03;
const FLATS_FALL: f64 = 0.02;

pub(super) struct Atoll {
    /// The drowned island whose edge the ring grows on.
    platform: Capsule,
    lobes: Vec<Capsule>,
    passes: Vec<Capsule>,
}

impl Atoll {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let end = polar(rng.unit(), rng.range(PLATFORM_REACH));
        let platform = Capsule::centered(end, PLATFORM_RADII.map(|radius| rng.range(radius)));
        let headings = directions(rng, PASS_COUNT);
        let pass = |&turns: &f64| {
            let ends = PASS_SPAN.map(|away| polar(turns, away));
            Capsule::new(ends, [rng.range(PASS_HALF_WIDTH); 2])
        };
        let passes = headings.iter().map(pass).collect();
        Self { platform, passes, lobes: LOBES.scatter(rng) }
    }
}

impl Landform for Atoll {
    fn height(&self, spot: &Spot) -> f64 {
        let in_lobe = depth_in(&self.lobes, spot.bent);
        let on_platform = smooth_union(self.platform.depth(spot.bent), in_lobe, LOBE_FILLET);
        let half_width = RING_HALF_WIDTH.at(spot);
        // The distances from the ring's two shores, each positive towards the land.
        let outer = spot.frayed(on_platform + half_width, OUTER_ROUGHNESS);
        let inner = half_width - on_platform + INNER_ROUGHNESS * spot.coast;
        let in_pass = depth_in(&self.passes, spot.partly_bent(PASS_BEND));
        let inland = lesser(lesser(outer, inner), -in_pass);
        if inland >= 0.0 {
            return rise(inland, RING_RISE) * lesser(RING_HEIGHT.at(spot), HIGHEST);
        }
        let scour = SCOUR_SLOPE * greater(in_pass, 0.0) * ramp(SCOUR_REACH, on_platform.abs());
        if outer < 0.0 {
            return sea_bed(outer, SHELF_WIDTH, spot) - scour;
        }
        let lagoon = smoothstep(0.0, LAGOON_SLOPE_WIDTH, -inner) * LAGOON_DEPTH.at(spot);
        -FLATS_DEPTH * rise(-inland, FLATS_FALL) - lagoon - scour
    }
}
