//! A low plateau under an ice cap, cut by fjords.

use std::ops::Range;

use terrain_core::Rng;

use super::shapes::{
    Capsule, Discs, Varied, depth_in, directions, ramp, rise, sea_bed, smooth_union,
};
use super::{Landform, Spot};
use crate::geometry::{greater, lesser, polar};

/// Half the length of the plateau between its round ends. More makes a longer island.
const BODY_REACH: Range<f64> = 0.2..0.32;
/// The radii of the plateau's two ends.
const BODY_RADII: [Range<f64>; 2] = [0.42..0.5, 0.32..0.42];
/// Broad headlands.
const LOBES: Discs = Discs { count: 4..7, away: 0.38..0.58, radius: 0.14..0.27 };
/// The width of the curve where a headland joins the plateau.
const LOBE_FILLET: f64 = 0.1;
/// Rocky islets offshore.
const SKERRIES: Discs = Discs { count: 6..10, away: 0.68..0.8, radius: 0.04..0.08 };
/// How far noise moves the coast in and out.
const COAST_ROUGHNESS: f64 = 0.22;
/// The width of the shallows, where the floes lie.
const SHELF_WIDTH: f64 = 0.045;

const FJORD_COUNT: Range<u32> = 7..11;
/// The distance from the centre at which a fjord's cut starts, beyond every headland.
const FJORD_START: f64 = 0.95;
/// How far a fjord runs into the plateau.
const FJORD_LENGTH: Range<f64> = 0.1..0.3;
/// How far a fjord's head swings aside from its mouth, in turns.
const FJORD_SWERVE: Range<f64> = -0.07..0.07;
/// Half a fjord's width out at sea, at its mouth and at its head.
const FJORD_HALF_WIDTHS: [f64; 3] = [0.045, 0.036, 0.024];
/// How fast a fjord deepens from its sides. Ice has scoured it deeper than the shelf outside.
const FJORD_STEEPNESS: f64 = 14.0;
/// The depth of the sill at a fjord's mouth, and how far in the bed has fallen half way from it.
const SILL_DEPTH: f64 = 0.03;
const SILL_WIDTH: f64 = 0.02;

/// The height of the bare hills under the ice.
const FELLS: Varied = Varied { mean: 0.17, crests: 0.16, hills: 0.2, least: 0.03 };
/// How far inland the fells reach half their height. It is short, for cliffs.
const FELL_RISE: f64 = 0.015;
/// The thickness of the ice cap in its middle.
const ICE_THICKNESS: f64 = 0.24;
/// The distances from the outer coast at which the ice begins, and at which it is thickest.
const ICE_DOME: [f64; 2] = [0.03, 0.35];
/// How far from a fjord the ice has half its thickness.
const ICE_RISE: f64 = 0.04;

pub(super) struct Arctic {
    body: Capsule,
    lobes: Vec<Capsule>,
    skerries: Vec<Capsule>,
    fjords: Vec<Capsule>,
}

impl Arctic {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let end = polar(rng.unit(), rng.range(BODY_REACH));
        let body = Capsule::centered(end, BODY_RADII.map(|radius| rng.range(radius)));
        let headings = directions(rng, FJORD_COUNT);
        let fjords = headings.into_iter().flat_map(|turns| fjord(rng, &body, turns)).collect();
        Self { body, fjords, lobes: LOBES.scatter(rng), skerries: SKERRIES.scatter(rng) }
    }
}

/// The outer and inner arm of a fjord that lies `turns` round from east.
fn fjord(rng: &mut Rng, body: &Capsule, turns: f64) -> [Capsule; 2] {
    /// A first guess at the distance to the plateau's edge, and the share of its error to mend.
    const GUESS: f64 = 0.5;
    const CORRECTION: f64 = 0.9;
    let shore = GUESS + CORRECTION * body.depth(polar(turns, GUESS));
    let (length, swerve) = (rng.range(FJORD_LENGTH), rng.range(FJORD_SWERVE));
    let start = polar(turns - swerve / 2.0, FJORD_START);
    let mouth = polar(turns, shore);
    let head = polar(turns + swerve, shore - length);
    let [at_start, at_mouth, at_head] = FJORD_HALF_WIDTHS;
    [
        Capsule::new([start, mouth], [at_start, at_mouth]),
        Capsule::new([mouth, head], [at_mouth, at_head]),
    ]
}

impl Landform for Arctic {
    fn height(&self, spot: &Spot) -> f64 {
        let in_lobe = depth_in(&self.lobes, spot.bent);
        let main = smooth_union(self.body.depth(spot.bent), in_lobe, LOBE_FILLET);
        let in_skerry = depth_in(&self.skerries, spot.plain);
        let on_plateau = spot.frayed(greater(main, in_skerry), COAST_ROUGHNESS);
        if on_plateau < 0.0 {
            return sea_bed(on_plateau, SHELF_WIDTH, spot);
        }
        let inland = lesser(on_plateau, -depth_in(&self.fjords, spot.bent));
        if inland < 0.0 {
            return FJORD_STEEPNESS * inland * rise(on_plateau, SILL_WIDTH) - SILL_DEPTH;
        }
        let ice_cap = ICE_THICKNESS * ramp(ICE_DOME, on_plateau);
        rise(inland, FELL_RISE) * FELLS.at(spot) + rise(inland, ICE_RISE) * ice_cap
    }
}
