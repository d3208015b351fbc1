//! Many islands on one shallow bank, kept apart by channels.

use std::ops::Range;

use terrain_core::Rng;

use super::shapes::{Capsule, FAR_OUTSIDE, Varied, ramp, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{Point, distance, greater, length, lesser, mix, plus, polar, times};

const ISLAND_COUNT: Range<u32> = 11..15;
/// The size of the largest island, which is about its radius.
const LARGEST: f64 = 0.225;
/// How fast sizes fall with rank. More leaves one main island among cays.
const SIZE_FALLOFF: f64 = 0.17;
/// A random factor on each island's size.
const SIZE_JITTER: Range<f64> = 0.9..1.1;
/// How many places are tried for each island. More spaces them more evenly.
const CANDIDATES: u32 = 14;

/// Half the length of the arc that the islands keep to.
const ARC_REACH: f64 = 0.78;
/// How far the arc's middle bows out from the line between its ends.
const ARC_BOW: Range<f64> = 0.2..0.65;
/// The share of the bow that lies beyond the centre, which balances the arc on the map.
const ARC_BALANCE: f64 = 0.45;
/// How far islands stray to either side of the arc.
const ARC_BREADTH: Range<f64> = 0.3..0.46;
/// An island's middle stays this many of its sizes inside [`FURTHEST`], to keep clear of the rim.
const RIM_CLEARANCE: f64 = 1.3;
const FURTHEST: f64 = 0.82;

/// How far an island's long axis turns from the arc's, in turns.
const HEADING_JITTER: Range<f64> = -0.16..0.16;
/// Half an island's length between its round ends, in sizes.
const BODY_REACH: Range<f64> = 0.5..0.9;
/// The radii of an island's thick and thin ends, in sizes.
const BODY_RADII: [Range<f64>; 2] = [0.6..0.8, 0.35..0.55];
/// An island smaller than this has no room for a bay between its body and an arm.
const LEAST_SIZE_WITH_ARM: f64 = 0.11;
/// The angle between an arm and the body's axis, in turns.
const ARM_TURN: Range<f64> = 0.2..0.33;
/// An arm's length, and its radii at the root and the tip, in sizes.
const ARM_LENGTH: Range<f64> = 1.1..1.6;
const ARM_RADII: [f64; 2] = [0.42, 0.24];
/// An island's height for each unit of its size, so that small ones are low.
const RELIEF_PER_SIZE: Range<f64> = 2.5..6.5;

/// The share of the bend that the islands take. All of it would pinch some channels shut.
const BEND: f64 = 0.55;
/// How far every coast is pushed out, to make up for the land that channels take.
const COAST_GROWTH: f64 = 0.02;
/// How far noise moves a coast in and out.
const COAST_ROUGHNESS: f64 = 0.26;
/// Half the width of a channel: enough for an unbroken line of sea at 2,000 regions.
const CHANNEL_HALF_WIDTH: f64 = 0.042;
/// How far noise widens a channel. It never narrows one.
const CHANNEL_ROUGHNESS: f64 = 0.05;

/// The width of the shallows on a coast that faces the open sea.
const SHELF_WIDTH: f64 = 0.04;
/// The depth of the bank near the shore, and how far out it reaches half of that.
const BANK_DEPTH: f64 = 0.06;
const BANK_FALL: f64 = 0.012;
/// How fast the bank goes on deepening with distance from the shore.
const BANK_SLOPE: f64 = 0.6;
/// The depths in the second nearest island, both outside it, at which the bank begins and is whole.
const BANK_REACH: [f64; 2] = [-0.31, -0.15];

/// The height of the coastal plain, and how far inland it reaches half of that.
const PLAIN_HEIGHT: f64 = 0.09;
const PLAIN_RISE: f64 = 0.015;
/// The height of the mountains, as a multiple of their island's relief.
const PEAKS: Varied = Varied { mean: 1.05, crests: 0.8, hills: 0.9, least: 0.1 };
/// How far inland the mountains reach half their height.
const PEAK_RISE: f64 = 0.14;
/// The distances inland over which the mountains fade in, which leaves room for beaches.
const PEAK_ONSET: [f64; 2] = [-0.05, 0.12];

pub(super) struct Archipelago {
    islands: Vec<Isle>,
}

/// The curve that the islands keep to, as if along a fold of the crust.
struct Arc {
    /// The direction from one end to the other, in turns.
    heading: f64,
    bow: f64,
    breadth: f64,
}

struct Isle {
    body: Capsule,
    arm: Option<Capsule>,
    /// Near 1 for a mountain, and near 0 for a sandy cay.
    relief: f64,
}

impl Archipelago {
    /// Islands go down largest first, each at the roomiest of a few places (Don Mitchell's best
    /// candidate).
    pub(super) fn new(rng: &mut Rng) -> Self {
        let count = rng.range(ISLAND_COUNT);
        let arc =
            Arc { heading: rng.unit(), bow: rng.range(ARC_BOW), breadth: rng.range(ARC_BREADTH) };
        let mut placed: Vec<(Point, f64)> = Vec::new();
        let mut islands = Vec::new();
        for rank in 0..count {
            let size = rng.range(SIZE_JITTER) * LARGEST / (1.0 + SIZE_FALLOFF * f64::from(rank));
            let room = |at: &Point| {
                placed.iter().map(|&(other, size)| distance(*at, other) - size).fold(1.0, lesser)
            };
            let candidates = (0..CANDIDATES).map(|_| arc.place(rng, size));
            let roomiest = candidates.max_by(|a, b| room(a).total_cmp(&room(b)));
            let center = roomiest.expect("there are candidates");
            placed.push((center, size));
            islands.push(Isle::new(rng, center, size, arc.heading));
        }
        Self { islands }
    }
}

impl Arc {
    /// A random place near the arc for the middle of an island of `size`.
    fn place(&self, rng: &mut Rng, size: f64) -> Point {
        let along: f64 = rng.range(-1.0..1.0);
        let across = self.bow * (ARC_BALANCE - along * along) + self.breadth * rng.range(-1.0..1.0);
        let at = plus(polar(self.heading, ARC_REACH * along), polar(self.heading + 0.25, across));
        let limit = FURTHEST - RIM_CLEARANCE * size;
        times(at, lesser(1.0, limit / length(at)))
    }
}

impl Isle {
    fn new(rng: &mut Rng, center: Point, size: f64, arc_heading: f64) -> Self {
        let axis = arc_heading + rng.range(HEADING_JITTER);
        // The thick end may point either way along the axis.
        let half_turns = f64::from(rng.range(0..2u8));
        let heading = axis + half_turns / 2.0;
        let reach = size * rng.range(BODY_REACH);
        let ends = [reach, -reach].map(|reach| plus(center, polar(heading, reach)));
        let body = Capsule::new(ends, BODY_RADII.map(|radius| size * rng.range(radius)));

        let turn = rng.range(ARM_TURN);
        let turn = if rng.chance(0.5) { turn } else { -turn };
        let tip = plus(ends[0], polar(heading + turn, size * rng.range(ARM_LENGTH)));
        let arm = Capsule::new([ends[0], tip], ARM_RADII.map(|radius| size * radius));
        Self {
            body,
            arm: (size > LEAST_SIZE_WITH_ARM).then_some(arm),
            relief: lesser(size * rng.range(RELIEF_PER_SIZE), 1.0),
        }
    }

    fn depth(&self, at: Point) -> f64 {
        greater(self.body.depth(at), self.arm.map_or(FAR_OUTSIDE, |arm| arm.depth(at)))
    }
}

impl Landform for Archipelago {
    fn height(&self, spot: &Spot) -> f64 {
        let at = spot.partly_bent(BEND);
        // The depths in the nearest island and the second nearest, and the nearest's relief.
        let (mut first, mut second, mut relief) = (FAR_OUTSIDE, FAR_OUTSIDE, 0.0);
        for island in &self.islands {
            let depth = island.depth(at);
            relief = if depth > first { island.relief } else { relief };
            second = greater(second, lesser(first, depth));
            first = greater(first, depth);
        }
        // A channel follows the line where the two depths are equal.
        let from_middle = (first - second) / 2.0;
        let from_channel = from_middle - CHANNEL_HALF_WIDTH - CHANNEL_ROUGHNESS * spot.coast.abs();
        let inland = lesser(spot.frayed(first + COAST_GROWTH, COAST_ROUGHNESS), from_channel);
        if inland < 0.0 {
            let bank = -BANK_DEPTH * rise(-inland, BANK_FALL) + (BANK_SLOPE + spot.hills) * inland;
            let open_sea = sea_bed(inland, SHELF_WIDTH, spot);
            return mix(open_sea, bank, ramp(BANK_REACH, second));
        }
        let plain = PLAIN_HEIGHT * rise(inland, PLAIN_RISE);
        plain + relief * PEAKS.at(spot) * rise(inland, PEAK_RISE) * ramp(PEAK_ONSET, inland)
    }
}
