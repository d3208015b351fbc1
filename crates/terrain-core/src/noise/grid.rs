//! The fast grid fill for Perlin and value noise.
//!
//! Inside a lattice row the noise is a [`Band`] for each column, weighted by two numbers that
//! depend on y alone. The fill keeps every octave's bands for a strip of columns and renews them
//! only when y crosses a lattice line. A Perlin sample then costs three multiplications and four
//! additions an octave, in 3D as in 2D, and the output is written once.

use std::cell::Cell;
use std::ops::Range;

use super::kernel::lattice::{Band, Lattice, Line, Span, fade};
use super::kernel::{Octave, Place, Reach};
use super::simd::{Lanes, MAX_LANES, VectorLevel, with_lanes};
use super::sum::Sum;
use super::{Basis, Fractal};
use crate::Window;

/// The most columns and rows in a tile.
const TILE: usize = 256;
/// The vectors that are summed side by side, to share the loads of each row's weights.
const GROUP: usize = 4;

thread_local! {
    /// Kept between calls, so that a fill allocates nothing once it has run.
    static SCRATCH: Cell<Vec<f32>> = const { Cell::new(Vec::new()) };
}

/// Fills `out` if the basis has a fast fill, and says whether it did.
pub(super) fn try_fill<const D: usize>(
    level: VectorLevel,
    sum: &Sum<D>,
    window: &Window<D>,
    out: &mut [f32],
) -> bool {
    let fill_tile = match sum.basis {
        Basis::Perlin => fill_tile::<true, D>,
        Basis::Value => fill_tile::<false, D>,
        Basis::Simplex | Basis::Cellular => return false,
    };
    if out.is_empty() {
        return true;
    }
    let mut scratch = SCRATCH.try_with(Cell::take).unwrap_or_default();
    let runs = |axis: usize| {
        let side = window.size()[axis] as usize;
        (0..side).step_by(TILE).map(move |start| start..side.min(start + TILE))
    };
    for rows in runs(1) {
        for columns in runs(0) {
            let tile = Tile { sum, window, columns, rows: rows.clone() };
            fill_tile(level, &tile, &mut scratch, out);
        }
    }
    // This fails only while the thread is shutting down, when there is nothing to keep it for.
    let _ = SCRATCH.try_with(|kept| kept.set(scratch));
    true
}

/// Some columns and rows of a window, through all its layers.
struct Tile<'a, const D: usize> {
    sum: &'a Sum<D>,
    window: &'a Window<D>,
    columns: Range<usize>,
    rows: Range<usize>,
}

fn fill_tile<const GRADIENTS: bool, const D: usize>(
    level: VectorLevel,
    tile: &Tile<'_, D>,
    scratch: &mut Vec<f32>,
    out: &mut [f32],
) {
    let mut tables = Tables::new(tile, scratch);
    with_lanes!(level, l => tile.fill::<_, GRADIENTS>(l, &mut tables, out));
}

/// What is kept for a tile. Each table has a run for each octave.
struct Tables<'a> {
    /// The padded numbers of columns and rows.
    width: usize,
    height: usize,
    /// For each vector of columns, the four vectors of a `Span`.
    spans: &'a mut [f32],
    /// For each vector of columns, the four vectors of the current `Band`.
    bands: &'a mut [f32],
    /// For each vector of columns, the two vectors of that band's upper `Line`.
    uppers: &'a mut [f32],
    /// For each row: the bits of its cell, its fraction and its fade.
    cells: &'a mut [f32],
    fractions: &'a mut [f32],
    fades: &'a mut [f32],
}

impl<'a> Tables<'a> {
    fn new<const D: usize>(tile: &Tile<'_, D>, scratch: &'a mut Vec<f32>) -> Self {
        let width = tile.columns.len().next_multiple_of(MAX_LANES);
        let height = tile.rows.len().next_multiple_of(MAX_LANES);
        let octaves = tile.sum.octaves.len();
        let needed = octaves * (10 * width + 3 * height) + MAX_LANES;
        scratch.resize(scratch.len().max(needed), 0.0);
        let misalignment = scratch.as_ptr().addr() / size_of::<f32>() % MAX_LANES;
        let mut rest = &mut scratch[MAX_LANES - misalignment..];
        let mut table = |len: usize| rest.split_off_mut(..octaves * len).unwrap_or_default();
        Self {
            width,
            height,
            spans: table(4 * width),
            bands: table(4 * width),
            uppers: table(2 * width),
            cells: table(height),
            fractions: table(height),
            fades: table(height),
        }
    }
}

