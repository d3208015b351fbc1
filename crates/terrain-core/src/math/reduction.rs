//! Takes whole quarter turns out of an angle, and keeps what is left to twice the usual precision.

use std::f64::consts::FRAC_2_PI;

use super::{exponent, magnitude, scaled, split};

/// An angle as `quarters * pi/2 + head + tail`, where `head` is within about pi/4 of zero.
pub(super) struct Reduced {
    pub(super) quarters: i32,
    pub(super) head: f64,
    pub(super) tail: f64,
}

/// pi/2 in pieces of 33 bits, each beside all that is left of pi/2 after it.
const PIECES: [[f64; 2]; 3] = [
    [1.5707963267341256, 6.077100506506192e-11],
    [6.077100506303966e-11, 2.0222662487959506e-21],
    [2.0222662487111665e-21, 8.4784276603689e-32],
];

/// The magnitudes of 3, 5, 7 and 9 times pi/4, where the nearest quarter turn changes.
const ODD_EIGHTHS: [u32; 4] = [0x4002_d97c, 0x400f_6a7a, 0x4015_fdbc, 0x401c_463b];
/// The magnitudes of the first four quarter turns, near which nearly all digits cancel.
const QUARTERS: [u32; 4] = [0x3ff9_21fb, 0x4009_21fb, 0x4012_d97c, 0x4019_21fb];
/// The magnitude of 2^20 quarter turns, from which a multiple of a piece is no longer exact.
const FAR: u32 = 0x4139_21fb;

/// Reduces an angle that is beyond pi/4, by Cody and Waite's method where that is exact enough.
#[inline]
pub(super) fn reduce(angle: f64) -> Reduced {
    let size = magnitude(angle);
    if size >= FAR {
        return reduce_far(angle);
    }
    let in_first_turn = ODD_EIGHTHS.iter().position(|&limit| size <= limit);
    let in_first_turn = in_first_turn.filter(|_| !QUARTERS.contains(&size));
    let quarters = match in_first_turn {
        Some(index) => ((index + 1) as f64).copysign(angle),
        None => {
            // Adding this leaves no room for a fraction, and so rounds without a call.
            const ROUNDER: f64 = (3u64 << 51) as f64;
            angle * FRAC_2_PI + ROUNDER - ROUNDER
        }
    };
    let mut rest = angle - quarters * PIECES[0][0];
    let mut excess = quarters * PIECES[0][1];
    if in_first_turn.is_none() {
        // The more leading bits have cancelled, the more pieces are needed.
        for ([piece, after], spare_bits) in [(PIECES[1], 16), (PIECES[2], 49)] {
            if exponent(angle) - exponent(rest - excess) <= spare_bits {
                break;
            }
            let (before, part) = (rest, quarters * piece);
            rest = before - part;
            excess = quarters * after - ((before - rest) - part);
        }
    }
    let head = rest - excess;
    Reduced { quarters: quarters as i32, head, tail: (rest - head) - excess }
}

/// Long numbers are written in digits of this many bits, so that a product of two is exact.
const BITS: i32 = 24;
const DIGIT_MASK: u64 = (1 << BITS) - 1;
/// How many significant digits the fraction of a quarter turn is worked out to.
const PRECISION: usize = 5;
/// Digits in front of a product's first column, which take its carry.
const CARRY_DIGITS: usize = 2;
/// Room for a product. No `f64` comes so near a quarter turn that it needs more.
const MOST_DIGITS: usize = 16;

/// The digits of 2/pi after the point: enough for the greatest `f64`.
#[rustfmt::skip]
const TWO_OVER_PI: [u64; 56] = [
    0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041,
    0xfe5163, 0xabdebb, 0xc561b7, 0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c,
    0xfe1deb, 0x1cb129, 0xa73ee8, 0x8235f5, 0x2ebb44, 0x84e99c, 0x7026b4, 0x5f7e41,
    0x3991d6, 0x398353, 0x39f49c, 0x845f8b, 0xbdf928, 0x3b1ff8, 0x97ffde, 0x05980f,
    0xef2f11, 0x8b5a0a, 0x6d1f6d, 0x367ecf, 0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d,
    0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7, 0x8a5292, 0xea6bfb, 0x5fb11f, 0x8d5d08,
    0x560330, 0x46fc7b, 0x6babf0, 0xcfbc20, 0x9af436, 0x1da9e3, 0x91615e, 0xe61b08,
];

