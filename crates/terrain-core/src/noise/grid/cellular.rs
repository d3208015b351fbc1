//! The fast grid fill for 2D cellular noise.
//!
//! A column has the same nine sites round it all through a lattice row, and over a short run of
//! rows only one or two of them can be the nearest. The rest are dropped once for the whole run.

use std::mem::replace;
use std::ops::Range;

use super::{Strip, TILE, Tile};
use crate::noise::kernel::{AxisPosition, Cellular, Octave};
use crate::noise::simd::{Lanes, MAX_LANES};
use crate::noise::sum::EMPTY_SUM;

/// The rows that are summed at a time.
const ROWS: usize = 32;

/// Consecutive rows of a tile that lie in one lattice row of an octave.
pub(super) struct Run {
    rows: Range<usize>,
    /// The least and the greatest of how far those rows lie into the lattice row.
    ends: [f32; 2],
}

/// A site as seen from a vector of columns.
#[derive(Clone, Copy)]
struct Site<L: Lanes> {
    /// The square of the distance along x.
    across: L::F,
    /// The y of the middle of its cell, from the start of the lattice row.
    middle: f32,
    jitter: L::F,
}

impl<L: Lanes> Site<L> {
    /// The way along y from a row to the site.
    #[inline(always)]
    fn along(&self, l: L, fraction: f32) -> L::F {
        l.splat(self.middle - fraction) + self.jitter
    }
}

impl<const D: usize> Tile<'_, D> {
    #[inline(always)]
    pub(super) fn fill_cellular<L: Lanes>(&self, l: L, strips: &mut [Strip], out: &mut [f32]) {
        self.tabulate(l, strips);
        let mut xs = [0.0; TILE];
        let xs = &mut xs[..self.columns.len().next_multiple_of(L::LEN)];
        let magnitude = self.coordinates(0, self.columns.start, xs);
        let (width, fractal) = (self.window.size()[0] as usize, self.sum.fractal);
        let (mut nearest, mut sums) = ([l.splat(1.0); ROWS], [l.splat(EMPTY_SUM); ROWS]);
        for first in (0..self.rows.len()).step_by(ROWS) {
            let end = self.rows.len().min(first + ROWS);
            strips.iter_mut().for_each(|strip| strip.find_runs(first..end));
            for (column, x) in self.columns.clone().step_by(L::LEN).zip(xs.chunks_exact(L::LEN)) {
                for (octave, strip) in self.sum.octaves.iter().zip(&*strips) {
                    let x = octave.locate(l, 0, l.load_wide(x), magnitude);
                    for run in &strip.runs {
                        search(l, octave, x, strip, run, &mut nearest[run.rows.start - first..]);
                    }
                    for (sum, nearest) in sums.iter_mut().zip(&mut nearest).take(end - first) {
                        let value = Cellular::scaled(l, octave, replace(nearest, l.splat(1.0)));
                        *sum = *sum + fractal.shape(l, value, octave.gain);
                    }
                }
                for (row, sum) in (self.rows.start + first..self.rows.start + end).zip(&mut sums) {
                    let rest = &mut out[row * width..][column..self.columns.end];
                    l.prefetch(rest.as_ptr().wrapping_add(2 * MAX_LANES));
                    l.store_some(fractal.finish::<L>(replace(sum, l.splat(EMPTY_SUM))), rest);
                }
            }
        }
    }
}

impl Strip {
    fn find_runs(&mut self, rows: Range<usize>) {
        self.runs.clear();
        let mut start = rows.start;
        for cells in self.cells[rows].chunk_by(|a, b| a.to_bits() == b.to_bits()) {
            let rows = start..start + cells.len();
            // Rows need not be in order: a period can start again within a cell.
            let widen = |[low, high]: [f32; 2], &next: &f32| [low.min(next), high.max(next)];
            let ends = self.fractions[rows.clone()].iter().fold([1.0, 0.0], widen);
            start = rows.end;
            self.runs.push(Run { rows, ends });
        }
    }
}

/// Lowers each of `nearest` to the least squared distance from that row of the `run` to a site.
#[inline(always)]
fn search<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    x: AxisPosition<L>,
    strip: &Strip,
    Run { rows, ends }: &Run,
    nearest: &mut [L::F],
) {
    let sites = sites(l, octave, x, strip.cells[rows.start].to_bits());
    let fractions = &strip.fractions[rows.clone()];
    // Rounding keeps the order of distances, so these bounds hold to the last bit.
    let (mut closest, mut enough) = ([l.splat(0.0); 9], l.splat(1.0));
    for (site, closest) in sites.iter().zip(&mut closest) {
        let (high, low) = (site.along(l, ends[0]), site.along(l, ends[1]));
        let (least, most) = (l.max(low, l.min(high, l.splat(0.0))), l.max(l.abs(low), l.abs(high)));
        *closest = site.across + least * least;
        enough = l.min(enough, site.across + most * most);
    }
    for (site, &closest) in sites.iter().zip(&closest) {
        if l.any(l.at_least(enough, closest)) {
            for (nearest, &fraction) in nearest.iter_mut().zip(fractions) {
                let along = site.along(l, fraction);
                *nearest = l.min(*nearest, site.across + along * along);
            }
        }
    }
}

#[inline(always)]
fn sites<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    x: AxisPosition<L>,
    row: u32,
) -> [Site<L>; 9] {
    let columns = Cellular::neighbours(l, octave, 0, x);
    let rows = Cellular::neighbours(l, octave, 1, AxisPosition { cell: l.splat_u(row), ..x });
    let mut sites = [Site { across: x.fraction, middle: 0.0, jitter: x.fraction }; 9];
    for (index, site) in sites.iter_mut().enumerate() {
        let (term, to_middle) = columns[index % 3];
        let jitter = Cellular::jitter::<L, D>(l, term ^ rows[index / 3].0);
        let across = to_middle + jitter[0];
        let middle = Cellular::MIDDLES[index / 3];
        *site = Site { across: across * across, middle, jitter: jitter[1] };
    }
    sites
}
