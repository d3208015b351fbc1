//! The innermost loop of the grid fill: from bands to finished rows.

use super::{Strip, TILE, load, store};
use crate::noise::Fractal;
use crate::noise::kernel::lattice::{Band, Lattice, Line};
use crate::noise::simd::{Lanes, MAX_LANES};
use crate::noise::sum::EMPTY_SUM;

/// How far ahead the output is asked for: so many rows, or so many values if rows are short.
const ROWS_AHEAD: usize = 4;
const VALUES_AHEAD: usize = 2048;

/// Rows of a tile that lie in the strips' current bands.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) strips: &'a [Strip],
    pub(super) first: usize,
    pub(super) columns: usize,
    /// From one row to the next in the output.
    pub(super) stride: usize,
}

impl Rows<'_> {
    /// Fills `count` rows, up to `R` at a time, since those share each load of a band.
    #[inline(always)]
    pub(super) fn fill<L: Lanes, const GRADIENTS: bool, const R: usize>(
        mut self,
        l: L,
        fractal: Fractal,
        count: usize,
        out: &mut [f32],
    ) {
        let (end, mut start) = (self.first + count, 0);
        // Only the widest level has the registers for sixteen sums.
        while R > 1 && L::LEN == MAX_LANES && self.first + R <= end {
            self.fill_together::<L, GRADIENTS, R>(l, fractal, &mut out[start..]);
            (self.first, start) = (self.first + R, start + R * self.stride);
        }
        while self.first < end {
            self.fill_together::<L, GRADIENTS, 1>(l, fractal, &mut out[start..]);
            (self.first, start) = (self.first + 1, start + self.stride);
        }
    }

    /// Fills the first `R` rows.
    #[inline(always)]
    fn fill_together<L: Lanes, const GRADIENTS: bool, const R: usize>(
        self,
        l: L,
        fractal: Fractal,
        out: &mut [f32],
    ) {
        let mut column = self.fill_groups::<L, GRADIENTS, R, 4>(l, fractal, out);
        while column < self.columns {
            let sums = self.sums::<L, GRADIENTS, R, 1>(l, fractal, column);
            for row in 0..R {
                l.store_some(sums[row][0], &mut out[row * self.stride..][column..self.columns]);
            }
            column += L::LEN;
        }
    }

    /// Fills as many columns as make whole groups of `N` vectors, and returns how many that is.
    #[inline(always)]
    fn fill_groups<L: Lanes, const GRADIENTS: bool, const R: usize, const N: usize>(
        self,
        l: L,
        fractal: Fractal,
        out: &mut [f32],
    ) -> usize {
        let groups = self.columns.min(TILE) / (N * L::LEN);
        let ahead = (ROWS_AHEAD * self.stride).max(if self.stride == self.columns {
            VALUES_AHEAD
        } else {
            0
        });
        for group in 0..groups {
            let column = group * N * L::LEN;
            let sums = self.sums::<L, GRADIENTS, R, N>(l, fractal, column);
            for row in 0..R {
                let out = &mut out[row * self.stride + column..][..N * L::LEN];
                store(l, sums[row], out);
                // The CPU does not foresee writes that hop from row to row.
                for line in out.chunks(MAX_LANES) {
                    l.prefetch(line.as_ptr().wrapping_add(ahead));
                }
            }
        }
        groups * N * L::LEN
    }

    /// The finished noise in `N` vectors of each of `R` rows.
    #[inline(always)]
    fn sums<L: Lanes, const GRADIENTS: bool, const R: usize, const N: usize>(
        self,
        l: L,
        fractal: Fractal,
        column: usize,
    ) -> [[L::F; N]; R] {
        let mut sums = [[l.splat(EMPTY_SUM); N]; R];
        // With the first octave out of the loop, the compiler drops its additions.
        if let [first, rest @ ..] = self.strips {
            self.add::<L, GRADIENTS, R, N>(l, first, fractal, column, &mut sums);
            for strip in rest {
                self.add::<L, GRADIENTS, R, N>(l, strip, fractal, column, &mut sums);
            }
        }
        for sum in sums.as_flattened_mut() {
            *sum = fractal.finish::<L>(*sum);
        }
        sums
    }

    #[inline(always)]
    fn add<L: Lanes, const GRADIENTS: bool, const R: usize, const N: usize>(
        self,
        l: L,
        strip: &Strip,
        fractal: Fractal,
        column: usize,
        sums: &mut [[L::F; N]; R],
    ) {
        let fractions = &strip.fractions[self.first..][..R];
        let fades = &strip.fades[self.first..][..R];
        let bands = &strip.bands[4 * column..][..4 * N * L::LEN];
        for vector in 0..N {
            let [a, b, c, d] = load(l, &bands[4 * vector * L::LEN..]);
            let (lower, change) = (Line { height: a, rise: b }, Line { height: c, rise: d });
            for row in 0..R {
                let (fraction, fade) = (l.splat(fractions[row]), l.splat(fades[row]));
                let value =
                    Lattice::<GRADIENTS>::inside::<L>(Band { lower, change }, fraction, fade);
                sums[row][vector] = sums[row][vector] + fractal.shape(l, value, strip.gain);
            }
        }
    }
}
