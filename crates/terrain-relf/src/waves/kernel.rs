//! The general vector kernel. It is all integer arithmetic, so every level gives the same bits.
//!
//! A wave seldom advances a whole entry from one column to the next. The entries that a vector of
//! columns needs then lie side by side, and one load and one shuffle stand in for a gather.
//! At wider steps it takes a few of each, and only at very wide ones a true gather.
//!
//! Everything is `#[inline(always)]`: code that is not inlined into the dispatching function is
//! compiled without its CPU features.

#![expect(clippy::needless_range_loop, reason = "an index lets the rows unroll into registers")]

use fearless_simd::prelude::*;

use super::phases::{Columns, Rows};
use super::profile::Words;
use super::{BAND_ROWS, FRACTION, FRACTION_BITS, Field, MAX_WAVES, Profile};

/// In the high half of a word, the weight that makes an entry's value count in whole.
const WHOLE: i32 = 1 << (16 + FRACTION_BITS);

/// Where the caller will store a band, and the length of its rows. It is never read through.
pub(super) type Destination = Option<(*const f64, usize)>;

/// Fills a band of `sums`. Smooth ones keep their fraction bits.
#[inline(always)]
pub(super) fn band<S: Simd, const SMOOTH: bool>(
    simd: S,
    field: &Field,
    columns: &Columns,
    rows: &Rows,
    destination: Destination,
    sums: &mut [i32],
) {
    let (lanes, count, stride) = (S::i32s::LEN, field.waves.len(), sums.len() / BAND_ROWS);
    let (table, are_all_slow) = (Table::new(&field.profile), columns.are_all_slow());
    let blocks = columns.firsts.chunks_exact(count).zip(columns.leads.chunks_exact(count * lanes));
    for (block, (firsts, leads)) in blocks.enumerate() {
        prefetch(simd, destination, block * lanes);
        let mut totals = [S::i32s::splat(simd, 0); BAND_ROWS];
        let waves = (0..MAX_WAVES).zip(firsts).zip(leads.chunks_exact(lanes));
        if are_all_slow {
            // With nothing else in this loop, the totals stay in registers.
            for ((wave, &first), leads) in waves {
                // A shuffle ignores this bit, so it can be set once for all the rows.
                let leads = S::i32s::from_slice(simd, leads) | WHOLE;
                for row in 0..BAND_ROWS {
                    let phases = leads + rows.fractions[wave][row];
                    let start = (first + rows.entries[wave][row]) as usize;
                    let words = table.shuffled(simd, start, phases >> FRACTION_BITS, 1);
                    totals[row] += height::<S, SMOOTH>(words, phases);
                }
            }
        } else {
            for ((wave, &first), leads) in waves {
                let (leads, span) = (S::i32s::from_slice(simd, leads), columns.spans[wave]);
                for row in 0..BAND_ROWS {
                    let phases = leads + rows.fractions[wave][row];
                    let start = (first + rows.entries[wave][row]) as u32 as usize;
                    let words = if span <= lanes / 2 {
                        table.shuffled(simd, start, phases >> FRACTION_BITS, span)
                    } else {
                        table.gathered(simd, start, phases >> FRACTION_BITS)
                    };
                    totals[row] += height::<S, SMOOTH>(words, phases | WHOLE);
                }
            }
        }
        for row in 0..BAND_ROWS {
            totals[row].store_slice(&mut sums[row * stride + block * lanes..][..lanes]);
        }
    }
}

/// A wave's value from the profile's `words` at `phases`, which have the bit [`WHOLE`].
#[inline(always)]
fn height<S: Simd, const SMOOTH: bool>(words: S::i32s, phases: S::i32s) -> S::i32s {
    if !SMOOTH {
        return words >> 16;
    }
    // The value counts in whole, and the rise by the fraction.
    let weights = phases & (WHOLE | FRACTION as i32);
    words.bitcast::<S::i16s>().pairwise_dot_product(weights.bitcast::<S::i16s>())
}

/// Asks for the memory of a block of the destination, so that it is there when it is written.
#[inline(always)]
#[allow(unused_variables, reason = "only x86 prefetches")]
fn prefetch<S: Simd>(simd: S, destination: Destination, column: usize) {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(((first, width), sse2)) = destination.zip(simd.level().as_sse2()) {
        for row in 0..BAND_ROWS {
            for line in 0..S::i32s::LEN.div_ceil(8) {
                x86::prefetch(sse2, first.wrapping_add(row * width + column + 8 * line));
            }
        }
    }
}

