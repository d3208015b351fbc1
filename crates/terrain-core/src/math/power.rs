//! Powers, as `2^(y * log2(x))`. The product magnifies any error in the logarithm, so values are
//! carried as a short head and a tail, which together have some 70 bits.

use std::f64::consts::LN_2;

use super::exponential::exp_term;
use super::{exp, ln, magnitude, polynomial, scaled, shortened, split};

/// `base` to the power `exponent`. A negative base gives NaN, unless the exponent is 0.
pub fn pow(base: f64, exponent: f64) -> f64 {
    /// Beyond this exponent, only a base within a millionth of 1 has a finite result above 0.
    const HUGE: f64 = (1u64 << 31) as f64;
    if exponent == 0.0 || base == 1.0 {
        return 1.0;
    }
    if !(base > 0.0 && base.is_finite() && exponent.abs() <= HUGE) {
        return exp(exponent * ln(base));
    }
    match exponent {
        -1.0 => 1.0 / base,
        0.5 => base.sqrt(),
        1.0 => base,
        2.0 => base * base,
        _ => {
            let ([head, tail], short) = (log2(base), shortened(exponent));
            exp2([short * head, (exponent - short) * head + exponent * tail])
        }
    }
}

/// `a + b` as a short head, and a tail that holds the rest.
fn head_and_tail(a: f64, b: f64) -> [f64; 2] {
    let head = shortened(a + b);
    [head, b - (head - a)]
}

/// The binary logarithm of a positive, finite number, as a head and a tail.
fn log2(x: f64) -> [f64; 2] {
    // The magnitudes of the square roots of 1.5 and 3, between which 1.5 is the nearer anchor.
    const ROOT_OF_THREE_HALVES: u32 = 0x3ff3_988e;
    const ROOT_THREE: u32 = 0x3ffb_b67a;
    const LOG2_THREE_HALVES: [f64; 2] = [0.5849624872207642, 1.350039202129749e-8];
    /// 2 / (3 ln 2), and the same as a head and a tail.
    const FACTOR: f64 = 0.9617966939259756;
    const FACTOR_PARTS: [f64; 2] = [0.9617967009544373, -7.028461650952758e-9];
    /// The coefficients of `r^5`, `r^7` and so on in `3 * artanh(r)`.
    const SERIES: [f64; 6] = [
        0.5999999999999946,
        0.4285714285785502,
        0.33333332981837743,
        0.272728123808534,
        0.23066074577556175,
        0.20697501780033842,
    ];

    let (mantissa, power) = split(x);
    let (x, power, anchor, anchor_log) = if magnitude(mantissa) <= ROOT_OF_THREE_HALVES {
        (mantissa, power, 1.0, [0.0; 2])
    } else if magnitude(mantissa) < ROOT_THREE {
        (mantissa, power, 1.5, LOG2_THREE_HALVES)
    } else {
        (mantissa / 2.0, power + 1, 1.0, [0.0; 2])
    };

    // ln(x / anchor) is twice the artanh of this ratio.
    let (difference, per_sum) = (x - anchor, 1.0 / (x + anchor));
    let ratio = difference * per_sum;
    let sum_head = shortened(shortened(x) + anchor);
    let sum_tail = x - (sum_head - anchor);
    let ratio_head = shortened(ratio);
    let ratio_tail = per_sum * ((difference - ratio_head * sum_head) - ratio_head * sum_tail);

    // Three times the artanh is the ratio times `3 + ratio^2 + rest`.
    let (square, square_head) = (ratio * ratio, ratio_head * ratio_head);
    let rest = square * square * polynomial(square, SERIES) + ratio_tail * (ratio_head + ratio);
    let series_head = shortened(3.0 + square_head + rest);
    let series_tail = rest - ((series_head - 3.0) - square_head);
    let [head, tail] =
        head_and_tail(ratio_head * series_head, ratio_tail * series_head + series_tail * ratio);

    let log_head = FACTOR_PARTS[0] * head;
    let log_tail = FACTOR_PARTS[1] * head + tail * FACTOR + anchor_log[1];
    let power = f64::from(power);
    let whole = shortened(log_head + log_tail + anchor_log[0] + power);
    [whole, log_tail - (whole - power - anchor_log[0] - log_head)]
}

/// 2 to the power `head + tail`.
fn exp2([head, tail]: [f64; 2]) -> f64 {
    /// Further than this from zero, the result is infinite or 0.
    const LIMIT: f64 = 1100.0;
    const LN_2_PARTS: [f64; 2] = [0.6931471824645996, -1.904654299957768e-9];
    let roughly = shortened(head + tail);
    if roughly.abs() > LIMIT {
        return if roughly > 0.0 { f64::INFINITY } else { 0.0 };
    }
    let doublings =
        if roughly.abs() > 0.5 { (roughly + 0.5f64.copysign(roughly)) as i32 } else { 0 };
    let [head, tail] = head_and_tail(head - f64::from(doublings), tail);

    // What is left, as a power of e.
    let (large, small) = (head * LN_2_PARTS[0], tail * LN_2 + head * LN_2_PARTS[1]);
    let rest = large + small;
    let rounded_off = small - (rest - large);
    let term = exp_term(rest);
    let shortfall = rest * term / (term - 2.0) - (rounded_off + rest * rounded_off);
    scaled(1.0 - (shortfall - rest), doublings)
}
