//! The vector kernel. It is all integer arithmetic, so every level gives the same bits.
//!
//! A wave seldom advances a whole entry from one column to the next. The entries that a vector of
//! columns needs then lie side by side, and one load and one shuffle stand in for a gather.
//! At wider steps it takes a few of each, and only at very wide ones a true gather.
//!
//! Everything is `#[inline(always)]`: code that is not inlined into the dispatching function is
//! compiled without its CPU features.

#![expect(clippy::needless_range_loop, reason = "an index lets the rows unroll into registers")]

use fearless_simd::prelude::*;

use super::{BAND_ROWS, FRACTION, FRACTION_BITS, Field, MAX_LANES, MAX_WAVES, Profile, fixed};

/// A number for each wave.
type Terms = [u32; MAX_WAVES];

/// What the columns add to each wave's phase, by block of one vector and then by wave.
pub(super) struct Columns {
    /// The term of the block's hindmost column.
    hindmost: Vec<Terms>,
    /// How far ahead of that each column is.
    leads: Vec<i32>,
    /// For each wave, the vectors it takes to hold the entries that it crosses in any block.
    spans: [usize; MAX_WAVES],
    /// Where the caller will store the band, and the length of its rows. It is never read through.
    #[cfg_attr(
        not(any(target_arch = "x86", target_arch = "x86_64")),
        allow(dead_code, reason = "only x86 prefetches")
    )]
    pub(super) destination: Option<(*const f64, usize)>,
}

impl Columns {
    #[inline(always)]
    pub(super) fn new<S: Simd>(_simd: S, field: &Field, xs: &[f64]) -> Self {
        let lanes = S::i32s::LEN;
        let period = field.profile.mask << FRACTION_BITS | FRACTION;
        let mut columns = Self {
            hindmost: Vec::with_capacity(xs.len() / lanes),
            leads: Vec::with_capacity(xs.len() * field.waves.len()),
            spans: [1; MAX_WAVES],
            destination: None,
        };
        for block in xs.chunks_exact(lanes) {
            let mut places = [0; MAX_LANES];
            for (place, &x) in places.iter_mut().zip(block) {
                *place = fixed(x);
            }
            let ends = [places[0], places[lanes - 1]];
            let mut terms = [0; MAX_WAVES];
            for ((wave, span), term) in field.waves.iter().zip(&mut columns.spans).zip(&mut terms) {
                let runs_backwards = (wave.rate[0] < 0) != (ends[1] < ends[0]);
                let hindmost = wave.term(0, ends[usize::from(runs_backwards)]);
                let (mut leads, mut longest) = ([0; MAX_LANES], 0);
                for (lead, &place) in leads.iter_mut().zip(&places[..lanes]) {
                    *lead = (wave.term(0, place).wrapping_sub(hindmost) & period) as i32;
                    longest = longest.max(*lead);
                }
                let furthest_entry = (longest as u32 + FRACTION) >> FRACTION_BITS;
                *span = (furthest_entry as usize / lanes + 1).max(*span);
                *term = hindmost;
                columns.leads.extend_from_slice(&leads[..lanes]);
            }
            columns.hindmost.push(terms);
        }
        columns
    }
}

/// Fills a band of `sums`. Smooth ones keep their fraction bits.
#[inline(always)]
pub(super) fn band<S: Simd, const SMOOTH: bool>(
    simd: S,
    field: &Field,
    columns: &Columns,
    ys: &[f64],
    z: f64,
    sums: &mut [i32],
) {
    let (lanes, count) = (S::i32s::LEN, field.waves.len());
    let (profile, stride) = (&*field.profile, sums.len() / BAND_ROWS);
    let tables =
        Tables::new(profile, if SMOOTH { &profile.shifted_values } else { &profile.values });
    let mut row_phases = [[0; MAX_WAVES]; BAND_ROWS];
    for (phases, &y) in row_phases.iter_mut().zip(ys) {
        let (y, z) = (fixed(y), fixed(z));
        for (phase, wave) in phases.iter_mut().zip(&field.waves) {
            *phase = wave.row_phase(y, z);
        }
    }
    let are_all_slow = columns.spans.iter().all(|&span| span == 1);

    let mut starts = Starts::default();
    let blocks = columns.hindmost.iter().zip(columns.leads.chunks_exact(count * lanes));
    for (block, (hindmost, leads)) in blocks.enumerate() {
        starts.set(simd, hindmost, &row_phases, count);
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(((first, width), sse2)) = columns.destination.zip(simd.level().as_sse2()) {
            for row in 0..BAND_ROWS {
                for line in 0..lanes.div_ceil(8) {
                    x86::prefetch(sse2, first.wrapping_add(row * width + block * lanes + 8 * line));
                }
            }
        }
        let waves = (0..MAX_WAVES).zip(leads.chunks_exact(lanes));
        let slots = |row: usize| row * stride + block * lanes..row * stride + (block + 1) * lanes;
        if are_all_slow {
            // With nothing else in this loop, the totals stay in registers.
            let mut totals = [S::i32s::splat(simd, 0); BAND_ROWS];
            for (wave, leads) in waves {
                let leads = S::i32s::from_slice(simd, leads);
                for row in 0..BAND_ROWS {
                    totals[row] += tables.wave::<S, SMOOTH>(simd, starts.get(row, wave), leads, 1);
                }
            }
            for row in 0..BAND_ROWS {
                totals[row].store_slice(&mut sums[slots(row)]);
            }
        } else {
            for row in 0..ys.len() {
                let mut total = S::i32s::splat(simd, 0);
                for (wave, leads) in waves.clone() {
                    let (leads, span) = (S::i32s::from_slice(simd, leads), columns.spans[wave]);
                    total += tables.wave::<S, SMOOTH>(simd, starts.get(row, wave), leads, span);
                }
                total.store_slice(&mut sums[slots(row)]);
            }
        }
    }
}

