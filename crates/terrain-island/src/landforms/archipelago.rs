//! Many islands on one shallow bank, kept apart by channels.

use terrain_core::Rng;

use super::tools::{Blob, rise, sea_bed};
use super::{Landform, Spot};
use crate::geometry::{
    Point, between, distance, greater, lesser, minus, mix, plus, polar, smoothstep,
};

/// Half the width of a channel: enough for an unbroken line of sea at 2,000 regions.
const CHANNEL: f64 = 0.042;

pub(super) struct Archipelago {
    islands: Vec<Blob>,
}

impl Archipelago {
    /// Islands go down largest first, each at the roomiest of a few tries (Mitchell's best
    /// candidate). They lean one way, as if along a fold of the crust.
    pub(super) fn new(rng: &mut Rng) -> Self {
        let (count, grain) = (rng.range(10..15u32), rng.unit());
        let mut placed: Vec<(Point, f64)> = Vec::new();
        let island = |rank: u32| {
            let size = rng.range(0.9..1.1) * 0.26 / (1.0 + 0.22 * f64::from(rank));
            let room = |at: &Point| {
                placed.iter().map(|&(other, size)| distance(*at, other) - size).fold(1.0, lesser)
            };
            let tries = (0..12).map(|_| polar(rng.unit(), (0.8 - 1.2 * size) * rng.unit().sqrt()));
            let center = tries.max_by(|a, b| room(a).total_cmp(&room(b))).expect("there are tries");
            placed.push((center, size));
            let half = polar(grain + rng.range(-0.12..0.12), size * rng.range(0.4..0.9));
            let radii = [size * rng.range(0.7..0.95), size * rng.range(0.4..0.7)];
            Blob::new([minus(center, half), plus(center, half)], radii)
        };
        Self { islands: (0..count).map(island).collect() }
    }
}

impl Landform for Archipelago {
    fn height(&self, spot: &Spot) -> f64 {
        let (mut first, mut second) = (-2.0, -2.0);
        // A full bend would pinch some channels shut.
        let at = between(spot.plain, spot.bent, 0.55);
        for depth in self.islands.iter().map(|island| island.depth(at)) {
            (first, second) = (greater(first, depth), greater(second, lesser(first, depth)));
        }
        let from_channel = (first - second) / 2.0 - CHANNEL - 0.05 * spot.coast.abs();
        let inland = lesser(spot.frayed(first + 0.015, 0.24), from_channel);
        if inland < 0.0 {
            // Where a second island is near, the bank joins the two.
            let bank = -0.07 * rise(-inland, 0.008) + (0.6 + spot.hills) * inland;
            let open = sea_bed(inland, 0.05, spot);
            return mix(open, bank, smoothstep(-0.4, -0.2, second));
        }
        let peaks = greater(0.75 + 0.8 * spot.crests + 0.9 * spot.hills, 0.1);
        0.09 * rise(inland, 0.015) + peaks * rise(inland, 0.14) * smoothstep(-0.05, 0.12, inland)
    }
}
