//! What the fills that go a strip of columns at a time have in common.
//!
//! A strip's sums lie together, row after row and layer after layer, in the CPU's first cache.

use std::ops::Range;

use super::Tile;
use super::axis::{Axis, MAX_ROWS, Runs};
use crate::noise::simd::{Lanes, MAX_LANES};

/// The most rows that a tile has over all its layers, and the most layers.
pub(super) const ALL_ROWS: usize = 256;
pub(super) const MAX_LAYERS: usize = 16;
/// The most columns in a strip.
pub(super) const MAX_WIDTH: usize = 32;

/// The most rows and layers in a tile of a window of this size. The rows of a cell share some work
/// and its layers share other work, so a 3D tile has several of both.
pub(super) fn most_rows_and_layers([_, rows, layers]: [usize; 3]) -> [usize; 2] {
    let rows = if layers == 1 { MAX_ROWS } else { rows.clamp(ALL_ROWS / MAX_LAYERS, MAX_ROWS / 2) };
    [rows, ALL_ROWS / rows.next_power_of_two()]
}

/// Whether a strip is two vectors wide on these lanes, and not one. Two share the numbers that each
/// row needs, but a strip must fit the smallest chunks.
pub(super) const fn has_two_vectors<L: Lanes>() -> bool {
    L::LEN > 1 && L::LEN < MAX_LANES
}

impl<const D: usize> Tile<'_, D> {
    /// The runs of layers that lie in one cell. A 2D tile has a single layer.
    #[inline(always)]
    pub(super) fn layer_runs(axes: &[Axis; 3]) -> Runs {
        if D == 2 { Runs::ONE } else { axes[2].runs() }
    }

    /// Where a strip's sums for some rows of a layer lie.
    #[inline(always)]
    pub(super) fn sums_of<L: Lanes>(&self, layer: usize, rows: &Range<usize>) -> Range<usize> {
        let start = (layer * self.size[1] + rows.start) * L::LEN;
        start..start + (rows.end - rows.start) * L::LEN
    }

    /// Finishes the sums of the strip that starts at `column`, and writes them out.
    #[inline(always)]
    pub(super) fn write_strip<L: Lanes>(&self, l: L, sums: &[f32], column: usize, out: &mut [f32]) {
        let (mut sums, columns) = (sums.chunks_exact(L::LEN), self.size[0] - column);
        for layer in 0..self.size[2] {
            for (row, sum) in (0..self.size[1]).zip(&mut sums) {
                let out = &mut out[layer * self.strides[1] + row * self.strides[0] + column..];
                // The CPU does not foresee writes that hop from row to row.
                l.prefetch(out.as_ptr().wrapping_add(2 * L::LEN - 1));
                l.store_some(self.sum.fractal.finish::<L>(l.load(sum)), &mut out[..columns]);
            }
        }
    }
}
