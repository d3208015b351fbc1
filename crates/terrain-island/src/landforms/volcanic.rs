//! One great cone, often with a crater, and lava ridges that run out into capes.

use std::f64::consts::TAU;
use std::ops::Range;

use terrain_core::{Rng, math};

use super::shapes::{Capsule, Discs, depth_in, directions, ramp, rise, sea_bed, smooth_union};
use super::{Landform, Spot};
use crate::geometry::{Point, distance, greater, length, lesser, polar, smoothstep};

/// The radius of the round land under the cone.
const BODY_RADIUS: Range<f64> = 0.38..0.45;
const CAPE_COUNT: Range<u32> = 4..7;
/// The distance from the centre at which a cape starts, well inside the body.
const CAPE_ROOT: f64 = 0.25;
/// The distance from the centre to a cape's tip. More makes the island a star.
const CAPE_REACH: Range<f64> = 0.45..0.72;
/// How far a cape's tip swings aside, in turns.
const CAPE_SWERVE: Range<f64> = -0.05..0.05;
/// Half a cape's width at its root and at its tip.
const CAPE_RADII: [Range<f64>; 2] = [0.16..0.28, 0.07..0.18];
/// The width of the curve where a cape joins the body.
const CAPE_FILLET: f64 = 0.08;
/// Round bites out of the coast.
const BAYS: Discs = Discs { count: 2..4, away: 0.55..0.66, radius: 0.1..0.17 };
/// Small islands offshore.
const ISLETS: Discs = Discs { count: 4..8, away: 0.68..0.8, radius: 0.04..0.085 };
/// How far noise moves the coast in and out.
const COAST_ROUGHNESS: f64 = 0.24;
/// The width of the shallows, where the reef grows.
const SHELF_WIDTH: f64 = 0.07;

/// The height of the cone before gullies and a crater are cut from it.
const CONE_HEIGHT: f64 = 0.9;
/// The distance from the summit to the foot of the cone.
const CONE_RADIUS: f64 = 0.85;
/// The share of the bend that the cone takes. A little keeps its summit in the middle.
const CONE_BEND: f64 = 0.4;
/// How far inland the cone reaches half its height. Less makes sea cliffs.
const CONE_RISE: f64 = 0.04;
/// How many ridges run down from the summit, with a gully between each two.
const RIDGE_COUNT: Range<u32> = 7..10;
/// How far noise pushes a ridge aside, in ridges.
const RIDGE_WANDER: f64 = 0.9;
/// The share of the cone's height that a gully cuts away.
const GULLY_DEPTH: f64 = 0.72;
/// The distances below the summit over which gullies open, so that the summit stays whole.
const GULLY_OPENING: [f64; 2] = [0.0, 0.24];

/// The share of islands that have a crater.
const CRATER_CHANCE: f64 = 0.6;
const CRATER_RADIUS: Range<f64> = 0.085..0.105;
/// The share of the cone's height by which the crater's floor lies under its rim.
const CRATER_DEPTH: f64 = 0.5;
/// The width of the crater's inner wall.
const CRATER_WALL: f64 = 0.06;
/// The share of its height that a cone loses for each unit of its crater's radius.
const CRATER_LOWERING: f64 = 1.8;
/// How much shorter the flanks are for each unit of the crater's radius.
const CRATER_SHORTENING: f64 = 1.6;

/// The height of the side vent, a small cone on the tip of the first cape.
const VENT_HEIGHT: f64 = 0.22;
/// The distance from the vent's middle to its foot.
const VENT_RADIUS: f64 = 0.2;
/// Added to the distance from the vent, which cuts off its flat top and leaves a point.
const VENT_SHARPNESS: f64 = 0.03;

/// The height of the coastal plain, on which the hills stand.
const PLAIN_HEIGHT: f64 = 0.06;
/// How far inland the plain and its hills reach half their height.
const PLAIN_RISE: f64 = 0.02;
/// The foothills' mean and least height.
const HILL_HEIGHT: f64 = 0.09;
const LEAST_HILL_HEIGHT: f64 = 0.02;
/// The weights in the foothills of the smooth noise and of the ridged noise.
const HILL_ROLL: f64 = 0.13;
const HILL_CRESTS: f64 = 0.09;
/// The distances from the summit over which hills appear, so that none spoils the crater.
const HILL_ONSET: [f64; 2] = [0.0, 0.3];

