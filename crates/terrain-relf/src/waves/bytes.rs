//! The kernel for stepped sums of slow waves, which most windows spend most of their look-ups on.
//!
//! The profile is cut into its low and its high bytes, so that one cheap byte shuffle serves
//! sixteen columns. A column's entry is its own, plus the row's, plus one if their fractions carry.

#![expect(clippy::needless_range_loop, reason = "an index lets the rows unroll into registers")]

use fearless_simd::prelude::*;
use fearless_simd::{i8x32, i16x16, u8x16, u8x32, u16x16};

use super::phases::{Columns, Rows};
use super::{BAND_ROWS, Buffer, FRACTION, FRACTION_BITS, Field, MAX_WAVES};

const LANES: usize = 16;
/// As many rows as have their totals in registers.
const ROWS: usize = 4;
/// Both bytes of a lane look up the same entry, which multiplies its value by this.
const BOTH_BYTES: u16 = 0x0101;
/// Multiplying by this takes that factor out again, modulo 2^16.
const ONE_BYTE: u16 = 0xff01;

/// [`Columns`] in the form that this kernel wants.
pub(super) struct ByteColumns {
    firsts: Buffer<i32>,
    /// For each block and wave: every column's entries past the first, and then the largest
    /// fraction that it can take without a carry.
    leads: Buffer<i16>,
}

impl ByteColumns {
    /// `None` if a wave is too fast for this kernel.
    #[inline(always)]
    pub(super) fn new(field: &Field, xs: &[f64]) -> Option<Self> {
        let columns = Some(Columns::new(field, xs, LANES)).filter(Columns::are_all_slow)?;
        let mut leads = Buffer::zeros(2 * columns.leads.len());
        for (from, to) in columns.leads.chunks_exact(LANES).zip(leads.chunks_exact_mut(2 * LANES)) {
            for lane in 0..LANES {
                to[lane] = (from[lane] >> FRACTION_BITS) as i16 * BOTH_BYTES as i16;
                to[LANES + lane] = (!from[lane] & FRACTION as i32) as i16;
            }
        }
        Some(Self { firsts: columns.firsts, leads })
    }
}

/// Fills a band of `sums`.
#[inline(always)]
pub(super) fn band<S: Simd>(
    simd: S,
    field: &Field,
    columns: &ByteColumns,
    mut rows: Rows,
    sums: &mut [i32],
) {
    // A vector is filled from memory faster with 32 bits than with 16.
    for fraction in rows.fractions[..field.waves.len()].as_flattened_mut() {
        *fraction |= *fraction << 16;
    }
    match &field.profile.bytes[..] {
        [low] => planes(simd, field, [low], columns, &rows, sums),
        [low, high] => planes(simd, field, [low, high], columns, &rows, sums),
        _ => unreachable!("a profile's values have one or two bytes"),
    }
}

#[inline(always)]
fn planes<S: Simd, const BYTES: usize>(
    simd: S,
    field: &Field,
    mut planes: [&[u8]; BYTES],
    columns: &ByteColumns,
    rows: &Rows,
    sums: &mut [i32],
) {
    let (count, stride) = (field.waves.len(), sums.len() / BAND_ROWS);
    let (mask, base) = (field.profile.mask as usize, field.profile.least * count as i32);
    // From this length the compiler can tell that every load is in bounds.
    for plane in &mut planes {
        *plane = &plane[..mask + LANES];
    }
    let blocks =
        columns.firsts.chunks_exact(count).zip(columns.leads.chunks_exact(2 * LANES * count));
    for (block, (firsts, leads)) in blocks.enumerate() {
        for first_row in (0..BAND_ROWS / ROWS).map(|group| group * ROWS) {
            let mut totals = [[u16x16::splat(simd, 0); BYTES]; ROWS];
            for ((wave, &first), leads) in
                (0..MAX_WAVES).zip(firsts).zip(leads.chunks_exact(2 * LANES))
            {
                let entries: i8x32<S> = i16x16::from_slice(simd, &leads[..LANES]).bitcast();
                let room = i16x16::from_slice(simd, &leads[LANES..]);
                for row in 0..ROWS {
                    let fraction = simd.splat_i32x8(rows.fractions[wave][first_row + row]);
                    let carries = fraction.bitcast::<i16x16<S>>().simd_gt(room);
                    let carries = carries.select(i16x16::splat(simd, -1), i16x16::splat(simd, 0));
                    let index: u8x32<S> = (entries - carries.bitcast::<i8x32<S>>()).bitcast();
                    let start = (first + rows.entries[wave][first_row + row]) as usize & mask;
                    for byte in 0..BYTES {
                        let window = u8x16::from_slice(simd, &planes[byte][start..start + LANES]);
                        let values = u8x32::block_splat(window).swizzle_dyn_within_blocks(index);
                        totals[row][byte] += values.bitcast::<u16x16<S>>();
                    }
                }
            }
            for row in 0..ROWS {
                let mut sum = simd.splat_u32x16(base as u32);
                for byte in 0..BYTES {
                    let (first, second) = (totals[row][byte] * ONE_BYTE).widen();
                    sum += first.combine(second) << (8 * byte as u32);
                }
                let slot = &mut sums[(first_row + row) * stride + block * LANES..][..LANES];
                sum.bitcast::<fearless_simd::i32x16<S>>().store_slice(slot);
            }
        }
    }
}
