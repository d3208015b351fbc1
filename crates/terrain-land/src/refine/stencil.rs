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

/// The direction of a node that passes no water on, as far as a stage is concerned.
pub(super) const NOWHERE: u8 = 8;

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
        let mut blurred = vec![0.0; values.len()];
        let (near, here, out) = (self.around(values), self.of(values), self.of_mut(&mut blurred));
        for i in 0..out.len() {
            let sides = (near[0][i] + near[1][i]) + (near[2][i] + near[3][i]);
            let corners = (near[4][i] + near[5][i]) + (near[6][i] + near[7][i]);
            out[i] = 0.25 * here[i] + 0.125 * sides + 0.0625 * corners;
        }
        blurred
    }

    /// The area that drains through each node from up to `rounds` steps away, where each has a `cell`.
    #[inline(always)]
    pub(super) fn accumulate(&mut self, directions: &[u8], cell: f32, rounds: usize) -> Vec<f32> {
        // Bytes are four times as quick as floats, and hold all the nodes within seven steps.
        let (mut counts, mut next) = (vec![1_u8; directions.len()], vec![1_u8; directions.len()]);
        for _ in 0..rounds {
            self.narrow();
            let (ways, near, out) =
                (self.around(directions), self.around(&counts), self.of_mut(&mut next));
            for i in 0..out.len() {
                let mut count = 1_u8;
                for way in 0..8 {
                    let theirs = near[way][i];
                    count =
                        count.wrapping_add(if ways[way][i] == way as u8 ^ 2 { theirs } else { 0 });
                }
                out[i] = count;
            }
            std::mem::swap(&mut counts, &mut next);
        }
        let mut areas = vec![0.0; counts.len()];
        areas.iter_mut().zip(&counts).for_each(|(area, &count)| *area = cell * f32::from(count));
        areas
    }
}

/// Leaves in `chosen` the places at which `choices` are true, with no branch to mispredict.
#[inline(always)]
pub(super) fn select(chosen: &mut Vec<usize>, choices: impl ExactSizeIterator<Item = bool>) {
    chosen.resize(choices.len(), 0);
    let mut count = 0;
    for (place, is_chosen) in choices.enumerate() {
        chosen[count] = place;
        count += usize::from(is_chosen);
    }
    chosen.truncate(count);
}