/// Turns `entries` into the profile's values there, and if `SMOOTH` fills `rises` too. It is for
/// phases that were worked out some other way.
#[inline(always)]
pub(super) fn look_up<S: Simd, const SMOOTH: bool>(
    simd: S,
    profile: &Profile,
    entries: &mut [i32],
    rises: &mut [i32],
) {
    let (lanes, table) = (S::i32s::LEN, Table::new(profile));
    for (block, block_rises) in entries.chunks_exact_mut(lanes).zip(rises.chunks_exact_mut(lanes)) {
        let first = block[0].min(block[lanes - 1]);
        let ahead = S::i32s::from_slice(simd, block) - first;
        let is_near = (ahead & -(lanes as i32)).simd_eq(S::i32s::splat(simd, 0)).all_true();
        let first = first as u32 as usize;
        let words = if is_near {
            table.shuffled(simd, first, ahead, 1)
        } else {
            table.gathered(simd, first, ahead)
        };
        (words >> 16).store_slice(block);
        if SMOOTH {
            (words << 16 >> 16).store_slice(block_rises);
        }
    }
}

struct Table<'a> {
    words: &'a Words,
    mask: u16,
}

impl<'a> Table<'a> {
    #[inline(always)]
    fn new(profile: &'a Profile) -> Self {
        Self { words: &profile.words, mask: profile.mask as u16 }
    }

    #[inline(always)]
    fn wrap(&self, entry: usize) -> usize {
        usize::from(entry as u16 & self.mask)
    }

    /// The words at the entries `first + ahead`, which lie within `span` vectors.
    #[inline(always)]
    fn shuffled<S: Simd>(&self, simd: S, first: usize, ahead: S::i32s, span: usize) -> S::i32s {
        let mut words = ahead;
        for part in 0..span {
            let skipped = part * S::i32s::LEN;
            let start = self.wrap(first.wrapping_add(skipped));
            let index = ahead - skipped as i32;
            let new = shuffle(simd, &self.words[start..start + S::i32s::LEN], index);
            // Lanes beyond this part get nonsense, which a later part replaces.
            let is_reached = index.simd_ge(S::i32s::splat(simd, 0));
            words = if part == 0 { new } else { is_reached.select(new, words) };
        }
        words
    }

    /// The words at the entries `first + ahead`, wherever they lie.
    #[inline(always)]
    fn gathered<S: Simd>(&self, _simd: S, first: usize, ahead: S::i32s) -> S::i32s {
        let mut words = ahead;
        for word in words.as_mut_slice() {
            *word = self.words[self.wrap(first.wrapping_add(*word as usize))];
        }
        words
    }
}

/// `table[index % table.len()]` in each lane, for a table of one vector.
#[inline(always)]
fn shuffle<S: Simd>(simd: S, table: &[i32], index: S::i32s) -> S::i32s {
    // The level is known at compile time, so only one of these survives.
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx512) = simd.level().as_avx512() {
        return S::i32s::from_slice(simd, x86::avx512(avx512, table, index.as_slice()).as_slice());
    } else if let Some(avx2) = simd.level().as_avx2() {
        return S::i32s::from_slice(simd, x86::avx2(avx2, table, index.as_slice()).as_slice());
    }
    let index = index & (S::i32s::LEN as i32 - 1);
    S::i32s::from_slice(simd, table).swizzle_dyn((index * 0x0404_0404 + 0x0302_0100).to_bytes())
}

/// What the portable operations lack: a prefetch, and shuffles of whole lanes.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86 {
    #[cfg(target_arch = "x86")]
    use std::arch::x86::{
        _MM_HINT_T1, _mm_prefetch, _mm256_permutevar8x32_epi32, _mm512_permutexvar_epi32,
    };
    #[cfg(target_arch = "x86_64")]
    use std::arch::x86_64::{
        _MM_HINT_T1, _mm_prefetch, _mm256_permutevar8x32_epi32, _mm512_permutexvar_epi32,
    };

    use fearless_simd::prelude::*;
    use fearless_simd::{Avx2, Avx512, i32x8, i32x16};

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn prefetch(_simd: Sse2, address: *const f64) {
            _mm_prefetch::<_MM_HINT_T1>(address.cast());
        }
    );

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn avx512(simd: Avx512, table: &[i32], index: &[i32]) -> i32x16<Avx512> {
            let (table, index) = (i32x16::from_slice(simd, table), i32x16::from_slice(simd, index));
            _mm512_permutexvar_epi32(index.into(), table.into()).simd_into(simd)
        }
    );

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn avx2(simd: Avx2, table: &[i32], index: &[i32]) -> i32x8<Avx2> {
            let (table, index) = (i32x8::from_slice(simd, table), i32x8::from_slice(simd, index));
            _mm256_permutevar8x32_epi32(table.into(), index.into()).simd_into(simd)
        }
    );
}
