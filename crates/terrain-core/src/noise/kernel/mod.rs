//! One octave of each kind of noise, written once for any number of lanes.

mod cellular;
pub(super) mod lattice;
mod octave;
mod simplex;

pub(super) use octave::{AxisPosition, Magnitude, Octave};

use super::Basis;
use super::simd::Lanes;

/// A kind of noise as a type, so that each gets a loop of its own.
pub(super) trait Kernel {
    /// The dimensions up to which it is so short that it gains by running on four vectors, not two.
    const SHORT_UP_TO: usize = 0;

    /// The octave's value at `point`, within plus and minus its gain.
    fn value<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        point: [L::Wide; D],
        magnitude: Magnitude,
    ) -> L::F;
}

/// A kind of 2D noise with analytic derivatives.
pub(super) trait Differentiable {
    /// The value, with the same bits as [`Kernel::value`], and its derivatives by x and y.
    fn slope<L: Lanes>(
        l: L,
        octave: &Octave<2>,
        point: [L::Wide; 2],
        magnitude: Magnitude,
    ) -> [L::F; 3];
}

pub(super) use cellular::Cellular;
pub(super) use lattice::{Perlin, Value};
pub(super) use simplex::Simplex;

/// The largest value that a basis takes with unit gradients, rounded up. Each was found by
/// searching the cell with the most favourable gradient at every vertex.
fn peak(basis: Basis, dimensions: usize) -> f64 {
    match (basis, dimensions) {
        (Basis::Perlin, 2) => 0.660_817,
        (Basis::Perlin, _) => 0.812_393,
        (Basis::Simplex, 2) => 0.061_977_9,
        (Basis::Simplex, _) => 0.009_223_92,
        (Basis::Value | Basis::Cellular, _) => 1.0,
    }
}
