//! Sine, cosine and tangent: a polynomial within an eighth of a turn, and symmetry beyond it.

use std::f64::consts::FRAC_PI_4;

use super::reduction::{Reduced, reduce};
use super::{magnitude, polynomial, shortened};

/// The magnitude of pi/4, up to which an angle needs no reducing.
const EIGHTH_TURN: u32 = 0x3fe9_21fb;
/// The magnitude of 2^-27, under which the sine and the tangent round to the angle itself.
const TINY: u32 = 0x3e40_0000;

/// The sine of an angle in radians.
#[inline]
pub fn sin(angle: f64) -> f64 {
    match magnitude(angle) {
        ..TINY => angle,
        TINY..=EIGHTH_TURN => {
            let (square, series) = (angle * angle, sine_series(angle));
            angle + square * angle * (SINE_CUBE + square * series)
        }
        _ => sine_after(&reduce(angle), 0),
    }
}

/// The cosine of an angle in radians.
#[inline]
pub fn cos(angle: f64) -> f64 {
    match magnitude(angle) {
        ..=EIGHTH_TURN => near_cosine(angle, 0.0),
        _ => sine_after(&reduce(angle), 1),
    }
}

/// The sine and the cosine of an angle in radians, with the bits of [`sin`] and [`cos`].
pub fn sin_cos(angle: f64) -> (f64, f64) {
    if magnitude(angle) <= EIGHTH_TURN {
        return (sin(angle), cos(angle));
    }
    let reduced = reduce(angle);
    (sine_after(&reduced, 0), sine_after(&reduced, 1))
}

/// The tangent of an angle in radians.
pub fn tan(angle: f64) -> f64 {
    match magnitude(angle) {
        ..TINY => angle,
        TINY..=EIGHTH_TURN => tangent(&Reduced { quarters: 0, head: angle, tail: 0.0 }),
        _ => tangent(&reduce(angle)),
    }
}

/// The sine of `angle` and some more quarter turns. One more makes it the cosine.
#[inline]
fn sine_after(angle: &Reduced, quarters: i32) -> f64 {
    match (angle.quarters + quarters) & 3 {
        0 => near_sine(angle.head, angle.tail),
        1 => near_cosine(angle.head, angle.tail),
        2 => -near_sine(angle.head, angle.tail),
        _ => -near_cosine(angle.head, angle.tail),
    }
}

/// The coefficient of `x^3` in the sine.
const SINE_CUBE: f64 = -0.16666666666666632;

/// The terms of the sine from `x^5` on, over `x^5`.
#[inline]
fn sine_series(x: f64) -> f64 {
    const EARLY: [f64; 3] = [0.00833333333332249, -0.0001984126982985795, 2.7557313707070068e-6];
    const LATE: [f64; 2] = [-2.5050760253406863e-8, 1.58969099521155e-10];
    let square = x * x;
    polynomial(square, EARLY) + square * (square * square) * polynomial(square, LATE)
}

/// The sine of `head + tail`, within an eighth of a turn.
#[inline]
fn near_sine(head: f64, tail: f64) -> f64 {
    let square = head * head;
    let cube = square * head;
    let small_terms = square * (0.5 * tail - cube * sine_series(head)) - tail;
    head - (small_terms - cube * SINE_CUBE)
}

/// The cosine of `head + tail`, within an eighth of a turn.
#[inline]
fn near_cosine(head: f64, tail: f64) -> f64 {
    const EARLY: [f64; 3] = [0.0416666666666666, -0.001388888888887411, 2.480158728947673e-5];
    const LATE: [f64; 3] = [-2.7557314351390663e-7, 2.087572321298175e-9, -1.1359647557788195e-11];
    let square = head * head;
    let fourth = square * square;
    let series = square * polynomial(square, EARLY) + fourth * fourth * polynomial(square, LATE);
    let leading = 1.0 - 0.5 * square;
    let rounded_off = (1.0 - leading) - 0.5 * square;
    leading + (rounded_off + (square * series - head * tail))
}

fn tangent(&Reduced { quarters, head, tail }: &Reduced) -> f64 {
    /// The magnitude of 0.6744, from which the series is taken back from pi/4.
    const STEEP: u32 = 0x3fe5_9428;
    /// What `FRAC_PI_4` lacks of pi/4.
    const EIGHTH_TURN_TAIL: f64 = 3.061616997868383e-17;
    let is_odd = quarters & 1 == 1;
    if magnitude(head) >= STEEP {
        let sign = head.signum();
        let back = (FRAC_PI_4 - sign * head) + (EIGHTH_TURN_TAIL - sign * tail);
        let excess = tangent_excess(back, 0.0);
        let (whole, one) = (back + excess, if is_odd { -1.0 } else { 1.0 });
        return sign * (one - 2.0 * (back + (excess - whole * whole / (whole + one))));
    }
    let excess = tangent_excess(head, tail);
    let whole = head + excess;
    if !is_odd {
        return whole;
    }
    // A quarter turn on, it is -1 / whole. One step of Newton's method mends the rounding of that.
    let (short, inverse) = (shortened(whole), -1.0 / whole);
    let (rest, guess) = (excess - (short - head), shortened(inverse));
    guess + inverse * (1.0 + guess * short + guess * rest)
}

/// By how much the tangent of `head + tail` exceeds `head`.
fn tangent_excess(head: f64, tail: f64) -> f64 {
    const CUBE: f64 = 0.3333333333333341;
    /// The coefficients of `x^5`, `x^9` and so on, and then those of `x^7`, `x^11` and so on.
    const SERIES: [[f64; 6]; 2] = [
        [
            0.13333333333320124,
            0.021869488294859542,
            0.0035920791075913124,
            0.0005880412408202641,
            7.817944429395571e-5,
            -1.8558637485527546e-5,
        ],
        [
            0.05396825397622605,
            0.0088632398235993,
            0.0014562094543252903,
            0.0002464631348184699,
            7.140724913826082e-5,
            2.590730518636337e-5,
        ],
    ];
    let square = head * head;
    let (cube, fourth) = (square * head, square * square);
    let series = polynomial(fourth, SERIES[0]) + square * polynomial(fourth, SERIES[1]);
    tail + square * (cube * series + tail) + cube * CUBE
}
