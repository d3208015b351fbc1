//! Many islands on one shallow bank, kept apart by channels.

use terrain_core::Rng;

use super::tools::{Blob, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{
    Point, between, distance, greater, length, lesser, mix, plus, polar, smoothstep, times,
};

/// Half the width of a channel: enough for an unbroken line of sea at 2,000 regions.
const CHANNEL: f64 = 0.042;

/// An island smaller than this has no room for a bay between two arms.
const HOOKED: f64 = 0.11;

pub(super) struct Archipelago {
    islands: Vec<Isle>,
}

struct Isle {
    body: Blob,
    arm: Option<Blob>,
    /// Near 1 for a mountain, and near 0 for a sandy cay.
    relief: f64,
}

impl Archipelago {
    /// Islands go down largest first, each at the roomiest of a few tries (Mitchell's best
    /// candidate). They keep to an arc, narrow or broad, as if along a fold of the crust.
    pub(super) fn new(rng: &mut Rng) -> Self {
        let (count, grain) = (rng.range(11..15u32), rng.unit());
        let (bow, breadth) = (rng.range(0.2..0.65), rng.range(0.3..0.46));
        let mut placed: Vec<(Point, f64)> = Vec::new();
        let island = |rank: u32| {
            let size = rng.range(0.9..1.1) * 0.225 / (1.0 + 0.17 * f64::from(rank));
            let room = |at: &Point| {
                placed.iter().map(|&(other, size)| distance(*at, other) - size).fold(1.0, lesser)
            };
            let tries = (0..14).map(|_| {
                let along: f64 = rng.range(-1.0..1.0);
                let across = bow * (0.45 - along * along) + breadth * rng.range(-1.0..1.0);
                let at = plus(polar(grain, 0.78 * along), polar(grain + 0.25, across));
                times(at, lesser(1.0, (0.82 - 1.3 * size) / length(at)))
            });
            let center = tries.max_by(|a, b| room(a).total_cmp(&room(b))).expect("there are tries");
            placed.push((center, size));
            Isle::new(rng, center, size, grain)
        };
        Self { islands: (0..count).map(island).collect() }
    }
}

impl Isle {
    fn new(rng: &mut Rng, center: Point, size: f64, grain: f64) -> Self {
        let heading = grain + rng.range(-0.16..0.16) + f64::from(rng.range(0..2u8)) / 2.0;
        let reach = size * rng.range(0.5..0.9);
        let ends = [reach, -reach].map(|reach| plus(center, polar(heading, reach)));
        let body = Blob::new(ends, [size * rng.range(0.6..0.8), size * rng.range(0.35..0.55)]);
        let turn = rng.range(0.2..0.33) * if rng.chance(0.5) { 1.0 } else { -1.0 };
        let tip = plus(ends[0], polar(heading + turn, size * rng.range(1.1..1.6)));
        Self {
            body,
            arm: (size > HOOKED).then(|| Blob::new([ends[0], tip], [size * 0.42, size * 0.24])),
            relief: lesser(size * rng.range(2.5..6.5), 1.0),
        }
    }

    fn depth(&self, at: Point) -> f64 {
        greater(self.body.depth(at), self.arm.map_or(-2.0, |arm| arm.depth(at)))
    }
}

impl Landform for Archipelago {
    fn height(&self, spot: &Spot) -> f64 {
        let (mut first, mut second, mut relief) = (-2.0, -2.0, 0.0);
        // A full bend would pinch some channels shut.
        let at = between(spot.plain, spot.bent, 0.55);
        for island in &self.islands {
            let depth = island.depth(at);
            relief = if depth > first { island.relief } else { relief };
            (first, second) = (greater(first, depth), greater(second, lesser(first, depth)));
        }
        let from_channel = (first - second) / 2.0 - CHANNEL - 0.05 * spot.coast.abs();
        let inland = lesser(spot.frayed(first + 0.02, 0.26), from_channel);
        if inland < 0.0 {
            // Where a second island is near, the bank joins the two.
            let bank = -0.06 * rise(-inland, 0.012) + (0.6 + spot.hills) * inland;
            let open = sea_bed(inland, 0.04, spot);
            return mix(open, bank, smoothstep(-0.31, -0.15, second));
        }
        let peaks = relief * greater(1.05 + 0.8 * spot.crests + 0.9 * spot.hills, 0.1);
        0.09 * rise(inland, 0.015) + peaks * rise(inland, 0.14) * smoothstep(-0.05, 0.12, inland)
    }
}
