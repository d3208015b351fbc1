//! A field on a grid: a strip of columns is set up once, and then filled a band of rows at a time.

use std::cell::OnceCell;

use fearless_simd::{Simd, SimdBase, dispatch};
use ndarray::Array2;
use terrain_core::noise::VectorLevel;

use super::bytes::{self, ByteColumns};
use super::kernel::{self, Destination};
use super::phases::{Columns, Rows};
use super::{Arithmetic, Buffer, Field, MAX_LANES, PER_UNIT, Wave, float};

/// The most rows in a band: as many sums as stay in registers.
pub(crate) const BAND_ROWS: usize = 8;
/// The most columns in a strip, so that a band of every field stays in cache.
pub(crate) const STRIP_COLUMNS: usize = 1024;

/// Evaluates an expression compiled for a [`VectorLevel`], so that its loops use that level.
macro_rules! vectorized {
    ($level:expr, $work:expr) => {
        match $level.token() {
            Some(level) => fearless_simd::dispatch!(level, _simd => $work),
            None => $work,
        }
    };
}

pub(crate) use vectorized;

/// Some columns of a field. Its results have the bits of [`Field::stepped`] and [`Field::smooth`].
pub(crate) struct Strip<'a> {
    field: &'a Field,
    level: VectorLevel,
    /// Padded to whole vectors with copies of the last, like each row of results.
    xs: Buffer<f64>,
    width: usize,
    /// Whether the fixed-point kernels serve these columns.
    is_fixed: bool,
    /// Each kernel's tables are made when it is first asked for.
    columns: Option<Columns>,
    byte_columns: OnceCell<Option<ByteColumns>>,
    destination: Destination,
    sums: Buffer<i32>,
    smooth_sums: Option<Buffer<f64>>,
}

impl<'a> Strip<'a> {
    /// There must be at least one column, and they must be in rising or falling order.
    pub(crate) fn new(field: &'a Field, level: VectorLevel, xs: &[f64]) -> Self {
        let width = xs.len();
        let xs = Buffer::of((0..width.next_multiple_of(MAX_LANES)).map(|at| xs[at.min(width - 1)]));
        let is_whole = |wave: &Wave| wave.vector.iter().all(|entries| entries.fract() == 0.0);
        Self {
            field,
            level,
            width,
            is_fixed: field.arithmetic == Arithmetic::Fixed
                || (field.waves.iter().all(is_whole) && xs.iter().all(is_round)),
            columns: None,
            byte_columns: OnceCell::new(),
            destination: None,
            sums: Buffer::zeros(xs.len() * BAND_ROWS),
            smooth_sums: None,
            xs,
        }
    }

    /// Has the kernel fetch the memory of `rows`, each `width` long, while it works on the next band.
    pub(crate) fn prefetch(&mut self, rows: &[f64], width: usize) {
        self.destination = Some((rows.as_ptr(), width));
    }

    /// A row of stepped sums for each of `ys`, which are at most a band.
    pub(crate) fn stepped(&mut self, ys: &[f64], z: f64) -> Band<'_, i32> {
        if !self.fill_fixed::<false>(ys, z) {
            let Self { field, level, xs, sums, .. } = self;
            for (row, &y) in sums.chunks_mut(xs.len()).zip(ys) {
                match level.token() {
                    Some(level) => {
                        dispatch!(level, simd => float::stepped(simd, field, xs, [y, z], row))
                    }
                    None => each(row, xs, |x| field.stepped([x, y, z])),
                }
            }
        }
        Band { values: &self.sums, stride: self.xs.len(), width: self.width }
    }

    /// A row of smooth sums for each of `ys`, which are at most a band.
    pub(crate) fn smooth(&mut self, ys: &[f64], z: f64) -> Band<'_, f64> {
        let is_filled = self.fill_fixed::<true>(ys, z);
        let Self { field, level, xs, sums, smooth_sums, width, .. } = self;
        let smooth_sums = smooth_sums.get_or_insert_with(|| Buffer::zeros(sums.len()));
        if is_filled {
            vectorized!(level, each(smooth_sums, sums, |sum| f64::from(sum) * PER_UNIT));
        } else {
            for (row, &y) in smooth_sums.chunks_mut(xs.len()).zip(ys) {
                match level.token() {
                    Some(level) => {
                        dispatch!(level, simd => float::smooth(simd, field, xs, [y, z], row))
                    }
                    None => each(row, xs, |x| field.smooth([x, y, z])),
                }
            }
        }
        Band { values: smooth_sums, stride: xs.len(), width: *width }
    }

    /// Runs a fixed-point kernel if that gives the right bits, and says whether it did.
    fn fill_fixed<const SMOOTH: bool>(&mut self, ys: &[f64], z: f64) -> bool {
        let serves =
            self.field.arithmetic == Arithmetic::Fixed || ys.iter().chain([&z]).all(is_round);
        let Some(level) = self.level.token().filter(|_| self.is_fixed && serves) else {
            return false;
        };
        dispatch!(level, simd => self.run_kernel::<_, SMOOTH>(simd, ys, z));
        true
    }

    #[inline(always)]
    fn run_kernel<S: Simd, const SMOOTH: bool>(&mut self, simd: S, ys: &[f64], z: f64) {
        let Self { field, xs, sums, .. } = self;
        let rows = Rows::new(field, ys, z);
        if !SMOOTH
            && let Some(columns) = self.byte_columns.get_or_init(|| ByteColumns::new(field, xs))
        {
            return bytes::band(simd, field, columns, rows, sums);
        }
        let columns = self.columns.get_or_insert_with(|| Columns::new(field, xs, S::i32s::LEN));
        kernel::band::<S, SMOOTH>(simd, field, columns, &rows, self.destination, sums);
    }
}

/// The results for a band of rows.
pub(crate) struct Band<'a, T> {
    values: &'a [T],
    stride: usize,
    width: usize,
}

impl<'a, T> Band<'a, T> {
    #[inline(always)]
    pub(crate) fn row(&self, index: usize) -> &'a [T] {
        &self.values[index * self.stride..][..self.width]
    }
}

impl Field {
    /// The smooth sum at every pair of `xs` and `ys`, by `[y, x]`.
    pub(crate) fn grid(&self, xs: &[f64], ys: &[f64], z: f64) -> Array2<f64> {
        let mut grid = vec![0.0; xs.len() * ys.len()];
        for (strip_index, columns) in xs.chunks(STRIP_COLUMNS).enumerate() {
            let mut strip = Strip::new(self, VectorLevel::best(), columns);
            for (rows, ys) in grid.chunks_mut(xs.len() * BAND_ROWS).zip(ys.chunks(BAND_ROWS)) {
                let band = strip.smooth(ys, z);
                for (index, row) in rows.chunks_mut(xs.len()).enumerate() {
                    row[strip_index * STRIP_COLUMNS..][..columns.len()]
                        .copy_from_slice(band.row(index));
                }
            }
        }
        Array2::from_shape_vec((ys.len(), xs.len()), grid).expect("a value for each pair")
    }
}

/// Whether neither arithmetic rounds a whole vector's product with `coordinate`.
fn is_round(coordinate: &f64) -> bool {
    let sixty_fourths = coordinate * 64.0;
    coordinate.abs() < 1e10 && sixty_fourths as i64 as f64 == sixty_fourths
}

#[inline(always)]
fn each<A: Copy, B>(out: &mut [B], inputs: &[A], function: impl Fn(A) -> B) {
    for (slot, &input) in out.iter_mut().zip(inputs) {
        *slot = function(input);
    }
}
