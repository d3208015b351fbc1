//! The vector kernel. It is all integer arithmetic, so every level gives the same bits.
//!
//! A wave seldom advances a whole entry from one column to the next. The entries that a vector of
//! columns needs then lie side by side, and one load and one shuffle stand in for a gather.
//! At wider steps it takes a few of each, and only at very wide ones a true gather.
//!
//! Everything is `#[inline(always)]`: code that is not inlined into the dispatching function is
//! compiled without its CPU features.

use fearless_simd::prelude::*;

use super::{BAND_ROWS, FRACTION, FRACTION_BITS, Field, MAX_LANES, MAX_WAVES, Profile, fixed};

/// What the columns add to each wave's phase, by block of one vector and then by wave.
pub(super) struct Columns {
    /// The term of the block's hindmost column.
    hindmost: Vec<u32>,
    /// How far ahead of that each column is.
    leads: Vec<i32>,
    /// For each wave, the vectors it takes to hold the entries that it crosses in any block.
    spans: [usize; MAX_WAVES],
}

impl Columns {
    #[inline(always)]
    pub(super) fn new<S: Simd>(_simd: S, field: &Field, xs: &[f64]) -> Self {
        let lanes = S::i32s::LEN;
        let period = field.profile.mask << FRACTION_BITS | FRACTION;
        let count = xs.len().div_ceil(lanes) * field.waves.len();
        let mut columns = Self {
            hindmost: Vec::with_capacity(count),
            leads: Vec::with_capacity(count * lanes),
            spans: [1; MAX_WAVES],
        };
        for block in xs.chunks(lanes) {
            let mut places = [fixed(block[block.len() - 1]); MAX_LANES];
            for (place, &x) in places.iter_mut().zip(block) {
                *place = fixed(x);
            }
            let ends = [places[0], places[lanes - 1]];
            for (wave, span) in field.waves.iter().zip(&mut columns.spans) {
                let runs_backwards = (wave.rate[0] < 0) != (ends[1] < ends[0]);
                let hindmost = wave.term(0, ends[usize::from(runs_backwards)]);
                let (mut leads, mut longest) = ([0; MAX_LANES], 0);
                for (lead, &place) in leads.iter_mut().zip(&places[..lanes]) {
                    *lead = (wave.term(0, place).wrapping_sub(hindmost) & period) as i32;
                    longest = longest.max(*lead);
                }
                let furthest_entry = (longest as u32 + FRACTION) >> FRACTION_BITS;
                *span = (furthest_entry as usize / lanes + 1).max(*span);
                columns.hindmost.push(hindmost);
                columns.leads.extend_from_slice(&leads[..lanes]);
            }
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
    let (lanes, waves) = (S::i32s::LEN, field.waves.len());
    let (stride, tables) = (sums.len() / BAND_ROWS, Tables::new(&field.profile));
    let (mut places, z) = ([0; BAND_ROWS], fixed(z));
    for (place, &y) in places.iter_mut().zip(ys) {
        *place = fixed(y);
    }
    let mut row_phases = [[0; BAND_ROWS]; MAX_WAVES];
    for (phases, wave) in row_phases.iter_mut().zip(&field.waves) {
        for (phase, y) in phases.iter_mut().zip(places) {
            *phase = wave.row_phase(y, z);
        }
    }

    let blocks =
        columns.hindmost.chunks_exact(waves).zip(columns.leads.chunks_exact(waves * lanes));
    for (block, (hindmost, leads)) in blocks.enumerate() {
        let mut totals = [S::i32s::splat(simd, 0); BAND_ROWS];
        let terms = hindmost.iter().zip(leads.chunks_exact(lanes));
        for (((&hindmost, leads), phases), &span) in terms.zip(&row_phases).zip(&columns.spans) {
            let leads = S::i32s::from_slice(simd, leads);
            // One loop for each case keeps the test out of the rows.
            macro_rules! add_to_rows {
                ($method:ident($($more:expr)?)) => {
                    for row in 0..BAND_ROWS {
                        let start = hindmost.wrapping_add(phases[row]);
                        totals[row] += tables.$method::<S, SMOOTH>(simd, start, leads, $($more)?);
                    }
                };
            }
            match span {
                1 => add_to_rows!(shuffled(1)),
                _ if span <= lanes / 2 => add_to_rows!(shuffled(span)),
                _ => add_to_rows!(gathered()),
            }
        }
        for (row, total) in totals.into_iter().enumerate() {
            total.store_slice(&mut sums[row * stride + block * lanes..][..lanes]);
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
    fn new(profile: &'a Profile) -> Self {
        let mask = profile.mask as usize;
        let length = mask + MAX_LANES;
        Self { values: &profile.values[..length], rises: &profile.rises[..length], mask }
    }

    /// A wave at the phases `start + leads`, which all lie within `span` vectors of entries.
    #[inline(always)]
    fn shuffled<S: Simd, const SMOOTH: bool>(
        &self,
        simd: S,
        start: u32,
        leads: S::i32s,
        span: usize,
    ) -> S::i32s {
        let lanes = S::i32s::LEN;
        let phases = leads + (start & FRACTION) as i32;
        let entries = phases >> FRACTION_BITS;
        let (mut values, mut rises) = (entries, entries);
        for part in 0..span {
            let first = ((start >> FRACTION_BITS) as usize + part * lanes) & self.mask;
            let index = entries - (part * lanes) as i32;
            let new_values = shuffle(simd, &self.values[first..first + lanes], index);
            let new_rises = shuffle(simd, &self.rises[first..first + lanes], index);
            // Lanes beyond this part get nonsense, which a later part replaces.
            let is_reached = index.simd_ge(S::i32s::splat(simd, 0));
            values = if part == 0 { new_values } else { is_reached.select(new_values, values) };
            rises = if part == 0 { new_rises } else { is_reached.select(new_rises, rises) };
        }
        if SMOOTH { interpolate::<S>(values, rises, phases) } else { values }
    }

    /// A wave at the phases `start + leads`, wherever they lie.
    #[inline(always)]
    fn gathered<S: Simd, const SMOOTH: bool>(
        &self,
        simd: S,
        start: u32,
        leads: S::i32s,
    ) -> S::i32s {
        let phases = leads + start as i32;
        let entries = phases >> FRACTION_BITS;
        let (mut values, mut rises) = (entries, S::i32s::splat(simd, 0));
        for lane in 0..S::i32s::LEN {
            let entry = entries.as_slice()[lane] as usize & self.mask;
            values.as_mut_slice()[lane] = self.values[entry];
            rises.as_mut_slice()[lane] = self.rises[entry];
        }
        if SMOOTH { interpolate::<S>(values, rises, phases) } else { values }
    }
}

#[inline(always)]
fn interpolate<S: Simd>(values: S::i32s, rises: S::i32s, phases: S::i32s) -> S::i32s {
    (values << FRACTION_BITS) + rises * (phases & FRACTION as i32)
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

/// Shuffles of whole lanes, which the portable operations can only do byte by byte.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86 {
    #[cfg(target_arch = "x86")]
    use std::arch::x86::{_mm256_permutevar8x32_epi32, _mm512_permutexvar_epi32};
    #[cfg(target_arch = "x86_64")]
    use std::arch::x86_64::{_mm256_permutevar8x32_epi32, _mm512_permutexvar_epi32};

    use fearless_simd::prelude::*;
    use fearless_simd::{Avx2, Avx512, i32x8, i32x16};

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