/// Each wave's phase at the hindmost column of a block, by row and then by wave.
#[derive(Default)]
#[repr(align(64))]
struct Starts {
    entries: [Terms; BAND_ROWS],
    fractions: [Terms; BAND_ROWS],
}

impl Starts {
    #[inline(always)]
    fn set<S: Simd>(&mut self, simd: S, column: &Terms, rows: &[Terms; BAND_ROWS], count: usize) {
        let lanes = S::u32s::LEN;
        for first in (0..MAX_WAVES).step_by(lanes) {
            if first >= count {
                break;
            }
            let column = S::u32s::from_slice(simd, &column[first..first + lanes]);
            for row in 0..BAND_ROWS {
                let phases = column + S::u32s::from_slice(simd, &rows[row][first..first + lanes]);
                (phases >> FRACTION_BITS).store_slice(&mut self.entries[row][first..first + lanes]);
                (phases & FRACTION).store_slice(&mut self.fractions[row][first..first + lanes]);
            }
        }
    }

    #[inline(always)]
    fn get(&self, row: usize, wave: usize) -> (usize, i32) {
        (self.entries[row][wave] as usize, self.fractions[row][wave] as i32)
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
    let (lanes, tables) = (S::i32s::LEN, Tables::new(profile, &profile.values));
    for (block, block_rises) in entries.chunks_exact_mut(lanes).zip(rises.chunks_exact_mut(lanes)) {
        let first = block[0].min(block[lanes - 1]);
        let ahead = S::i32s::from_slice(simd, block) - first;
        let is_near = (ahead & -(lanes as i32)).simd_eq(S::i32s::splat(simd, 0)).all_true();
        let first = first as u32 as usize;
        let (values, rises) = if is_near {
            tables.shuffled(simd, first, ahead, 1)
        } else {
            tables.gathered(simd, first, ahead)
        };
        values.store_slice(block);
        if SMOOTH {
            rises.store_slice(block_rises);
        }
    }
}

/// A profile, cut to a length from which the compiler can tell that every load is in bounds.
struct Tables<'a> {
    values: &'a [i32],
    rises: &'a [i32],
    mask: usize,
}

impl<'a> Tables<'a> {
    #[inline(always)]
    fn new(profile: &'a Profile, values: &'a [i32]) -> Self {
        let mask = profile.mask as usize;
        let length = mask + MAX_LANES;
        Self { values: &values[..length], rises: &profile.rises[..length], mask }
    }

    /// A wave at the phases `leads` beyond an entry and a fraction.
    #[inline(always)]
    fn wave<S: Simd, const SMOOTH: bool>(
        &self,
        simd: S,
        (first, fraction): (usize, i32),
        leads: S::i32s,
        span: usize,
    ) -> S::i32s {
        let phases = leads + fraction;
        let ahead = phases >> FRACTION_BITS;
        let (values, rises) = if span <= S::i32s::LEN / 2 {
            self.shuffled(simd, first, ahead, span)
        } else {
            self.gathered(simd, first, ahead)
        };
        if SMOOTH { values + rises * (phases & FRACTION as i32) } else { values }
    }

    /// The values and rises at the entries `first + ahead`, which lie within `span` vectors.
    #[inline(always)]
    fn shuffled<S: Simd>(
        &self,
        simd: S,
        first: usize,
        ahead: S::i32s,
        span: usize,
    ) -> (S::i32s, S::i32s) {
        let (mut values, mut rises) = (ahead, ahead);
        for part in 0..span {
            let skipped = part * S::i32s::LEN;
            let start = first.wrapping_add(skipped) & self.mask;
            let index = ahead - skipped as i32;
            let new_values = shuffle(simd, &self.values[start..start + S::i32s::LEN], index);
            let new_rises = shuffle(simd, &self.rises[start..start + S::i32s::LEN], index);
            // Lanes beyond this part get nonsense, which a later part replaces.
            let is_reached = index.simd_ge(S::i32s::splat(simd, 0));
            values = if part == 0 { new_values } else { is_reached.select(new_values, values) };
            rises = if part == 0 { new_rises } else { is_reached.select(new_rises, rises) };
        }
        (values, rises)
    }

    /// The values and rises at the entries `first + ahead`, wherever they lie.
    #[inline(always)]
    fn gathered<S: Simd>(&self, simd: S, first: usize, ahead: S::i32s) -> (S::i32s, S::i32s) {
        let (mut values, mut rises) = (ahead, S::i32s::splat(simd, 0));
        for lane in 0..S::i32s::LEN {
            let entry = first.wrapping_add(ahead.as_slice()[lane] as usize) & self.mask;
            values.as_mut_slice()[lane] = self.values[entry];
            rises.as_mut_slice()[lane] = self.rises[entry];
        }
        (values, rises)
    }
}

/// `table[index]` in each lane, for a table of one vector.
#[inline(always)]
fn shuffle<S: Simd>(simd: S, table: &[i32], index: S::i32s) -> S::i32s {
    // The level is known at compile time, so only one of these survives.
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx512) = simd.level().as_avx512() {
        return S::i32s::from_slice(simd, x86::avx512(avx512, table, index.as_slice()).as_slice());
    } else if let Some(avx2) = simd.level().as_avx2() {
        return S::i32s::from_slice(simd, x86::avx2(avx2, table, index.as_slice()).as_slice());
    }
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
