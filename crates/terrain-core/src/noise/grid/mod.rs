//! The fast grid fill for Perlin and value noise. Cellular noise borrows its tiles and tables.
//!
//! Inside a lattice row the noise is a `Band` for each column, weighted by two numbers that
//! depend on y alone. The fill keeps every octave's bands for a strip of columns and renews them
//! only when y crosses a lattice line. A Perlin sample then costs three multiplications and four
//! additions an octave, in 3D as in 2D, and the output is written once.

mod cellular;
mod rows;
mod strip;

use std::cell::Cell;
use std::ops::Range;

use self::rows::Rows;
use self::strip::Strip;
use super::kernel::lattice::{Span, fade};
use super::kernel::{AxisPosition, Magnitude};
use super::simd::{Lanes, VectorLevel, with_lanes};
use super::sum::Sum;
use super::{Basis, Fractal};
use crate::Window;

/// The most columns and rows in a tile.
const TILE: usize = 256;

thread_local! {
    /// Kept between calls, so that a fill allocates nothing once it has run.
    static SCRATCH: Cell<Vec<Strip>> = const { Cell::new(Vec::new()) };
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
        Basis::Cellular if D == 2 => fill_cellular_tile,
        Basis::Simplex | Basis::Cellular => return false,
    };
    if out.is_empty() {
        return true;
    }
    let mut scratch = SCRATCH.try_with(Cell::take).unwrap_or_default();
    let octaves = sum.octaves.len();
    scratch.resize_with(scratch.len().max(octaves), || Strip::EMPTY);
    let runs = |axis: usize| {
        let side = window.size()[axis] as usize;
        (0..side).step_by(TILE).map(move |start| start..side.min(start + TILE))
    };
    for rows in runs(1) {
        for columns in runs(0) {
            let tile = Tile { sum, window, columns, rows: rows.clone() };
            fill_tile(level, &tile, &mut scratch[..octaves], out);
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
    strips: &mut [Strip],
    out: &mut [f32],
) {
    with_lanes!(level, l => tile.fill::<_, GRADIENTS>(l, strips, out));
}

fn fill_cellular_tile<const D: usize>(
    level: VectorLevel,
    tile: &Tile<'_, D>,
    strips: &mut [Strip],
    out: &mut [f32],
) {
    if D == 2 {
        with_lanes!(level, l => tile.fill_cellular(l, strips, out));
    }
}

impl<const D: usize> Tile<'_, D> {
    #[inline(always)]
    fn fill<L: Lanes, const GRADIENTS: bool>(&self, l: L, strips: &mut [Strip], out: &mut [f32]) {
        let crossings = self.tabulate(l, strips);
        let runs = rows_until_crossing(&crossings[..self.rows.len()]);
        let size = self.window.size();
        let (width, height) = (size[0] as usize, size[1] as usize);
        let vectors = self.columns.len().div_ceil(L::LEN);
        for (layer, plane) in out.chunks_exact_mut(width * height).enumerate() {
            let mut z = [self.window.coordinate(D - 1, layer as u32)];
            self.sum.prepare(D - 1, &mut z);
            if D == 3 {
                for (strip, octave) in strips.iter_mut().zip(&self.sum.octaves) {
                    strip.enter_layer(octave, layer, z[0]);
                }
            }
            let mut row = 0;
            while row < self.rows.len() {
                let mut crossed = crossings[row];
                while crossed != 0 {
                    let number = crossed.trailing_zeros() as usize;
                    let octave = &self.sum.octaves[number];
                    strips[number].renew::<L, GRADIENTS, D>(l, octave, vectors, row, z[0]);
                    crossed &= crossed - 1;
                }
                let out = &mut plane[(self.rows.start + row) * width + self.columns.start..];
                let rows = Rows { strips, first: row, columns: self.columns.len(), stride: width };
                let count = usize::from(runs[row]) + 1;
                // Naming the fractal in an arm takes its tests out of the innermost loop.
                match self.sum.fractal {
                    Fractal::Fbm => rows.fill::<L, GRADIENTS, 4>(l, Fractal::Fbm, count, out),
                    other => rows.fill::<L, GRADIENTS, 1>(l, other, count, out),
                }
                row += count;
            }
        }
    }

    /// Works out all that depends on x alone or on y alone. Gives, for each row, a bit for each
    /// octave that enters another lattice row there.
    #[inline(always)]
    fn tabulate<L: Lanes>(&self, l: L, strips: &mut [Strip]) -> [u32; TILE] {
        let (mut xs, mut ys, mut crossings) = ([0.0; TILE], [0.0; TILE], [0; TILE]);
        let xs = &mut xs[..self.columns.len().next_multiple_of(L::LEN)];
        let ys = &mut ys[..self.rows.len().next_multiple_of(L::LEN)];
        let x_magnitude = self.coordinates(0, self.columns.start, xs);
        let y_magnitude = self.coordinates(1, self.rows.start, ys);
        for (number, (octave, strip)) in self.sum.octaves.iter().zip(strips).enumerate() {
            strip.gain = octave.gain;
            for (x, slot) in xs.chunks_exact(L::LEN).zip(strip.spans.chunks_exact_mut(4 * L::LEN)) {
                let x = Span::new(l, octave, 0, l.load_wide(x), x_magnitude);
                store(l, [l.float(x.terms[0]), l.float(x.terms[1]), x.fraction, x.fade], slot);
            }
            for (vector, y) in ys.chunks_exact(L::LEN).enumerate() {
                let AxisPosition { cell, fraction } =
                    octave.locate(l, 1, l.load_wide(y), y_magnitude);
                l.store(l.float(cell), &mut strip.cells[vector * L::LEN..]);
                l.store(fraction, &mut strip.fractions[vector * L::LEN..]);
                l.store(fade::<L>(fraction), &mut strip.fades[vector * L::LEN..]);
            }
            crossings[0] |= 1 << number;
            for row in 1..ys.len() {
                let crossed = strip.cells[row].to_bits() != strip.cells[row - 1].to_bits();
                crossings[row] |= u32::from(crossed) << number;
            }
        }
        crossings
    }

    #[inline(always)]
    fn coordinates(&self, axis: usize, start: usize, out: &mut [f64]) -> Magnitude {
        for (offset, coordinate) in out.iter_mut().enumerate() {
            *coordinate = self.window.coordinate(axis, (start + offset) as u32);
        }
        self.sum.prepare(axis, out)
    }
}

/// For each row, how many rows follow it before one crosses a lattice line.
#[inline(always)]
fn rows_until_crossing(crossings: &[u32]) -> [u8; TILE] {
    let (mut runs, mut following) = ([0; TILE], 0_u8);
    for (run, &crossed) in runs.iter_mut().zip(crossings).rev() {
        *run = following;
        following = if crossed == 0 { following + 1 } else { 0 };
    }
    runs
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
