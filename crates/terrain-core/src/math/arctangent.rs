//! The angle of a vector.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::{magnitude, polynomial};

/// What `PI` lacks of pi.
const PI_TAIL: f64 = 1.2246467991473532e-16;

/// The angle in radians, from -pi to pi, from the positive x axis round to the point `(x, y)`.
pub fn atan2(y: f64, x: f64) -> f64 {
    /// A ratio of 2^64, as a difference of magnitudes.
    const NEGLIGIBLE: u32 = 64 << 20;
    if x.is_nan() || y.is_nan() {
        return f64::NAN;
    }
    let acute = if y == 0.0 {
        0.0
    } else if x.is_infinite() && y.is_infinite() {
        FRAC_PI_4
    } else if x == 0.0 || y.is_infinite() || magnitude(x) + NEGLIGIBLE < magnitude(y) {
        return FRAC_PI_2.copysign(y);
    } else {
        arctangent((y / x).abs())
    };
    let angle = if x.is_sign_negative() { PI - (acute - PI_TAIL) } else { acute };
    angle.copysign(y)
}

/// The angle of a slope that is not negative: that of a known slope near it, and a short series.
fn arctangent(slope: f64) -> f64 {
    // Each known angle is a sum of two numbers. `rest` is the slope of the angle that is left.
    let ([head, tail], rest) = if slope < 7.0 / 16.0 {
        return slope - shortfall(slope);
    } else if slope < 11.0 / 16.0 {
        ([0.4636476090008061, 2.2698777452961687e-17], (2.0 * slope - 1.0) / (2.0 + slope))
    } else if slope < 19.0 / 16.0 {
        ([FRAC_PI_4, PI_TAIL / 4.0], (slope - 1.0) / (slope + 1.0))
    } else if slope < 39.0 / 16.0 {
        ([0.982793723247329, 1.3903311031230998e-17], (slope - 1.5) / (1.0 + 1.5 * slope))
    } else {
        ([FRAC_PI_2, PI_TAIL / 2.0], -1.0 / slope)
    };
    head - (shortfall(rest) - tail - rest)
}

/// By how much the angle of a slope within 7/16 of zero falls short of that slope.
fn shortfall(slope: f64) -> f64 {
    /// The coefficients of `x^3`, `x^7` and so on.
    const POSITIVE: [f64; 6] = [
        0.3333333333333293,
        0.14285714272503466,
        0.09090887133436507,
        0.06661073137387531,
        0.049768779946159324,
        0.016285820115365782,
    ];
    /// The coefficients of `x^5`, `x^9` and so on.
    const NEGATIVE: [f64; 5] = [
        -0.19999999999876483,
        -0.11111110405462356,
        -0.0769187620504483,
        -0.058335701337905735,
        -0.036531572744216916,
    ];
    let square = slope * slope;
    let fourth = square * square;
    slope * (square * polynomial(fourth, POSITIVE) + fourth * polynomial(fourth, NEGATIVE))
}
