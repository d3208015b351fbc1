//! A piece of a continent: a range on the windward side, and a plain that tilts away from it.
//!
//! It is laid out with the wind coming from positive x, and turned to the seed's wind when sampled.

use std::ops::Range;

use terrain_core::Rng;

use super::shapes::{Capsule, Discs, Varied, depth_in, ramp, rise, sea_bed, smooth_union};
use super::{Landform, Spot};
use crate::geometry::{Point, dot, greater, lesser, plus, polar};

/// The direction that the wind blows to, in turns.
const LEEWARD: f64 = 0.5;

/// The x and y of the point where the range's two wings meet.
const RANGE_MIDDLE: [Range<f64>; 2] = [0.38..0.48, -0.1..0.1];
/// The x of a wing's tip, and its distance to the side. The tips trail, so the range is a bow.
const WING_TIP: [Range<f64>; 2] = [0.22..0.42, 0.48..0.62];
/// Half the range's width in the middle, and at a tip.
const RANGE_HALF_WIDTH: f64 = 0.23;
const WING_HALF_WIDTH: Range<f64> = 0.15..0.19;
/// The share of the bend that the range takes. All of it would bunch some into a heap.
const RANGE_BEND: f64 = 0.6;
/// The height of the range along its spine.
const RANGE_HEIGHT: Varied = Varied { mean: 0.98, crests: 0.9, hills: 0.3, least: 0.3 };
/// The depths inside the range at which its foot lies, and at which it has its full height.
const RANGE_FLANK: [f64; 2] = [-0.06, 0.27];
/// How far inland the range and the uplands reach half their height.
const RANGE_RISE: f64 = 0.03;
/// The y at which a pass crosses the range.
const PASS_PLACE: Range<f64> = -0.3..0.3;
/// The share of the range's height that the pass cuts away.
const PASS_DEPTH: f64 = 0.6;
/// The distances from the pass at which the range starts to dip, and at which it is lowest.
const PASS_SIDES: [f64; 2] = [0.16, 0.02];

/// Where the outer two of the plain's three peninsulas start. The middle one starts at y = 0.
const PENINSULA_ROOT: Point = [0.12, 0.27];
/// The angle between two peninsulas, and each one's swing from it, in turns.
const PENINSULA_FAN: f64 = 0.11;
const PENINSULA_SWERVE: Range<f64> = -0.03..0.03;
/// The distance from the centre to a peninsula's tip.
const PENINSULA_REACH: Range<f64> = 0.4..0.72;
/// Half a peninsula's width at its root and at its tip.
const PENINSULA_RADII: [Range<f64>; 2] = [0.24..0.33, 0.08..0.19];
/// The width of the curve where the plain joins the range.
const PLAIN_FILLET: f64 = 0.1;
/// The height of the plain at its leeward end, and the least that noise leaves of it.
const PLAIN_HEIGHT: f64 = 0.1;
const LEAST_PLAIN_HEIGHT: f64 = 0.02;
/// How much higher the plain is under the range. The tilt is what makes the rivers long.
const PLAIN_TILT: f64 = 0.22;
/// The x at which the plain is lowest, and at which it is highest.
const TILT_SPAN: [f64; 2] = [-0.9, 0.7];
/// The weight of the smooth noise in the plain.
const PLAIN_ROLL: f64 = 0.1;
/// How far inland the plain reaches half its height.
const PLAIN_RISE: f64 = 0.015;

/// The directions of the two gulfs in the lee, and each one's swing from its own, in turns.
const GULF_HEADINGS: [f64; 2] = [0.36, 0.64];
const GULF_JITTER: Range<f64> = -0.1..0.1;
/// How far a gulf's head swings aside from its mouth, in turns.
const GULF_SWERVE: Range<f64> = -0.05..0.05;
/// The distances from the centre to a gulf's mouth and to its head.
const GULF_MOUTH: f64 = 0.85;
const GULF_HEAD: Range<f64> = 0.3..0.52;
/// Half a gulf's width at its mouth and at its head.
const GULF_MOUTH_RADIUS: Range<f64> = 0.1..0.2;
const GULF_HEAD_RADIUS: f64 = 0.055;
/// Small islands offshore.
const ISLETS: Discs = Discs { count: 4..8, away: 0.72..0.82, radius: 0.04..0.08 };
/// How far noise moves the coast in and out.
const COAST_ROUGHNESS: f64 = 0.27;
/// The width of the shelf under the range, and how much wider it is off the plain.
const SHELF_WIDTH: f64 = 0.02;
const SHELF_WIDENING: f64 = 0.07;
/// The x at which the shelf starts to widen, and at which it is widest.
const SHELF_SPAN: [f64; 2] = [0.5, -0.3];

/// The x at which a spur leaves the range for the plain, and its distance to the side.
const SPUR_ROOT: f64 = 0.3;
const SPUR_OFFSET: Range<f64> = 0.08..0.36;
/// How far a spur turns outward from the wind's way, in turns.
const SPUR_SPLAY: Range<f64> = -0.02..0.1;
const SPUR_LENGTH: Range<f64> = 0.2..0.5;
/// Half a spur's width at its root and at its tip.
const SPUR_RADII: [f64; 2] = [0.12, 0.05];
/// The direction, in turns, and the distance from the centre of the old hills in the lee.
const HILLS_HEADING: Range<f64> = 0.35..0.65;
const HILLS_AWAY: Range<f64> = 0.35..0.55;
/// The old hills' length, and half their width at each end.
const HILLS_LENGTH: f64 = 0.18;
const HILLS_RADII: [f64; 2] = [0.12, 0.07];
/// The height of the spurs and the old hills.
const UPLAND_HEIGHT: Varied = Varied { mean: 0.23, crests: 0.22, hills: 0.0, least: 0.05 };
/// The depths inside an upland at which its foot lies, and at which it has its full height.
const UPLAND_FLANK: [f64; 2] = [-0.07, 0.14];