impl<const D: usize> Tile<'_, D> {
    #[inline(always)]
    fn fill<L: Lanes, const GRADIENTS: bool>(
        &self,
        l: L,
        tables: &mut Tables<'_>,
        out: &mut [f32],
    ) {
        self.tabulate(l, tables);
        let size = self.window.size();
        let (width, height) = (size[0] as usize, size[1] as usize);
        for (layer, plane) in out.chunks_exact_mut(width * height).enumerate() {
            let mut z = [self.window.coordinate(D - 1, layer as u32)];
            self.sum.prepare(D - 1, &mut z);
            for (row, y) in self.rows.clone().enumerate() {
                for (number, octave) in self.sum.octaves.iter().enumerate() {
                    let at = number * tables.height + row;
                    let cell = tables.cells[at].to_bits();
                    let last = (row > 0).then(|| tables.cells[at - 1].to_bits());
                    if last != Some(cell) {
                        let adjoins = last == Some(cell.wrapping_sub(1));
                        tables.renew::<L, GRADIENTS, D>(l, number, octave, cell, z[0], adjoins);
                    }
                }
                let out = &mut plane[y * width..][self.columns.clone()];
                // Naming the fractal in each arm takes its tests out of the innermost loop.
                match self.sum.fractal {
                    Fractal::Fbm => self.row::<L, GRADIENTS>(l, tables, Fractal::Fbm, row, out),
                    other => self.row::<L, GRADIENTS>(l, tables, other, row, out),
                }
            }
        }
    }

    /// Works out all that depends on x alone or on y alone.
    #[inline(always)]
    fn tabulate<L: Lanes>(&self, l: L, tables: &mut Tables<'_>) {
        let mut coordinates = [0.0; TILE];
        let xs = &mut coordinates[..tables.width];
        let reach = self.coordinates(0, self.columns.start, xs);
        let runs = tables.spans.chunks_exact_mut(4 * tables.width);
        for (octave, spans) in self.sum.octaves.iter().zip(runs) {
            for (x, slot) in xs.chunks_exact(L::LEN).zip(spans.chunks_exact_mut(4 * L::LEN)) {
                let Span { terms, fraction, fade } = Span::new(l, octave, 0, l.load_wide(x), reach);
                store(l, [l.float(terms[0]), l.float(terms[1]), fraction, fade], slot);
            }
        }
        let ys = &mut coordinates[..tables.height];
        let reach = self.coordinates(1, self.rows.start, ys);
        for (number, octave) in self.sum.octaves.iter().enumerate() {
            for (vector, y) in ys.chunks_exact(L::LEN).enumerate() {
                let Place { cell, fraction } = octave.locate(l, 1, l.load_wide(y), reach);
                let at = number * tables.height + vector * L::LEN;
                l.store(l.float(cell), &mut tables.cells[at..]);
                l.store(fraction, &mut tables.fractions[at..]);
                l.store(fade::<L>(fraction), &mut tables.fades[at..]);
            }
        }
    }

    #[inline(always)]
    fn coordinates(&self, axis: usize, start: usize, out: &mut [f64]) -> Reach {
        for (offset, coordinate) in out.iter_mut().enumerate() {
            *coordinate = self.window.coordinate(axis, (start + offset) as u32);
        }
        self.sum.prepare(axis, out)
    }

    #[inline(always)]
    fn row<L: Lanes, const GRADIENTS: bool>(
        &self,
        l: L,
        tables: &Tables<'_>,
        fractal: Fractal,
        row: usize,
        out: &mut [f32],
    ) {
        let mut column = 0;
        let mut groups = out.chunks_exact_mut(GROUP * L::LEN);
        for group in &mut groups {
            store(l, self.sums::<L, GRADIENTS, GROUP>(l, tables, fractal, row, column), group);
            column += GROUP * L::LEN;
        }
        for rest in groups.into_remainder().chunks_mut(L::LEN) {
            let [sum] = self.sums::<L, GRADIENTS, 1>(l, tables, fractal, row, column);
            if rest.len() == L::LEN {
                l.store(sum, rest);
            } else {
                let mut whole = [0.0; MAX_LANES];
                l.store(sum, &mut whole);
                rest.copy_from_slice(&whole[..rest.len()]);
            }
            column += L::LEN;
        }
    }

    /// The finished noise in `N` vectors of a row.
    #[inline(always)]
    fn sums<L: Lanes, const GRADIENTS: bool, const N: usize>(
        &self,
        l: L,
        tables: &Tables<'_>,
        fractal: Fractal,
        row: usize,
        column: usize,
    ) -> [L::F; N] {
        let mut sums = [l.splat(0.0); N];
        for (number, octave) in self.sum.octaves.iter().enumerate() {
            let at = number * tables.height + row;
            let (fraction, fade) = (l.splat(tables.fractions[at]), l.splat(tables.fades[at]));
            let bands = &tables.bands[4 * (number * tables.width + column)..][..4 * N * L::LEN];
            for vector in 0..N {
                let [a, b, c, d] = load(l, &bands[4 * vector * L::LEN..]);
                let (lower, change) = (Line { height: a, rise: b }, Line { height: c, rise: d });
                let value =
                    Lattice::<GRADIENTS>::inside::<L>(Band { lower, change }, fraction, fade);
                sums[vector] = sums[vector] + fractal.shape(l, value, octave.gain);
            }
        }
        for sum in &mut sums {
            *sum = fractal.finish::<L>(*sum);
        }
        sums
    }
}

