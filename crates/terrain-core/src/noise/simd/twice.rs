//! Two sets of lanes as one.
//!
//! A short kernel is a chain of steps that each wait for the last, which leaves much of the CPU
//! idle. Run on several vectors in step, it always has other work at hand.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Not, Shl, Shr, Sub};

use super::Lanes;

#[derive(Clone, Copy)]
pub(in crate::noise) struct Twice<L>(pub(in crate::noise) L);

/// Two registers, with the operators of one.
#[derive(Clone, Copy)]
pub(in crate::noise) struct Pair<T>(pub(super) T, pub(super) T);

macro_rules! with_pairs {
    ($($operator:ident::$method:ident),+) => {$(
        impl<T: $operator<Output = T>> $operator for Pair<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0), self.1.$method(other.1))
            }
        }
    )+};
}

macro_rules! with_numbers {
    ($number:ty: $($operator:ident::$method:ident),+) => {$(
        impl<T: $operator<$number, Output = T>> $operator<$number> for Pair<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: $number) -> Self {
                Self(self.0.$method(other), self.1.$method(other))
            }
        }
    )+};
}

with_pairs!(Add::add, Sub::sub, Mul::mul, BitAnd::bitand, BitOr::bitor, BitXor::bitxor);
with_numbers!(f32: Add::add, Sub::sub, Mul::mul);
with_numbers!(f64: Add::add, Sub::sub, Mul::mul);
with_numbers!(u32: Add::add, Sub::sub, Mul::mul, BitAnd::bitand, BitOr::bitor, Shl::shl, Shr::shr);

impl<T: Not<Output = T>> Not for Pair<T> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}

/// Methods that treat each half of their arguments alike.
macro_rules! by_halves {
    ($($method:ident($($argument:ident: $input:ident),+) -> $output:ident;)+) => {$(
        #[inline(always)]
        fn $method(self, $($argument: Self::$input),+) -> Self::$output {
            Pair(self.0.$method($($argument.0),+), self.0.$method($($argument.1),+))
        }
    )+};
}

/// Methods that give both halves the same.
macro_rules! splats {
    ($($method:ident($number:ty) -> $output:ident;)+) => {$(
        #[inline(always)]
        fn $method(self, value: $number) -> Self::$output {
            Pair(self.0.$method(value), self.0.$method(value))
        }
    )+};
}

impl<L: Lanes> Lanes for Twice<L> {
    const LEN: usize = 2 * L::LEN;

    type F = Pair<L::F>;
    type Wide = Pair<L::Wide>;
    type U = Pair<L::U>;
    type Mask = Pair<L::Mask>;

    splats! {
        splat(f32) -> F;
        splat_u(u32) -> U;
        splat_wide(f64) -> Wide;
    }

    by_halves! {
        bits(value: F) -> U;
        float(bits: U) -> F;
        convert_signed(value: U) -> F;
        abs(value: F) -> F;
        sqrt(value: F) -> F;
        min(a: F, b: F) -> F;
        max(a: F, b: F) -> F;
        min_u(a: U, b: U) -> U;
        at_least(a: F, b: F) -> Mask;
        select(mask: Mask, yes: F, no: F) -> F;
        select_u(mask: Mask, yes: U, no: U) -> U;
    }

    #[inline(always)]
    fn load(self, from: &[f32]) -> Self::F {
        Pair(self.0.load(from), self.0.load(&from[L::LEN..]))
    }

    #[inline(always)]
    fn load_axis<const D: usize>(self, from: &[[f64; D]], axis: usize) -> Self::Wide {
        Pair(self.0.load_axis(from, axis), self.0.load_axis(&from[L::LEN..], axis))
    }

    #[inline(always)]
    fn store(self, value: Self::F, to: &mut [f32]) {
        self.0.store(value.0, to);
        self.0.store(value.1, &mut to[L::LEN..]);
    }

    #[inline(always)]
    fn halves(self, value: Self::Wide) -> (Self::U, Self::U) {
        let (first, second) = (self.0.halves(value.0), self.0.halves(value.1));
        (Pair(first.0, second.0), Pair(first.1, second.1))
    }

    #[inline(always)]
    fn any(self, mask: Self::Mask) -> bool {
        self.0.any(mask.0 | mask.1)
    }

    #[inline(always)]
    fn same_lanes(self, a: Self::U, b: Self::U) -> u64 {
        self.0.same_lanes(a.0, b.0) | self.0.same_lanes(a.1, b.1) << L::LEN
    }

    #[inline(always)]
    fn prefetch(self, address: *const f32) {
        self.0.prefetch(address);
    }

    #[inline(always)]
    fn surely_at_most(self, value: Self::Wide, limit: f64) -> bool {
        self.0.surely_at_most(value.0 + value.1, limit)
    }

    #[inline(always)]
    fn pick(self, table: &[f32; 8], index: Self::U) -> Self::F {
        Pair(self.0.pick(table, index.0), self.0.pick(table, index.1))
    }
}