pub(super) struct Continental {
    windward: Point,
    range: [Capsule; 2],
    /// Spurs that run from the range out into the plain, and old hills on its far side.
    uplands: [Capsule; 3],
    /// The y at which a pass crosses the range.
    pass: f64,
    plain: [Capsule; 3],
    gulfs: [Capsule; 2],
    islets: Vec<Capsule>,
}

impl Continental {
    pub(super) fn new(rng: &mut Rng, windward: Point) -> Self {
        let middle = RANGE_MIDDLE.map(|place| rng.range(place));
        let range = [-1.0, 1.0].map(|side| wing(rng, middle, side));
        let plain = [-1.0, 0.0, 1.0].map(|side| peninsula(rng, side));
        let gulfs = GULF_HEADINGS.map(|turns| gulf(rng, turns));
        let islets = ISLETS.scatter(rng);
        let uplands = [spur(rng, -1.0), spur(rng, 1.0), old_hills(rng)];
        Self { windward, range, uplands, pass: rng.range(PASS_PLACE), plain, gulfs, islets }
    }

    /// A place on the map, in the frame where the wind comes from positive x.
    fn turned(&self, point: Point) -> Point {
        let [x, y] = self.windward;
        [dot(point, [x, y]), dot(point, [-y, x])]
    }
}

/// Half of the range, on the side of y that has the sign of `side`.
fn wing(rng: &mut Rng, middle: Point, side: f64) -> Capsule {
    let [x, y] = WING_TIP.map(|place| rng.range(place));
    Capsule::new([middle, [x, side * y]], [RANGE_HALF_WIDTH, rng.range(WING_HALF_WIDTH)])
}

/// A third of the plain: the middle one if `side` is 0, and else the one on that side of y.
fn peninsula(rng: &mut Rng, side: f64) -> Capsule {
    let root = [PENINSULA_ROOT[0], side * PENINSULA_ROOT[1]];
    let turns = LEEWARD - side * PENINSULA_FAN + rng.range(PENINSULA_SWERVE);
    let tip = polar(turns, rng.range(PENINSULA_REACH));
    Capsule::new([root, tip], PENINSULA_RADII.map(|radius| rng.range(radius)))
}

fn gulf(rng: &mut Rng, heading: f64) -> Capsule {
    let turns = heading + rng.range(GULF_JITTER);
    let head = polar(turns + rng.range(GULF_SWERVE), rng.range(GULF_HEAD));
    Capsule::new([polar(turns, GULF_MOUTH), head], [rng.range(GULF_MOUTH_RADIUS), GULF_HEAD_RADIUS])
}

fn spur(rng: &mut Rng, side: f64) -> Capsule {
    let root = [SPUR_ROOT, side * rng.range(SPUR_OFFSET)];
    let run = polar(LEEWARD - side * rng.range(SPUR_SPLAY), rng.range(SPUR_LENGTH));
    Capsule::new([root, plus(root, run)], SPUR_RADII)
}

fn old_hills(rng: &mut Rng) -> Capsule {
    let start = polar(rng.range(HILLS_HEADING), rng.range(HILLS_AWAY));
    Capsule::new([start, plus(start, polar(rng.unit(), HILLS_LENGTH))], HILLS_RADII)
}

impl Landform for Continental {
    fn height(&self, spot: &Spot) -> f64 {
        let at @ [upwind, across] = self.turned(spot.bent);
        let in_range = depth_in(&self.range, self.turned(spot.partly_bent(RANGE_BEND)));
        let main = smooth_union(in_range, depth_in(&self.plain, at), PLAIN_FILLET);
        let main = lesser(main, -depth_in(&self.gulfs, at));
        let in_islet = depth_in(&self.islets, spot.plain);
        let inland = spot.frayed(greater(main, in_islet), COAST_ROUGHNESS);
        if inland < 0.0 {
            return sea_bed(inland, SHELF_WIDTH + SHELF_WIDENING * ramp(SHELF_SPAN, upwind), spot);
        }

        let plain = PLAIN_HEIGHT + PLAIN_TILT * ramp(TILT_SPAN, upwind) + PLAIN_ROLL * spot.hills;
        let plain = greater(plain, LEAST_PLAIN_HEIGHT);
        let flank = ramp(RANGE_FLANK, in_range);
        let saddle = 1.0 - PASS_DEPTH * ramp(PASS_SIDES, (across - self.pass).abs());
        // Squaring makes the flank concave, with foothills below steep peaks.
        let range = flank * flank * saddle * RANGE_HEIGHT.at(spot);
        let upland = ramp(UPLAND_FLANK, depth_in(&self.uplands, at)) * UPLAND_HEIGHT.at(spot);
        rise(inland, PLAIN_RISE) * plain + rise(inland, RANGE_RISE) * greater(range, upland)
    }
}
