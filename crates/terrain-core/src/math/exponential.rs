//! The exponential and the natural logarithm: a power of two, and a short series for the rest.

use std::f64::consts::LOG2_E;

use super::{magnitude, polynomial, scaled, split};

/// ln 2 as a sum, whose first part is short enough that its multiples are exact.
const LN_2_HEAD: f64 = 0.6931471803691238;
const LN_2_TAIL: f64 = 1.9082149292705877e-10;

/// e to the power `x`.
pub fn exp(x: f64) -> f64 {
    /// Further than this from zero, the result is infinite or 0.
    const LIMIT: f64 = 746.0;
    // The magnitudes of 2^-28, and of 0.5 and 1.5 times ln 2.
    const TINY: u32 = 0x3e30_0000;
    const HALF_DOUBLING: u32 = 0x3fd6_2e42;
    const THREE_HALF_DOUBLINGS: u32 = 0x3ff0_a2b2;
    let x = x.clamp(-LIMIT, LIMIT);
    let size = magnitude(x);
    let doublings = if size <= TINY {
        return 1.0 + x;
    } else if size <= HALF_DOUBLING {
        0
    } else if size < THREE_HALF_DOUBLINGS {
        x.signum() as i32
    } else {
        (LOG2_E * x + 0.5f64.copysign(x)) as i32
    };
    let head = x - f64::from(doublings) * LN_2_HEAD;
    let tail = f64::from(doublings) * LN_2_TAIL;
    let rest = head - tail;
    let term = exp_term(rest);
    scaled(1.0 + (rest * term / (2.0 - term) - tail + head), doublings)
}

/// The `c` for which `exp(x) = 1 + x + x * c / (2 - c)`, where `x` is within half of ln 2 of zero.
#[inline]
pub(super) fn exp_term(x: f64) -> f64 {
    const SERIES: [f64; 5] = [
        0.16666666666666602,
        -0.0027777777777015593,
        6.613756321437934e-5,
        -1.6533902205465252e-6,
        4.1381367970572385e-8,
    ];
    let square = x * x;
    x - square * polynomial(square, SERIES)
}

/// The natural logarithm, which is NaN for a negative number.
pub fn ln(x: f64) -> f64 {
    /// The magnitude of the square root of 2.
    const ROOT_TWO: u32 = 0x3ff6_a09e;
    /// In the series for `ln((1 + r) / (1 - r)) / r`, the coefficients of `r^2`, `r^6` and so on,
    /// and those of `r^4`, `r^8` and so on.
    const FIRST: [f64; 4] =
        [0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586];
    const SECOND: [f64; 3] = [0.3999999999940942, 0.22222198432149784, 0.15313837699209373];
    if x == 0.0 {
        return f64::NEG_INFINITY;
    } else if x < 0.0 {
        return f64::NAN;
    } else if !x.is_finite() {
        return x;
    }
    let (near_one, doublings) = match split(x) {
        (mantissa, power) if magnitude(mantissa) < ROOT_TWO => (mantissa, f64::from(power)),
        (mantissa, power) => (mantissa / 2.0, f64::from(power + 1)),
    };
    let excess = near_one - 1.0;
    let half_square = 0.5 * excess * excess;
    let ratio = excess / (2.0 + excess);
    let square = ratio * ratio;
    let fourth = square * square;
    let series = square * polynomial(fourth, FIRST) + fourth * polynomial(fourth, SECOND);
    let small_terms = ratio * (half_square + series) + doublings * LN_2_TAIL;
    small_terms - half_square + excess + doublings * LN_2_HEAD
}
