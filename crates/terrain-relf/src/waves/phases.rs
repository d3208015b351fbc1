//! A wave's phase on a grid is one term for the column plus one for the row. These are the tables.

use super::{BAND_ROWS, Buffer, FRACTION, FRACTION_BITS, Field, MAX_LANES, MAX_WAVES, fixed};

/// The columns' terms, by block of columns and then by wave.
pub(super) struct Columns {
    /// The entry of the block's hindmost column.
    pub(super) firsts: Buffer<i32>,
    /// How far past the start of that entry each column is.
    pub(super) leads: Buffer<i32>,
    /// For each wave, how many times a block's width of entries it can touch in one block.
    pub(super) spans: [usize; MAX_WAVES],
}

impl Columns {
    /// `xs` must be whole blocks of `lanes`, in rising or falling order.
    #[inline(always)]
    pub(super) fn new(field: &Field, xs: &[f64], lanes: usize) -> Self {
        let count = field.waves.len();
        let period = field.profile.mask << FRACTION_BITS | FRACTION;
        let mut firsts = Buffer::zeros(xs.len() / lanes * count);
        let mut leads = Buffer::zeros(xs.len() * count);
        let mut longest = [0; MAX_WAVES];
        let blocks = firsts.chunks_exact_mut(count).zip(leads.chunks_exact_mut(count * lanes));
        for (xs, (firsts, leads)) in xs.chunks_exact(lanes).zip(blocks) {
            let mut places = [0; MAX_LANES];
            for (place, &x) in places.iter_mut().zip(xs) {
                *place = fixed(x);
            }
            let ends = [places[0], places[lanes - 1]];
            let slots = firsts.iter_mut().zip(leads.chunks_exact_mut(lanes));
            for ((wave, longest), (first, leads)) in field.waves.iter().zip(&mut longest).zip(slots)
            {
                let runs_backwards = (wave.rate[0] < 0) != (ends[1] < ends[0]);
                let start = wave.term(0, ends[usize::from(runs_backwards)]) & !FRACTION;
                *first = (start >> FRACTION_BITS) as i32;
                for (lead, &place) in leads.iter_mut().zip(&places) {
                    *lead = (wave.term(0, place).wrapping_sub(start) & period) as i32;
                    *longest = (*longest).max(*lead as u32);
                }
            }
        }
        let spans = longest.map(|lead| ((lead + FRACTION) >> FRACTION_BITS) as usize / lanes + 1);
        Self { firsts, leads, spans }
    }

    /// Whether one block's width of entries always holds all that a block needs.
    pub(super) fn are_all_slow(&self) -> bool {
        self.spans.iter().all(|&span| span == 1)
    }
}

/// The terms of a band's rows, by wave and then by row.
pub(super) struct Rows {
    pub(super) entries: [[i32; BAND_ROWS]; MAX_WAVES],
    pub(super) fractions: [[i32; BAND_ROWS]; MAX_WAVES],
}

impl Rows {
    #[inline(always)]
    pub(super) fn new(field: &Field, ys: &[f64], z: f64) -> Self {
        let mut rows = Self { entries: [[0; _]; _], fractions: [[0; _]; _] };
        for (row, &y) in (0..BAND_ROWS).zip(ys) {
            let (y, z) = (fixed(y), fixed(z));
            for (index, wave) in (0..MAX_WAVES).zip(&field.waves) {
                let phase = wave.row_phase(y, z);
                rows.entries[index][row] = (phase >> FRACTION_BITS) as i32;
                rows.fractions[index][row] = (phase & FRACTION) as i32;
            }
        }
        rows
    }
}
