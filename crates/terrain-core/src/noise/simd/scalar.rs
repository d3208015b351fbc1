//! One lane of plain arithmetic: the point calls, and the reference for every other level.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Shl, Shr, Sub};

use super::Lanes;

#[derive(Clone, Copy)]
pub(in crate::noise) struct Scalar;

/// A `u32` whose arithmetic wraps, as a vector's does.
#[derive(Clone, Copy)]
pub(in crate::noise) struct Word(pub(in crate::noise) u32);

macro_rules! word_operators {
    ($($operator:ident::$method:ident = $function:path;)+) => {$(
        impl $operator<u32> for Word {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: u32) -> Self {
                Self($function(self.0, other))
            }
        }

        impl $operator for Word {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.$method(other.0)
            }
        }
    )+};
}

word_operators! {
    Add::add = u32::wrapping_add;
    Sub::sub = u32::wrapping_sub;
    Mul::mul = u32::wrapping_mul;
    BitAnd::bitand = u32::bitand;
    BitOr::bitor = u32::bitor;
    BitXor::bitxor = u32::bitxor;
    Shl::shl = u32::wrapping_shl;
    Shr::shr = u32::wrapping_shr;
}

impl Lanes for Scalar {
    const LEN: usize = 1;

    type F = f32;
    type Wide = f64;
    type U = Word;
    type Mask = bool;

    #[inline(always)]
    fn splat(self, value: f32) -> f32 {
        value
    }

    #[inline(always)]
    fn splat_u(self, value: u32) -> Word {
        Word(value)
    }

    #[inline(always)]
    fn splat_wide(self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn load(self, from: &[f32]) -> f32 {
        from[0]
    }

    #[inline(always)]
    fn load_axis<const D: usize>(self, from: &[[f64; D]], axis: usize) -> f64 {
        from[0][axis]
    }

    #[inline(always)]
    fn store(self, value: f32, to: &mut [f32]) {
        to[0] = value;
    }

    #[inline(always)]
    fn bits(self, value: f32) -> Word {
        Word(value.to_bits())
    }

    #[inline(always)]
    fn float(self, bits: Word) -> f32 {
        f32::from_bits(bits.0)
    }

    #[inline(always)]
    fn halves(self, value: f64) -> (Word, Word) {
        (Word((value.to_bits() >> 32) as u32), Word(value.to_bits() as u32))
    }

    #[inline(always)]
    fn convert_signed(self, value: Word) -> f32 {
        value.0 as i32 as f32
    }

    #[inline(always)]
    fn abs(self, value: f32) -> f32 {
        value.abs()
    }

    #[inline(always)]
    fn sqrt(self, value: f32) -> f32 {
        value.sqrt()
    }

    #[inline(always)]
    fn min(self, a: f32, b: f32) -> f32 {
        if a < b { a } else { b }
    }

    #[inline(always)]
    fn max(self, a: f32, b: f32) -> f32 {
        if a > b { a } else { b }
    }

    #[inline(always)]
    fn min_u(self, a: Word, b: Word) -> Word {
        Word(a.0.min(b.0))
    }

    #[inline(always)]
    fn at_least(self, a: f32, b: f32) -> bool {
        a >= b
    }

    #[inline(always)]
    fn any(self, mask: bool) -> bool {
        mask
    }

    #[inline(always)]
    fn same_lanes(self, a: Word, b: Word) -> u64 {
        (a.0 == b.0).into()
    }

    #[inline(always)]
    fn surely_at_most(self, value: f64, limit: f64) -> bool {
        value <= limit
    }

    #[inline(always)]
    fn select(self, mask: bool, yes: f32, no: f32) -> f32 {
        std::hint::select_unpredictable(mask, yes, no)
    }

    #[inline(always)]
    fn select_u(self, mask: bool, yes: Word, no: Word) -> Word {
        std::hint::select_unpredictable(mask, yes, no)
    }

    #[inline(always)]
    fn pick(self, table: &[f32; 8], index: Word) -> f32 {
        table[index.0 as usize % 8]
    }
}
