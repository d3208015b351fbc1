//! Makes coordinates fit for the kernels: finite, and inside the period.

use super::kernel::Magnitude;
use super::simd::{VectorLevel, with_lanes};

/// Coordinates are clamped to this. It is well past the limit, so windows there are not smeared.
const COORDINATE_LIMIT: f64 = 1e15;

/// The coordinates that a field's kernels take on one axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Domain {
    period: Option<f64>,
    /// The largest coordinate that is near for every octave.
    pub(super) near: f64,
}

impl Domain {
    pub(super) fn new(period: Option<f64>, near: f64) -> Self {
        Self { period, near: near.min(COORDINATE_LIMIT) }
    }

    /// Does [`prepare`](Self::prepare) on a vector level.
    #[inline(never)]
    pub(super) fn prepare_on(self, level: VectorLevel, coordinates: &mut [f64]) -> Magnitude {
        with_lanes!(level, _l => self.prepare(coordinates))
    }

    #[inline(always)]
    pub(super) fn prepare(self, coordinates: &mut [f64]) -> Magnitude {
        let mut near = true;
        for coordinate in &*coordinates {
            near &= coordinate.abs() <= self.near;
        }
        if !near {
            for x in &mut *coordinates {
                *x = if x.is_nan() { 0.0 } else { x.clamp(-COORDINATE_LIMIT, COORDINATE_LIMIT) };
            }
        }
        if let Some(period) = self.period {
            for x in coordinates {
                *x = (*x - (*x / period).floor() * period).clamp(0.0, period);
            }
            near = period <= self.near;
        }
        if near { Magnitude::Near } else { Magnitude::Far }
    }
}
