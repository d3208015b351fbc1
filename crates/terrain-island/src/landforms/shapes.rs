//! The shapes and height curves that every landform is drawn with.

use std::ops::Range;

use terrain_core::Rng;

use super::Spot;
use crate::geometry::{
    Point, distance, dot, greater, lesser, minus, mix, plus, polar, smoothstep, times,
};

/// A depth inside a shape that is less than any real one on the map.
pub(super) const FAR_OUTSIDE: f64 = -2.0;

/// How far a direction strays from the middle of its sector, in sectors. Under a half, two
/// neighbours never meet.
const DIRECTION_JITTER: Range<f64> = -0.3..0.3;

/// The depth of the sea at the outer edge of the shelf.
const SHELF_DEPTH: f64 = 0.06;
/// The shelf's width as a multiple of the usual: broad off hills, and narrow off lowland.
const SHELF_BREADTH: Varied = Varied { mean: 1.0, crests: 0.0, hills: 2.0, least: 0.25 };
/// The share of the way across the shelf at which the slope begins. The overlap rounds its edge.
const SLOPE_START: f64 = 0.7;
/// The distance over which the slope falls to the deep sea.
const SLOPE_WIDTH: f64 = 0.3;
/// How far the slope falls, which with the shelf makes a depth of 1.
const SLOPE_DEPTH: f64 = 0.94;

/// A line with round ends, whose radius may change along it.
#[derive(Clone, Copy)]
pub(super) struct Capsule {
    start: Point,
    /// From the start to the end.
    run: Point,
    /// `run` over its length squared, which saves a division at every corner.
    per_run: Point,
    radii: [f64; 2],
}

impl Capsule {
    /// The capsule between two points, with a radius at each.
    pub(super) fn new([start, end]: [Point; 2], radii: [f64; 2]) -> Self {
        /// Keeps a disc, which has no length, from dividing by zero.
        const LEAST_SQUARE: f64 = 1e-12;
        let run = minus(end, start);
        let per_run = times(run, 1.0 / greater(dot(run, run), LEAST_SQUARE));
        Self { start, run, per_run, radii }
    }

    pub(super) fn disc(center: Point, radius: f64) -> Self {
        Self::new([center; 2], [radius; 2])
    }

    /// A capsule whose middle is the island's centre, and which starts at `start`.
    pub(super) fn centered(start: Point, radii: [f64; 2]) -> Self {
        Self::new([start, minus([0.0; 2], start)], radii)
    }

    pub(super) fn end(&self) -> Point {
        plus(self.start, self.run)
    }

    /// How far inside the capsule `point` is. It is negative outside.
    #[inline]
    pub(super) fn depth(&self, point: Point) -> f64 {
        let offset = minus(point, self.start);
        let share = lesser(greater(dot(offset, self.per_run), 0.0), 1.0);
        mix(self.radii[0], self.radii[1], share) - distance(offset, times(self.run, share))
    }
}

/// How far inside the deepest of `capsules` a point is.
pub(super) fn depth_in(capsules: &[Capsule], point: Point) -> f64 {
    capsules.iter().map(|capsule| capsule.depth(point)).fold(FAR_OUTSIDE, greater)
}

/// `count` directions in turns, one in each equal sector but otherwise at random.
pub(super) fn directions(rng: &mut Rng, count: Range<u32>) -> Vec<f64> {
    let (count, start) = (rng.range(count), rng.unit());
    let direction =
        |sector| start + (f64::from(sector) + rng.range(DIRECTION_JITTER)) / f64::from(count);
    (0..count).map(direction).collect()
}

/// The ranges for a ring of discs, each in its own direction from the island's centre.
pub(super) struct Discs {
    pub(super) count: Range<u32>,
    /// The distance of each from the centre.
    pub(super) away: Range<f64>,
    pub(super) radius: Range<f64>,
}

impl Discs {
    pub(super) fn scatter(&self, rng: &mut Rng) -> Vec<Capsule> {
        let directions = directions(rng, self.count.clone());
        let disc = |turns| {
            let center = polar(turns, rng.range(self.away.clone()));
            Capsule::disc(center, rng.range(self.radius.clone()))
        };
        directions.into_iter().map(disc).collect()
    }
}

/// A height or a width that noise varies from place to place.
pub(super) struct Varied {
    pub(super) mean: f64,
    /// The weight of the ridged noise, which adds sharp crests.
    pub(super) crests: f64,
    /// The weight of the smooth noise, which adds rolling hills.
    pub(super) hills: f64,
    /// The value that it never falls below.
    pub(super) least: f64,
}

impl Varied {
    pub(super) fn at(&self, spot: &Spot) -> f64 {
        greater(self.mean + self.crests * spot.crests + self.hills * spot.hills, self.least)
    }
}

/// The depth inside either of two shapes, with the crease between them rounded over `width`. It
/// is Inigo Quilez's smooth maximum.
pub(super) fn smooth_union(a: f64, b: f64, width: f64) -> f64 {
    let overlap = greater(width - (a - b).abs(), 0.0) / width;
    greater(a, b) + overlap * overlap * width / 4.0
}

/// An S-curve from 0, where `value` is the first of `span`, to 1, where it is the second.
pub(super) fn ramp(span: [f64; 2], value: f64) -> f64 {
    smoothstep(span[0], span[1], value)
}

/// From 0 on the coast towards 1 far inland, and half way at the distance `half`. The smaller
/// that is, the steeper the shore.
pub(super) fn rise(inland: f64, half: f64) -> f64 {
    inland / (inland + half)
}

/// The sea bed at a distance `inland` that is negative: a shelf about `shelf` wide, then a slope.
pub(super) fn sea_bed(inland: f64, shelf: f64, spot: &Spot) -> f64 {
    let offshore = -inland;
    let shelf = shelf * SHELF_BREADTH.at(spot);
    let across_shelf = lesser(offshore / shelf, 1.0);
    let down_slope = smoothstep(0.0, SLOPE_WIDTH, offshore - SLOPE_START * shelf);
    -SHELF_DEPTH * across_shelf - SLOPE_DEPTH * down_slope
}
