//! The tree of flow directions, and an order in which to walk it.

use super::grid::{Grid, OUTLET, PIT, opposite};
use super::{flats, hollows};
use crate::vector::vectorised;

/// Where each cell drains to. Every way ends at an outlet.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub(crate) grid: Grid,
    pub(crate) directions: Vec<u8>,
    /// Every cell but the outlets, each before the cell that it drains to.
    order: Vec<u32>,
    /// The sort's scratch space.
    donors: Vec<u8>,
}

impl Network {
    /// A network with no cells yet.
    pub(crate) fn new(grid: Grid) -> Self {
        // The sort writes one place past the end, and growing by that one would double the memory.
        let order = Vec::with_capacity(grid.count() + 1);
        Self { grid, directions: Vec::new(), order, donors: Vec::new() }
    }

    /// Routes water over any `heights`. NaN and the sea join the `outlets`, and stand at
    /// `base_level` in `surface`.
    pub(crate) fn route_to_sea(
        &mut self,
        heights: &[f32],
        base_level: f32,
        outlets: &mut [bool],
        surface: &mut Vec<f32>,
    ) {
        surface.clear();
        // `max` takes NaN to the base level too.
        surface.extend(heights.iter().map(|height| height.max(base_level)));
        for (is_outlet, &height) in outlets.iter_mut().zip(&*surface) {
            *is_outlet |= height <= base_level;
        }
        self.route(surface, outlets);
    }

    /// Routes water over `surface`, which has no NaN, to the border and to `outlets`.
    pub(crate) fn route(&mut self, surface: &[f32], outlets: &[bool]) {
        vectorised(
            #[inline(always)]
            || self.descend(surface, outlets),
        );
        let pits = flats::drain(&self.grid, surface, &mut self.directions);
        // The order is stale, so its memory can hold the labels of the hollows.
        hollows::join(&self.grid, surface, &pits, &mut self.directions, &mut self.order);
        self.sort();
    }

    /// Points each cell at its steepest way down (O'Callaghan and Mark's D8).
    #[inline(always)]
    fn descend(&mut self, surface: &[f32], outlets: &[bool]) {
        let grid = self.grid;
        let per_length: [f32; 8] = std::array::from_fn(|way| 1.0 / grid.length(way as u8));
        self.directions.clear();
        self.directions.resize(grid.count(), OUTLET);
        for row in grid.inner_rows() {
            let (around, start, count) = (grid.around(surface, &row), row.start, row.len());
            let (heights, outlets) = (&surface[start..][..count], &outlets[start..][..count]);
            let directions = &mut self.directions[start..][..count];
            for x in 0..count {
                let (mut steepest, mut best) = (0.0, u32::from(PIT));
                for way in 0..8 {
                    let slope = (heights[x] - around[way][x]) * per_length[way];
                    best = if slope > steepest { way as u32 } else { best };
                    steepest = if slope > steepest { slope } else { steepest };
                }
                directions[x] = if outlets[x] { OUTLET } else { best as u8 };
            }
        }
    }

    /// Kahn's topological sort. The queue is emptied after each row of springs, which keeps the
    /// work in the cache. It is fed a batch at a time, so that no step waits for the one before, and
    /// without a branch, since no predictor can learn a river.
    fn sort(&mut self) {
        /// Added to an outlet's count of donors, so that the count never falls to zero.
        const NEVER: u8 = 16;
        const BATCH: usize = 256;
        let (grid, directions) = (self.grid, &self.directions[..]);
        self.donors.clear();
        self.donors.resize(grid.count(), NEVER);
        let donors = &mut self.donors[..];
        for row in grid.inner_rows() {
            let (around, start, length) = (grid.around(directions, &row), row.start, row.len());
            let (own, counts) = (&directions[start..][..length], &mut donors[start..][..length]);
            for x in 0..length {
                // One more than the donors, which the scan of the rows takes off.
                let mut count = if own[x] == OUTLET { NEVER } else { 1 };
                for (way, side) in around.iter().enumerate() {
                    count += u8::from(side[x] == opposite(way as u8));
                }
                counts[x] = count;
            }
        }

        self.order.resize(grid.count() + 1, 0);
        let order = &mut self.order[..];
        let (mut head, mut tail, mut batch) = (0, 0, [0; BATCH]);
        for row in grid.inner_rows() {
            donors[row.clone()].iter_mut().for_each(|count| *count -= 1);
            for (cell, &count) in (row.start as u32..).zip(&donors[row]) {
                order[tail] = cell;
                tail += usize::from(count == 0);
            }
            while head < tail {
                let batch = &mut batch[..BATCH.min(tail - head)];
                for (receiver, &cell) in batch.iter_mut().zip(&order[head..]) {
                    *receiver = grid.neighbor(cell as usize, directions[cell as usize]) as u32;
                }
                head += batch.len();
                for &receiver in &*batch {
                    let count = donors[receiver as usize] - 1;
                    (donors[receiver as usize], order[tail]) = (count, receiver);
                    tail += usize::from(count == 0);
                }
            }
        }
        self.order.truncate(tail);
    }

    #[inline(always)]
    pub(crate) fn receiver(&self, cell: usize) -> usize {
        self.grid.neighbor(cell, self.directions[cell])
    }

    /// Each cell but the outlets, with its receiver, from the springs down. Reversed, it climbs.
    pub(crate) fn downstream(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        self.order.iter().map(|&cell| (cell as usize, self.receiver(cell as usize)))
    }

    /// Adds to each value all those upstream of it.
    pub(crate) fn accumulate<T: Copy + std::ops::AddAssign>(&self, values: &mut [T]) {
        for (cell, receiver) in self.downstream() {
            let passed_on = values[cell];
            values[receiver] += passed_on;
        }
    }

    /// The cells that drain through each, counted in integers, which stay exact on the largest map.
    /// They are written over `memory`.
    pub(crate) fn drained_cells(&self, memory: Vec<f32>) -> Vec<u32> {
        let mut counts = Vec::from_iter(memory.into_iter().map(|_| 1));
        counts.resize(self.grid.count(), 1);
        self.accumulate(&mut counts);
        counts
    }

    /// Their area, in the cell size's unit squared.
    pub(crate) fn drained_area(&self, memory: Vec<f32>) -> Vec<f32> {
        let [x, y] = self.grid.cell;
        self.drained_cells(memory).into_iter().map(|count| count as f32 * (x * y)).collect()
    }

    /// Raises each hollow to the level at which it spills.
    pub(crate) fn fill(&self, heights: &mut [f32]) {
        for (cell, receiver) in self.downstream().rev() {
            let (own, below) = (heights[cell], heights[receiver]);
            heights[cell] = if below > own { below } else { own };
        }
    }
}
