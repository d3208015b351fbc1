//! How much of each pixel a shape covers, by exact area.
//!
//! An edge adds to a cell the change in signed area from the pixel before, so a running sum along
//! the row is the coverage, as in Raph Levien's libart and font-rs. Only touched cells are visited.

use std::ops::Range;

use super::{BAND_ROWS, Rect};
use crate::scene::Point;

/// Heights are counted in these parts of a pixel, so that a closed shape sums to exactly nothing.
const PARTS: i32 = 256;
/// The area of a whole pixel.
const WHOLE: i32 = PARTS * PARTS;

/// A side of a shape, from its first point to its second.
pub(super) type Edge = [Point; 2];

/// The cells of one band. They are all zero between shapes.
pub(super) struct Coverage {
    cells: Vec<i32>,
    /// A bit for each cell that may not be zero.
    touched: Vec<u64>,
    stride: usize,
}

impl Coverage {
    pub(super) fn new(width: usize) -> Self {
        let stride = (width + 1).next_multiple_of(64);
        let cells = stride * BAND_ROWS;
        Self { cells: vec![0; cells], touched: vec![0; cells / 64], stride }
    }

    /// Gives `visit` each run of equal coverage in `within`, which lies in one band: the row in
    /// the band, the columns, and the coverage from 1 to 255.
    #[inline]
    pub(super) fn runs(
        &mut self,
        edges: &[Edge],
        within: Rect,
        mut visit: impl FnMut(usize, Range<usize>, u8),
    ) {
        for &edge in edges {
            self.add_edge(edge, within);
        }
        let (left, right) = (within.left as usize, within.right as usize);
        for row in (within.top as usize..within.bottom as usize).map(|y| y % BAND_ROWS) {
            let cells = &mut self.cells[row * self.stride..][..self.stride];
            let words = &mut self.touched[row * self.stride / 64..][..=right / 64];
            let (mut start, mut sum) = (left, 0_i32);
            let mut emit = |columns: Range<usize>, sum: i32| {
                let share = (sum.unsigned_abs().min(WHOLE as u32) * 255 + WHOLE as u32 / 2) >> 16;
                if share > 0 && !columns.is_empty() {
                    visit(row, columns, share as u8);
                }
            };
            for (word, bits) in words.iter_mut().enumerate().skip(left / 64) {
                let mut bits = std::mem::take(bits);
                while bits != 0 {
                    let column = word * 64 + bits.trailing_zeros() as usize;
                    emit(start..column, sum);
                    start = column;
                    sum = sum.wrapping_add(std::mem::take(&mut cells[column]));
                    bits &= bits - 1; // Clears the lowest set bit.
                }
            }
            emit(start..right, sum);
        }
    }

    #[inline]
    fn add_edge(&mut self, [from, to]: Edge, within: Rect) {
        let (upper, lower, sign) = if from.y < to.y { (from, to, 1) } else { (to, from, -1) };
        let [top, bottom] = [upper.y, lower.y].map(|y| (y * PARTS as f32) as i32);
        let (mut y, end) = (top.max(within.top * PARTS), bottom.min(within.bottom * PARTS));
        let slope = (lower.x - upper.x) / (bottom as f32 - top as f32);
        let x_at = |y: i32| upper.x + (y as f32 - top as f32) * slope;
        let mut x = x_at(y);
        while y < end {
            // Setting the low bits and adding one gives the top of the next row of pixels.
            let next_y = ((y | (PARTS - 1)) + 1).min(end);
            let next_x = x_at(next_y);
            let row = (y / PARTS) as usize % BAND_ROWS * self.stride;
            let span = if x < next_x { [x, next_x] } else { [next_x, x] };
            self.add_piece(row, span, (next_y - y) * sign * PARTS, within);
            (x, y) = (next_x, next_y);
        }
    }

    /// Adds a piece of edge that lies in one row, and wholly covers `area` of a pixel past it.
    #[inline]
    fn add_piece(&mut self, row: usize, [low, high]: [f32; 2], area: i32, within: Rect) {
        if low >= within.right as f32 {
            return;
        }
        if high <= within.left as f32 {
            return self.add(row + within.left as usize, area);
        }
        let column = (low as i32).clamp(within.left, within.right - 1);
        let [low, high] = [low - column as f32, high - column as f32];
        let (middle, cell) = ((low + high) * 0.5, row + column as usize);
        if low >= 0.0 && high <= 1.0 {
            let beyond = (area as f32 * middle) as i32;
            self.add(cell, area - beyond);
            return self.add(cell + 1, beyond);
        }
        // The edge crosses several pixels. The area to its right grows as a square, then evenly.
        let rate = 0.5 / (high - low);
        let area_up_to = |x: f32| if x < high { (x - low) * (x - low) * rate } else { x - middle };
        let count = (high as i32).min(within.right - column - 1) + 1;
        let (mut before, mut added) = (if low < 0.0 { area_up_to(0.0) } else { 0.0 }, 0);
        for step in 0..count {
            let after = area_up_to((step + 1) as f32);
            let covered = (area as f32 * (after - before)) as i32;
            self.add(cell + step as usize, covered.wrapping_sub(added));
            (before, added) = (after, covered);
        }
        self.add(cell + count as usize, area.wrapping_sub(added));
    }

    #[inline]
    fn add(&mut self, cell: usize, area: i32) {
        self.cells[cell] = self.cells[cell].wrapping_add(area);
        self.touched[cell / 64] |= 1 << (cell % 64);
    }
}
