//! What lets one kernel source run on one number or on a whole vector register.
//!
//! Every operation here is exactly specified by IEEE 754 or is integer arithmetic, so all levels
//! give the same bits. Kernels are `#[inline(always)]` and avoid closures and `array::map`: code
//! that is not inlined into the dispatching function is compiled without its CPU features.

mod level;
mod scalar;
mod twice;
mod vector;

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Not, Shl, Shr, Sub};

pub(super) use fearless_simd::Level;
pub use level::VectorLevel;
pub(super) use level::{with_lanes, with_vectors};
pub(super) use scalar::Scalar;
pub(super) use twice::Twice;
pub(super) use vector::Vector;

/// The most lanes that any level has.
pub(super) const MAX_LANES: usize = 16;
/// The `f32` in a cache line.
pub(super) const LINE: usize = 16;

/// Lane-wise `+`, `-` and `*`, with another vector or with one `T` for all lanes.
pub(super) trait Arithmetic<T>:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<T, Output = Self>
    + Sub<T, Output = Self>
    + Mul<T, Output = Self>
{
}

impl<T, V> Arithmetic<T> for V where
    V: Copy
        + Add<Output = V>
        + Sub<Output = V>
        + Mul<Output = V>
        + Add<T, Output = V>
        + Sub<T, Output = V>
        + Mul<T, Output = V>
{
}

/// A set of lanes that compute in step.
pub(super) trait Lanes: Copy {
    const LEN: usize;

    /// An `f32` in each lane.
    type F: Arithmetic<f32>;
    /// An `f64` in each lane.
    type Wide: Arithmetic<f64>;
    /// A wrapping `u32` in each lane.
    type U: Arithmetic<u32>
        + BitXor<Output = Self::U>
        + BitAnd<u32, Output = Self::U>
        + BitOr<u32, Output = Self::U>
        + Shl<u32, Output = Self::U>
        + Shr<u32, Output = Self::U>;
    /// A `bool` in each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    fn splat(self, value: f32) -> Self::F;
    fn splat_u(self, value: u32) -> Self::U;
    fn splat_wide(self, value: f64) -> Self::Wide;

    /// Reads the first `LEN` values.
    fn load(self, from: &[f32]) -> Self::F;
    /// Reads one `axis` of the first `LEN` points.
    fn load_axis<const D: usize>(self, from: &[[f64; D]], axis: usize) -> Self::Wide;
    /// Writes the first `LEN` values.
    fn store(self, value: Self::F, to: &mut [f32]);

    fn bits(self, value: Self::F) -> Self::U;
    fn float(self, bits: Self::U) -> Self::F;
    /// The high and the low half of each lane's bits.
    fn halves(self, value: Self::Wide) -> (Self::U, Self::U);
    /// The nearest float to each lane, read as an `i32`.
    fn convert_signed(self, value: Self::U) -> Self::F;

    fn abs(self, value: Self::F) -> Self::F;
    fn sqrt(self, value: Self::F) -> Self::F;
    /// The lesser in each lane. Levels differ on NaN and on zeros of opposite sign, so kernels pass
    /// neither.
    fn min(self, a: Self::F, b: Self::F) -> Self::F;
    /// The greater in each lane. Levels differ on NaN and on zeros of opposite sign here too.
    fn max(self, a: Self::F, b: Self::F) -> Self::F;
    fn min_u(self, a: Self::U, b: Self::U) -> Self::U;

    fn at_least(self, a: Self::F, b: Self::F) -> Self::Mask;
    fn any(self, mask: Self::Mask) -> bool;
    /// Whether no lane is above `limit`, for lanes that are not negative. It is never wrongly true,
    /// but may be wrongly false for lanes near the limit.
    fn surely_at_most(self, value: Self::Wide, limit: f64) -> bool;
    /// A bit for each lane in which the two are equal.
    fn same_lanes(self, a: Self::U, b: Self::U) -> u64;
    fn select(self, mask: Self::Mask, yes: Self::F, no: Self::F) -> Self::F;
    fn select_u(self, mask: Self::Mask, yes: Self::U, no: Self::U) -> Self::U;

    /// `table[index % 8]` in each lane.
    fn pick(self, table: &[f32; 8], index: Self::U) -> Self::F;

    #[inline(always)]
    fn load_wide(self, from: &[f64]) -> Self::Wide {
        self.load_axis::<1>(from.as_chunks().0, 0)
    }

    /// Writes as many lanes as fit. There must be no more than `MAX_LANES`.
    #[inline(always)]
    fn store_some(self, value: Self::F, to: &mut [f32]) {
        if to.len() >= Self::LEN {
            self.store(value, to);
        } else {
            let mut whole = [0.0; MAX_LANES];
            self.store(value, &mut whole);
            to.copy_from_slice(&whole[..to.len()]);
        }
    }

    /// Hints that the cache line at `address` will be needed soon. Any address is harmless.
    #[inline(always)]
    fn prefetch(self, _address: *const f32) {}

    /// `value`, negated in the lanes where the top bit of `sign` is set.
    #[inline(always)]
    fn flip_sign(self, value: Self::F, sign: Self::U) -> Self::F {
        self.float(self.bits(value) ^ (sign & 0x8000_0000))
    }
}
