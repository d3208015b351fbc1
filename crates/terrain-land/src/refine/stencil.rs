//! Loops in which each node reads its neighbours.
//!
//! They run over an array as one long row, which vectorises. The first and last columns so read
//! from the wrong row. That harms nothing, since those nodes lack neighbours in any case: each loop
//! spoils one more ring of the margin, and the margin is thrown away.

use std::ops::Range;

use crate::lattice::{Rect, STEPS};

/// The length of a step in each direction, in cells.
pub(super) const LENGTHS: [f32; 8] = {
    let corner = std::f32::consts::SQRT_2;
    [1.0, 1.0, 1.0, 1.0, corner, corner, corner, corner]
};

/// The nodes that are still worth working on.
#[derive(Clone, Copy)]
pub(super) struct Sweep {
    width: usize,
    count: usize,
    /// The rings round the border that are spoilt.
    rings: usize,
}

impl Sweep {
    pub(super) fn new(rect: Rect, rings: usize) -> Self {
        Self { width: rect.size[0], count: rect.count(), rings }
    }

    /// Gives up one more ring, as each round that reads neighbours must.
    #[inline(always)]
    pub(super) fn narrow(&mut self) {
        self.rings += 1;
    }

    pub(super) fn rings(self) -> usize {
        self.rings
    }

    #[inline(always)]
    pub(super) fn span(self) -> Range<usize> {
        let skipped = self.rings * (self.width + 1);
        skipped..self.count - skipped
    }

    /// The values at its nodes.
    #[inline(always)]
    pub(super) fn of<T>(self, values: &[T]) -> &[T] {
        &values[self.span().start..][..self.span().len()]
    }

    #[inline(always)]
    pub(super) fn of_mut<T>(self, values: &mut [T]) -> &mut [T] {
        &mut values[self.span().start..][..self.span().len()]
    }

    /// For each direction, the values at its nodes' neighbours.
    #[inline(always)]
    pub(super) fn around<T>(self, values: &[T]) -> [&[T]; 8] {
        let mut slices = [values; 8];
        for (slice, [east, north]) in slices.iter_mut().zip(STEPS) {
            let step = north as isize * self.width as isize + east as isize;
            *slice = &values[self.span().start.wrapping_add_signed(step)..][..self.span().len()];
        }
        slices
    }

    /// The binomial mean of each node and its neighbours.
    #[inline(always)]
    pub(super) fn blurred(self, values: &[f32]) -> Vec<f32> {
        let mut blurred = values.to_vec();
        let (near, here, out) = (self.around(values), self.of(values), self.of_mut(&mut blurred));
        for i in 0..out.len() {
            let sides = (near[0][i] + near[1][i]) + (near[2][i] + near[3][i]);
            let corners = (near[4][i] + near[5][i]) + (near[6][i] + near[7][i]);
            out[i] = 0.25 * here[i] + 0.125 * sides + 0.0625 * corners;
        }
        blurred
    }

    /// Adds to each node's `own` the `sums` of the nodes that drain to it, `rounds` times over.
    #[inline(always)]
    pub(super) fn accumulate(
        &mut self,
        directions: &[u32],
        own: f32,
        sums: &mut Vec<f32>,
        rounds: usize,
    ) {
        let mut next = sums.clone();
        for _ in 0..rounds {
            self.narrow();
            let (ways, near, out) =
                (self.around(directions), self.around(sums), self.of_mut(&mut next));
            for i in 0..out.len() {
                let mut sum = own;
                for way in 0..8 {
                    let theirs = near[way][i];
                    sum += if ways[way][i] == way as u32 ^ 2 { theirs } else { 0.0 };
                }
                out[i] = sum;
            }
            std::mem::swap(sums, &mut next);
        }
    }
}