/// pi/2 as a sum, with one digit in each term.
const HALF_PI: [f64; PRECISION] = [
    1.570796251296997,
    7.549789415861596e-8,
    5.390302529957765e-15,
    3.282003415807913e-22,
    1.270655753080676e-29,
];

/// Reduces an angle of any size by Payne and Hanek's method: long multiplication by those digits
/// of 2/pi that give neither whole turns nor a negligible part.
fn reduce_far(angle: f64) -> Reduced {
    if !angle.is_finite() {
        return Reduced { quarters: 0, head: f64::NAN, tail: f64::NAN };
    }
    let mut length = CARRY_DIGITS + PRECISION;
    let (product, first) = loop {
        let product = Product::new(angle.abs(), length);
        let first = product.digits[..length].iter().take_while(|&&digit| digit == 0).count();
        if length - first >= PRECISION {
            break (product, first);
        }
        length = first + PRECISION;
    };

    // The fraction times pi/2, as one term for each column of that product, greatest first.
    let mut terms = [0.0; MOST_DIGITS];
    let terms = &mut terms[..length - first];
    for (column, term) in terms.iter_mut().enumerate() {
        for (place, factor) in HALF_PI.iter().enumerate().take(column + 1) {
            *term += factor * product.value_of(first + column - place);
        }
    }
    let head = terms.iter().rev().fold(0.0, |sum, term| sum + term);
    let tail = terms[1..].iter().fold(terms[0] - head, |sum, term| sum + term);
    let sign = if product.is_rounded_up == (angle < 0.0) { 1.0 } else { -1.0 };
    let quarters = if angle < 0.0 { -product.quarters } else { product.quarters };
    Reduced { quarters, head: sign * head, tail: sign * tail }
}

/// A positive angle times 2/pi, as the nearest whole number and the distance from it.
struct Product {
    /// The nearest whole number, less some whole turns.
    quarters: i32,
    is_rounded_up: bool,
    /// The digits of the distance, greatest first.
    digits: [u64; MOST_DIGITS],
    /// The power of two that a unit of the first digit stands for.
    first_power: i32,
}

impl Product {
    /// The product, worked out to `length` digits.
    fn new(angle: f64, length: usize) -> Self {
        let (mantissa, exponent) = split(angle);
        let whole = scaled(mantissa, 3 * BITS - 1) as u128;
        let own_digits = [2, 1, 0].map(|place| (whole >> (place * BITS)) as u64 & DIGIT_MASK);
        let own_power = exponent - (BITS - 1);
        // Columns before this one hold only multiples of 8.
        let skipped = ((own_power - 3) / BITS).max(0);
        let first_power = own_power - BITS * (skipped + 1 - CARRY_DIGITS as i32);

        let (mut digits, mut carry) = ([0; MOST_DIGITS], 0);
        for index in (0..length).rev() {
            if let Some(column) = index.checked_sub(CARRY_DIGITS) {
                let factors = TWO_OVER_PI[..=skipped as usize + column].iter().rev();
                carry += own_digits.iter().zip(factors).map(|(a, b)| a * b).sum::<u64>();
            }
            digits[index] = carry & DIGIT_MASK;
            carry >>= BITS;
        }

        let power = |index: usize| first_power - BITS * index as i32;
        let halves = |index: usize| scaled(digits[index] as f64, power(index) + 1) as u128;
        let halves = ((0..length).map(halves).sum::<u128>() % 8) as i32;
        let is_rounded_up = halves % 2 == 1;
        if is_rounded_up {
            negate(&mut digits[..length]);
        }
        for (index, digit) in digits[..length].iter_mut().enumerate() {
            let fraction_bits = (-power(index)).clamp(0, BITS);
            *digit &= (1 << fraction_bits) - 1;
        }
        Self { quarters: (halves + 1) / 2, is_rounded_up, digits, first_power }
    }

    /// The part of the distance that one digit stands for.
    fn value_of(&self, index: usize) -> f64 {
        scaled(self.digits[index] as f64, self.first_power - BITS * index as i32)
    }
}

/// Takes the two's complement of a long number.
fn negate(digits: &mut [u64]) {
    let mut carry = 1;
    for digit in digits.iter_mut().rev() {
        carry += DIGIT_MASK - *digit;
        *digit = carry & DIGIT_MASK;
        carry >>= BITS;
    }
}
