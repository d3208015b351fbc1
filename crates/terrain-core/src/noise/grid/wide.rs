//! A wide tile of Perlin or value noise.
//!
//! Every octave's bands are kept across the tile, and renewed when y crosses a lattice line. The sum
//! over the octaves stays in registers, and the output is written once and in order.

use super::axis::{MAX_COLUMNS, MAX_ROWS, Runs};
use super::bands::band;
use super::{Tables, Tile};
use crate::noise::Fractal;
use crate::noise::kernel::lattice::Lattice;
use crate::noise::simd::{LINE, Lanes, MAX_LANES, VectorLevel, with_lanes};
use crate::noise::sum::EMPTY_SUM;

/// How far ahead the output is asked for: so many rows, or so many values if rows are short.
const ROWS_AHEAD: usize = 4;
const VALUES_AHEAD: usize = 2048;

pub(super) fn fill<const GRADIENTS: bool, const D: usize>(
    tile: &Tile<'_, D>,
    tables: &mut [Tables],
    _: &mut [f32],
    out: &mut [f32],
) {
    let &Tile {
        level, sum, size: [columns, rows, layers], strides: [stride, layer_stride], ..
    } = tile;
    for layer in 0..layers {
        // In 2D the bands go on from the tile to the south.
        if D == 3 || tile.corner[1] == 0 {
            for Tables { axes: [_, _, zs], bands, .. } in &mut *tables {
                bands.start(layer > 0 && zs.term(1, layer) == zs.term(1, layer - 1));
            }
        }
        for (part, first) in (0..rows).step_by(MAX_ROWS).enumerate() {
            for run in Runs::common(tables.iter().map(|tables| tables.axes[1].runs_in(part))) {
                let run = first + run.start..first + run.end;
                let mut crossing = crossing_octaves(tables, run.start);
                while crossing != 0 {
                    let number = crossing.trailing_zeros() as usize;
                    let Tables { axes, bands, .. } = &mut tables[number];
                    bands.move_to::<GRADIENTS, D>(
                        level,
                        &sum.octaves[number],
                        axes,
                        [run.start, layer],
                    );
                    crossing &= crossing - 1;
                }
                let out = &mut out[layer * layer_stride + run.start * stride..];
                let rows = Rows { tables, first: run.start, columns, stride };
                rows.fill_on::<GRADIENTS>(level, sum.fractal, run.len(), out);
            }
        }
    }
}

/// A bit for each octave that enters another cell at this row. One loop over these is mispredicted
/// less often than a test of each octave.
fn crossing_octaves(tables: &[Tables], row: usize) -> u32 {
    let crosses = |Tables { axes: [_, ys, _], .. }: &Tables| {
        row == 0 || ys.term(1, row) != ys.term(1, row - 1)
    };
    tables.iter().rev().fold(0, |bits, tables| bits << 1 | u32::from(crosses(tables)))
}

/// Rows of a tile that lie in the current bands.
#[derive(Clone, Copy)]
struct Rows<'a> {
    tables: &'a [Tables],
    first: usize,
    columns: usize,
    /// From one row to the next in the output.
    stride: usize,
}

impl Rows<'_> {
    #[inline(never)]
    fn fill_on<const GRADIENTS: bool>(
        self,
        level: VectorLevel,
        fractal: Fractal,
        count: usize,
        out: &mut [f32],
    ) {
        // Naming the fractal in an arm takes its tests out of the innermost loop.
        match fractal {
            Fractal::Fbm => {
                with_lanes!(level, l => self.fill::<_, GRADIENTS, 4>(l, Fractal::Fbm, count, out))
            }
            other => with_lanes!(level, l => self.fill::<_, GRADIENTS, 1>(l, other, count, out)),
        }
    }

    /// Fills `count` rows, up to `R` at a time, since those share each load of a band.
    #[inline(always)]
    fn fill<L: Lanes, const GRADIENTS: bool, const R: usize>(
        mut self,
        l: L,
        fractal: Fractal,
        count: usize,
        out: &mut [f32],
    ) {
        let (end, mut start) = (self.first + count, 0);
        // Only the widest level has the registers for sixteen sums.
        if const { R > 1 && L::LEN == MAX_LANES } {
            while self.first + R <= end {
                self.fill_together::<L, GRADIENTS, R>(l, fractal, &mut out[start..]);
                (self.first, start) = (self.first + R, start + R * self.stride);
            }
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
        let groups = self.columns.min(MAX_COLUMNS) / (N * L::LEN);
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
                for vector in 0..N {
                    l.store(sums[row][vector], &mut out[vector * L::LEN..]);
                }
                // The CPU does not foresee writes that hop from row to row.
                for line in out.chunks(LINE) {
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
        if let [first, rest @ ..] = self.tables {
            self.add::<L, GRADIENTS, R, N>(l, first, fractal, column, &mut sums);
            for tables in rest {
                self.add::<L, GRADIENTS, R, N>(l, tables, fractal, column, &mut sums);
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
        Tables { axes: [_, ys, _], bands, gain }: &Tables,
        fractal: Fractal,
        column: usize,
        sums: &mut [[L::F; N]; R],
    ) {
        let fractions = &ys.fractions.0[self.first..][..R];
        let fades = &ys.fades.0[self.first..][..R];
        let bands = bands.of_columns::<L, GRADIENTS, N>(column);
        for vector in 0..N {
            let band = band::<L, GRADIENTS>(l, bands, vector);
            for row in 0..R {
                let (fraction, fade) = (l.splat(fractions[row]), l.splat(fades[row]));
                let value = Lattice::<GRADIENTS>::inside::<L>(band, fraction, fade);
                sums[row][vector] = sums[row][vector] + fractal.shape(l, value, *gain);
            }
        }
    }
}