pub(super) struct Volcanic {
    body: Capsule,
    capes: Vec<Capsule>,
    bays: Vec<Capsule>,
    islets: Vec<Capsule>,
    ridge_count: f64,
    /// The radius of the crater's rim, or 0 for a plain summit.
    crater: f64,
}

impl Volcanic {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let headings = directions(rng, CAPE_COUNT);
        let cape = |&turns: &f64| {
            let tip = polar(turns + rng.range(CAPE_SWERVE), rng.range(CAPE_REACH));
            Capsule::new([polar(turns, CAPE_ROOT), tip], CAPE_RADII.map(|radius| rng.range(radius)))
        };
        Self {
            capes: headings.iter().map(cape).collect(),
            body: Capsule::disc([0.0; 2], rng.range(BODY_RADIUS)),
            bays: BAYS.scatter(rng),
            islets: ISLETS.scatter(rng),
            ridge_count: f64::from(rng.range(RIDGE_COUNT)),
            crater: if rng.chance(CRATER_CHANCE) { rng.range(CRATER_RADIUS) } else { 0.0 },
        }
    }

    /// The distance from the coast, which is negative at sea.
    fn inland(&self, spot: &Spot) -> f64 {
        let in_cape = depth_in(&self.capes, spot.bent);
        let main = smooth_union(self.body.depth(spot.bent), in_cape, CAPE_FILLET);
        let main = lesser(main, -depth_in(&self.bays, spot.bent));
        spot.frayed(greater(main, depth_in(&self.islets, spot.plain)), COAST_ROUGHNESS)
    }

    /// The cone's height from 0 to 1, at a place that is measured from its summit.
    fn cone(&self, place: Point, spot: &Spot) -> f64 {
        /// Keeps the phase positive, so that cutting off its fraction rounds down.
        const WHOLE_RIDGES: f64 = 64.0;
        let angle = math::atan2(place[1], place[0]);
        let phase = WHOLE_RIDGES + self.ridge_count * angle / TAU + RIDGE_WANDER * spot.hills;
        let fraction = phase - f64::from(phase as i32);
        // 0 on a ridge, and 1 half way to the next.
        let gully = 2.0 * (fraction - 0.5).abs();

        let away = length(place);
        let below_rim = greater(away - self.crater, 0.0);
        let flank = greater(1.0 - below_rim / (CONE_RADIUS - CRATER_SHORTENING * self.crater), 0.0);
        let uncut = 1.0 - GULLY_DEPTH * gully * ramp(GULLY_OPENING, below_rim);
        let lost_summit = CRATER_LOWERING * self.crater * flank * flank;
        let bowl = CRATER_DEPTH * smoothstep(0.0, CRATER_WALL, self.crater - away);
        // Squaring makes the flank concave: steep at the top, and gentle at the foot.
        flank * flank * uncut - lost_summit - bowl
    }
}

impl Landform for Volcanic {
    fn height(&self, spot: &Spot) -> f64 {
        let inland = self.inland(spot);
        if inland < 0.0 {
            return sea_bed(inland, SHELF_WIDTH, spot);
        }
        let on_cone = spot.partly_bent(CONE_BEND);
        let from_vent = distance(spot.bent, self.capes[0].end()) + VENT_SHARPNESS;
        let vent = smoothstep(VENT_RADIUS, 0.0, from_vent);
        let volcano = CONE_HEIGHT * self.cone(on_cone, spot) + VENT_HEIGHT * vent;

        let hills = HILL_HEIGHT + HILL_ROLL * spot.hills + HILL_CRESTS * spot.crests;
        let hills = greater(hills, LEAST_HILL_HEIGHT) * ramp(HILL_ONSET, length(on_cone));
        let lowland = PLAIN_HEIGHT + hills;
        rise(inland, PLAIN_RISE) * lowland + rise(inland, CONE_RISE) * volcano
    }
}
