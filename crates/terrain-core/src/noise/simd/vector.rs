//! Lanes as wide as the CPU's registers, through `fearless_simd`.

use fearless_simd::prelude::*;

use super::Lanes;
use super::twice::Pair;

#[derive(Clone, Copy)]
pub(in crate::noise) struct Vector<S>(pub(in crate::noise) S);

impl<S: Simd> Lanes for Vector<S> {
    const LEN: usize = S::f32s::LEN;

    type F = S::f32s;
    /// The registers take turns to hold two lanes, so that joining their halves moves nothing
    /// across a 128-bit boundary.
    type Wide = Pair<S::f64s>;
    type U = S::u32s;
    type Mask = S::mask32s;

    #[inline(always)]
    fn splat(self, value: f32) -> Self::F {
        S::f32s::splat(self.0, value)
    }

    #[inline(always)]
    fn splat_u(self, value: u32) -> Self::U {
        S::u32s::splat(self.0, value)
    }

    #[inline(always)]
    fn splat_wide(self, value: f64) -> Self::Wide {
        Pair(S::f64s::splat(self.0, value), S::f64s::splat(self.0, value))
    }

    #[inline(always)]
    fn load(self, from: &[f32]) -> Self::F {
        S::f32s::from_slice(self.0, &from[..Self::LEN])
    }

    #[inline(always)]
    fn load_axis<const D: usize>(self, from: &[[f64; D]], axis: usize) -> Self::Wide {
        let (from, mut pair) = (&from[..Self::LEN], self.splat_wide(0.0));
        for slot in 0..Self::LEN / 2 {
            let lane = slot / 2 * 4 + slot % 2;
            pair.0.as_mut_slice()[slot] = from[lane][axis];
            pair.1.as_mut_slice()[slot] = from[lane + 2][axis];
        }
        pair
    }

    #[inline(always)]
    fn store(self, value: Self::F, to: &mut [f32]) {
        value.store_slice(&mut to[..Self::LEN]);
    }

    #[inline(always)]
    fn bits(self, value: Self::F) -> Self::U {
        value.bitcast()
    }

    #[inline(always)]
    fn float(self, bits: Self::U) -> Self::F {
        bits.bitcast()
    }

    #[inline(always)]
    fn halves(self, value: Self::Wide) -> (Self::U, Self::U) {
        let (first, second): (Self::U, Self::U) = (value.0.bitcast(), value.1.bitcast());
        let (mut high, mut low) = (first, first);
        // The compiler turns this into two shuffles.
        for lane in 0..Self::LEN {
            let source = if lane % 4 < 2 { first.as_slice() } else { second.as_slice() };
            let start = lane / 4 * 4 + lane % 2 * 2;
            (low.as_mut_slice()[lane], high.as_mut_slice()[lane]) =
                (source[start], source[start + 1]);
        }
        (high, low)
    }

    #[inline(always)]
    fn convert_signed(self, value: Self::U) -> Self::F {
        S::f32s::float_from(value.bitcast::<S::i32s>())
    }

    #[inline(always)]
    fn abs(self, value: Self::F) -> Self::F {
        value.abs()
    }

    #[inline(always)]
    fn sqrt(self, value: Self::F) -> Self::F {
        value.sqrt()
    }

    #[inline(always)]
    fn min(self, a: Self::F, b: Self::F) -> Self::F {
        a.min(b)
    }

    #[inline(always)]
    fn max(self, a: Self::F, b: Self::F) -> Self::F {
        a.max(b)
    }

    #[inline(always)]
    fn min_u(self, a: Self::U, b: Self::U) -> Self::U {
        a.min(b)
    }

    #[inline(always)]
    fn at_least(self, a: Self::F, b: Self::F) -> Self::Mask {
        a.simd_ge(b)
    }

    #[inline(always)]
    fn any(self, mask: Self::Mask) -> bool {
        mask.any_true()
    }

    #[inline(always)]
    fn same_lanes(self, a: Self::U, b: Self::U) -> u64 {
        a.simd_eq(b).to_bitmask()
    }

    #[inline(always)]
    fn surely_at_most(self, value: Self::Wide, limit: f64) -> bool {
        (value.0 + value.1).simd_le(S::f64s::splat(self.0, limit)).all_true()
    }

    #[inline(always)]
    fn select(self, mask: Self::Mask, yes: Self::F, no: Self::F) -> Self::F {
        mask.select(yes, no)
    }

    #[inline(always)]
    fn select_u(self, mask: Self::Mask, yes: Self::U, no: Self::U) -> Self::U {
        mask.select(yes, no)
    }

    #[inline(always)]
    fn pick(self, table: &[f32; 8], index: Self::U) -> Self::F {
        // The level is known at compile time, so only one of these survives.
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(avx512) = self.0.level().as_avx512() {
            return self.load(x86::pick_avx512(avx512, table, index.as_slice()).as_slice());
        } else if let Some(avx2) = self.0.level().as_avx2() {
            return self.load(x86::pick_avx2(avx2, table, index.as_slice()).as_slice());
        } else if self.0.level().as_sse4_2().is_none() {
            // SSE2 has no shuffle by indices, and one made of single bytes is slow to build and to run.
            let mut picked = self.splat(0.0);
            for lane in 0..Self::LEN {
                picked.as_mut_slice()[lane] = table[index.as_slice()[lane] as usize % 8];
            }
            return picked;
        }
        let bytes = (index & 7) * 0x0404_0404 + 0x0302_0100;
        self.load(table).concat_swizzle_dyn(self.load(&table[4..]), bytes.to_bytes())
    }

    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    #[inline(always)]
    fn prefetch(self, address: *const f32) {
        if let Some(sse2) = self.0.level().as_sse2() {
            x86::prefetch(sse2, address);
        }
    }
}

/// Single instructions that the portable operations cannot express.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86 {
    #[cfg(target_arch = "x86")]
    use std::arch::x86 as arch;
    #[cfg(target_arch = "x86_64")]
    use std::arch::x86_64 as arch;

    use fearless_simd::prelude::*;
    use fearless_simd::{Avx2, Avx512, f32x8, f32x16, u32x8, u32x16};

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn prefetch(_simd: Sse2, address: *const f32) {
            arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(address.cast());
        }
    );

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn pick_avx512(simd: Avx512, table: &[f32; 8], index: &[u32]) -> f32x16<Avx512> {
            let table = arch::_mm512_broadcast_f32x8(f32x8::from_slice(simd, table).into());
            let index = u32x16::from_slice(simd, index).into();
            arch::_mm512_permutexvar_ps(index, table).simd_into(simd)
        }
    );

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn pick_avx2(simd: Avx2, table: &[f32; 8], index: &[u32]) -> f32x8<Avx2> {
            let table = f32x8::from_slice(simd, table).into();
            let index = u32x8::from_slice(simd, index).into();
            arch::_mm256_permutevar8x32_ps(table, index).simd_into(simd)
        }
    );
}