impl Tables<'_> {
    /// Moves one octave's bands to the lattice row `cell`. If that `adjoins` the last one, their
    /// shared line is not worked out again.
    #[inline(always)]
    fn renew<L: Lanes, const GRADIENTS: bool, const D: usize>(
        &mut self,
        l: L,
        number: usize,
        octave: &Octave<D>,
        cell: u32,
        z: f64,
        adjoins: bool,
    ) {
        let y = octave.terms(l, 1, l.splat_u(cell));
        let z = Span::new(l, octave, D - 1, l.splat_wide(z), Reach::Far);
        let (start, end) = (number * self.width, (number + 1) * self.width);
        let spans = self.spans[4 * start..4 * end].chunks_exact(4 * L::LEN);
        let bands = self.bands[4 * start..4 * end].chunks_exact_mut(4 * L::LEN);
        let uppers = self.uppers[2 * start..2 * end].chunks_exact_mut(2 * L::LEN);
        for ((span, band), kept) in spans.zip(bands).zip(uppers) {
            let [west, east, fraction, fade] = load(l, span);
            let x = Span { terms: [l.bits(west), l.bits(east)], fraction, fade };
            let lower = if adjoins {
                let [height, rise] = load(l, kept);
                Line { height, rise }
            } else {
                Lattice::<GRADIENTS>::line(l, octave, x, y[0], z)
            };
            let upper = Lattice::<GRADIENTS>::line(l, octave, x, y[1], z);
            let Band { lower, change } = Lattice::<GRADIENTS>::band(lower, upper);
            store(l, [lower.height, lower.rise, change.height, change.rise], band);
            store(l, [upper.height, upper.rise], kept);
        }
    }
}

#[inline(always)]
fn load<L: Lanes, const N: usize>(l: L, from: &[f32]) -> [L::F; N] {
    let mut vectors = [l.splat(0.0); N];
    for index in 0..N {
        vectors[index] = l.load(&from[index * L::LEN..]);
    }
    vectors
}

#[inline(always)]
fn store<L: Lanes, const N: usize>(l: L, vectors: [L::F; N], to: &mut [f32]) {
    for index in 0..N {
        l.store(vectors[index], &mut to[index * L::LEN..]);
    }
}
