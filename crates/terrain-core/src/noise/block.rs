//! Where a batch call's points come from, and how they reach the kernels: an array for each axis.

use std::cell::Cell;

use super::domain::Domain;
use super::kernel::Magnitude;
use super::scratch::{Aligned, Kept, with_scratch};
use super::simd::{LINE, Lanes, VectorLevel, with_lanes};
use crate::Window;

/// The points in a block: few enough to stay in cache, and a multiple of every lane count.
pub(super) const BLOCK: usize = 256;

thread_local! {
    static BLOCKS: Kept<Block> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
pub(super) enum Points<'a, const D: usize> {
    List(&'a [[f64; D]]),
    Grid(&'a Window<D>),
}

/// Up to [`BLOCK`] points. Places past the last hold old numbers, which do a kernel no harm.
#[derive(Default)]
pub(super) struct Block {
    pub(super) axes: [Aligned<f64, BLOCK>; 3],
    pub(super) len: usize,
    pub(super) magnitude: Magnitude,
}

impl<const D: usize> Points<'_, D> {
    pub(super) fn count(self) -> usize {
        match self {
            Self::List(points) => points.len(),
            Self::Grid(window) => window.count(),
        }
    }
}

impl Block {
    /// Lends `work` the thread's block.
    #[inline(always)]
    pub(super) fn lend(work: impl FnOnce(&mut Self)) {
        with_scratch(&BLOCKS, work);
    }

    /// Takes `len` of the `points`, from number `start` on.
    pub(super) fn read<const D: usize>(
        &mut self,
        level: VectorLevel,
        points: Points<'_, D>,
        start: usize,
        len: usize,
    ) {
        self.len = len;
        match points {
            Points::List(points) => {
                with_lanes!(level, l => self.read_list(l, &points[start..][..len]))
            }
            Points::Grid(window) => with_lanes!(level, _l => self.read_rows(window, start)),
        }
    }

    #[inline(always)]
    fn read_list<L: Lanes, const D: usize>(&mut self, l: L, points: &[[f64; D]]) {
        // The next block arrives from memory while this one is worked on.
        let next = points.as_ptr_range().end.cast::<f32>();
        for line in 0..size_of_val(points) / size_of::<[f32; LINE]>() {
            l.prefetch(next.wrapping_add(line * LINE));
        }
        for index in 0..points.len().min(BLOCK) {
            for axis in 0..D {
                self.axes[axis].0[index] = points[index][axis];
            }
        }
    }

    #[inline(always)]
    fn read_rows<const D: usize>(&mut self, window: &Window<D>, start: usize) {
        let size = window.size().map(|side| side as usize);
        let (mut column, row) = (start % size[0], start / size[0]);
        let (mut index, mut done) = ([0, row % size[1], row / size[1]], 0);
        while done < self.len {
            let end = self.len.min(done + size[0] - column);
            if done < size[0] {
                window.coordinates(0, column as u32, &mut self.axes[0].0[done..end]);
            } else {
                self.axes[0].0.copy_within(done - size[0]..end - size[0], done);
            }
            for axis in 1..D {
                self.axes[axis].0[done..end].fill(window.coordinate(axis, index[axis] as u32));
            }
            index = if index[1] + 1 < size[1] {
                [0, index[1] + 1, index[2]]
            } else {
                [0, 0, index[2] + 1]
            };
            (column, done) = (0, end);
        }
    }

    pub(super) fn prepare(&mut self, level: VectorLevel, domains: &[Domain]) {
        self.magnitude = Magnitude::Near;
        for (domain, axis) in domains.iter().zip(&mut self.axes) {
            self.magnitude = self.magnitude.max(domain.prepare_on(level, &mut axis.0[..self.len]));
        }
    }

    /// Moves each point along an axis by its share of `strength`.
    pub(super) fn displace(&mut self, axis: usize, shares: &[f32], strength: f64) {
        for (coordinate, &share) in self.axes[axis].0[..self.len].iter_mut().zip(shares) {
            *coordinate += f64::from(share) * strength;
        }
    }

    /// Fills `out` with the `value` at each point, for a CPU with no vectors.
    pub(super) fn one_by_one<T, const D: usize>(
        &self,
        out: &mut [T],
        value: impl Fn([f64; D]) -> T,
    ) {
        for (index, out) in out.iter_mut().enumerate() {
            *out = value(std::array::from_fn(|axis| self.axes[axis].0[index]));
        }
    }

    /// The vector of points from `start` on.
    #[inline(always)]
    pub(super) fn points<L: Lanes, const D: usize>(&self, l: L, start: usize) -> [L::Wide; D] {
        let mut point = [l.load_wide(&self.axes[0].0[start..]); D];
        for axis in 1..D {
            point[axis] = l.load_wide(&self.axes[axis].0[start..]);
        }
        point
    }
}
