//! Elementary functions whose every bit is fixed, on all platforms and in all releases.
//!
//! The standard library's functions differ from one system to the next, and those of the `libm`
//! crate may be improved by any `cargo update`. Either would move a map. These use only the
//! operations that IEEE 754 defines exactly, in an order that will not change.
//!
//! The methods and coefficients are those of fdlibm, by K. C. Ng and others at Sun Microsystems.
//! The results are those of `libm` 0.2.16, which is built on the same methods.
//!
//! ```
//! use terrain_core::math;
//!
//! assert_eq!(math::sin(1e12), -0.6112387023768895);
//! assert_eq!(math::to_degrees(math::atan2(1.0, 1.0)), 45.0);
//! ```

mod arctangent;
mod error_function;
mod exponential;
mod power;
mod reduction;
mod trigonometry;

use std::f64::consts::PI;

pub use self::arctangent::atan2;
pub use self::error_function::erf;
pub use self::exponential::{exp, ln};
pub use self::power::pow;
pub use self::trigonometry::{cos, sin, sin_cos, tan};

/// An angle in degrees, as radians.
#[inline]
pub fn to_radians(degrees: f64) -> f64 {
    degrees * (PI / 180.0)
}

/// An angle in radians, as degrees.
#[inline]
pub fn to_degrees(radians: f64) -> f64 {
    radians * (180.0 / PI)
}

/// The polynomial with these coefficients, constant term first, by Horner's rule.
#[inline(always)]
fn polynomial<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
    let mut sum = coefficients[N - 1];
    for index in (0..N - 1).rev() {
        sum = coefficients[index] + x * sum;
    }
    sum
}

/// The upper 32 bits of `|x|`. They sort as the magnitudes do, and choose each method's range.
#[inline(always)]
fn magnitude(x: f64) -> u32 {
    (x.abs().to_bits() >> 32) as u32
}

/// The `e` for which a normal `|x|` is from `2^e` up to `2^(e + 1)`.
#[inline(always)]
fn exponent(x: f64) -> i32 {
    (magnitude(x) >> 20) as i32 - 1023
}

/// `x` cut to its first 21 binary digits, so that the product of two such numbers is exact.
#[inline(always)]
fn shortened(x: f64) -> f64 {
    f64::from_bits(x.to_bits() >> 32 << 32)
}

/// `x * 2^power`, for a power within 2,044 of zero.
#[inline(always)]
fn scaled(x: f64, power: i32) -> f64 {
    let two_to = |power: i32| f64::from_bits(((power + 1023) as u64) << 52);
    // In two steps, since the whole factor may be out of range when the result is not.
    x * two_to(power / 2) * two_to(power - power / 2)
}

/// A positive, finite `x` as `(m, e)`, where `x = m * 2^e` and `m` is from 1 up to 2.
#[inline(always)]
fn split(x: f64) -> (f64, i32) {
    let lift = if x.is_normal() { 0 } else { 54 };
    let x = scaled(x, lift);
    let fraction = x.to_bits() & ((1 << 52) - 1);
    (f64::from_bits(fraction | 1f64.to_bits()), exponent(x) - lift)
}
