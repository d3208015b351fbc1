//! What the landforms are drawn with.

use std::ops::Range;

use terrain_core::Rng;

use super::Spot;
use crate::geometry::{
    Point, distance, dot, greater, lesser, minus, mix, plus, polar, smoothstep, times,
};

/// A stroke with round ends, whose width may change along it.
#[derive(Clone, Copy)]
pub(super) struct Blob {
    start: Point,
    run: Point,
    /// `run` over its length squared, which saves a division at every corner.
    per_run: Point,
    radii: [f64; 2],
}

impl Blob {
    pub(super) fn new([start, end]: [Point; 2], radii: [f64; 2]) -> Self {
        let run = minus(end, start);
        Self { start, run, per_run: times(run, 1.0 / greater(dot(run, run), 1e-12)), radii }
    }

    pub(super) fn disc(center: Point, radius: f64) -> Self {
        Self::new([center; 2], [radius; 2])
    }

    pub(super) fn end(&self) -> Point {
        plus(self.start, self.run)
    }

    /// How far inside `point` is. It is negative outside.
    #[inline]
    pub(super) fn depth(&self, point: Point) -> f64 {
        let offset = minus(point, self.start);
        let share = lesser(greater(dot(offset, self.per_run), 0.0), 1.0);
        mix(self.radii[0], self.radii[1], share) - distance(offset, times(self.run, share))
    }
}

/// How far inside the deepest of `blobs` a point is.
pub(super) fn depth_in(blobs: &[Blob], point: Point) -> f64 {
    blobs.iter().map(|blob| blob.depth(point)).fold(-2.0, greater)
}

/// `count` directions in turns, one in each equal sector but otherwise at random.
pub(super) fn directions(rng: &mut Rng, count: Range<u32>) -> Vec<f64> {
    let (count, start) = (rng.range(count), rng.unit());
    let direction = |step| start + (f64::from(step) + rng.range(-0.3..0.3)) / f64::from(count);
    (0..count).map(direction).collect()
}

/// Discs in different directions from the centre.
pub(super) fn discs(
    rng: &mut Rng,
    count: Range<u32>,
    away: Range<f64>,
    radius: Range<f64>,
) -> Vec<Blob> {
    let directions = directions(rng, count);
    let disc = |turns| Blob::disc(polar(turns, rng.range(away.clone())), rng.range(radius.clone()));
    directions.into_iter().map(disc).collect()
}

/// The greater of two distances, with the crease between them rounded over `width`.
pub(super) fn merged(a: f64, b: f64, width: f64) -> f64 {
    let overlap = greater(width - (a - b).abs(), 0.0) / width;
    greater(a, b) + overlap * overlap * width / 4.0
}

/// From 0 on the coast towards 1 far inland, and half way at the distance `half`.
pub(super) fn rise(inland: f64, half: f64) -> f64 {
    inland / (inland + half)
}

/// The sea bed at a distance `inland` that is negative: a shelf about `shelf` wide, then a slope.
pub(super) fn sea_bed(inland: f64, shelf: f64, spot: &Spot) -> f64 {
    let shelf = shelf * greater(1.0 + 2.0 * spot.hills, 0.25);
    let on_shelf = lesser(-inland / shelf, 1.0);
    -0.06 * on_shelf - 0.94 * smoothstep(0.0, 0.3, -inland - 0.7 * shelf)
}
