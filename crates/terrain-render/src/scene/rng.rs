//! Repeatable variety for drawn things.

use terrain_core::{Rng, Stream};

use super::Point;

/// Random sizes and places that depend on a name and a position alone.
pub(crate) struct PlaceRng(Rng);

impl PlaceRng {
    pub(crate) fn new(name: &str, place: [i32; 2]) -> Self {
        Self(Stream::from(0).stream(name).at(place.map(i64::from)).rng())
    }

    /// A number from `low` up to `high`.
    pub(crate) fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.0.unit() as f32
    }

    /// A whole number from 0 up to but not including `count`.
    pub(crate) fn below(&mut self, count: u32) -> u32 {
        self.0.range(0..count)
    }

    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        self.0.chance(probability)
    }

    pub(crate) fn pick<T: Copy, const N: usize>(&mut self, items: [T; N]) -> T {
        items[self.below(N as u32) as usize]
    }

    /// A unit vector in any direction.
    pub(crate) fn heading(&mut self) -> Point {
        Point::heading(self.between(0.0, 1.0))
    }

    /// A point anywhere within `radius` of the origin.
    pub(crate) fn within(&mut self, radius: f32) -> Point {
        self.heading() * (radius * self.between(0.0, 1.0).sqrt())
    }

    /// Points spread evenly over a disc, outermost first, like the seeds of a sunflower.
    pub(crate) fn spread(&mut self, count: u32, radius: f32) -> Vec<Point> {
        const GOLDEN_TURN: f32 = 0.381_966;
        let start = self.between(0.0, 1.0);
        let slack = 0.3 * radius / (count as f32).sqrt();
        let seed = |index: u32| {
            let reach = radius * ((index as f32 + 0.5) / count as f32).sqrt();
            Point::heading(start + index as f32 * GOLDEN_TURN) * reach + self.within(slack)
        };
        (0..count).rev().map(seed).collect()
    }

    /// Points clockwise around the origin, each off `radius` by up to the share `roughness`.
    pub(crate) fn ring(&mut self, count: u32, radius: f32, roughness: f32) -> Vec<Point> {
        let start = self.between(0.0, 1.0);
        let corner = |index: u32| {
            let turns = start + (index as f32 + self.between(-0.25, 0.25)) / count as f32;
            Point::heading(turns) * (radius * (1.0 + self.between(-roughness, roughness)))
        };
        (0..count).map(corner).collect()
    }
}
