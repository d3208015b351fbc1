//! Points laid out for the kernels: one array for each axis, small enough to stay in cache.

use super::simd::{Lanes, MAX_LANES, VectorLevel, with_lanes};
use crate::Window;

/// The points in a batch call's block.
pub(super) const BLOCK: usize = 256;

/// Up to `N` points. `N` is 1 for the point call, and otherwise a multiple of every lane count.
#[repr(C, align(64))]
pub(super) struct Block<const D: usize, const N: usize> {
    axes: [[f64; N]; D],
    len: usize,
    /// Where the next block's points lie, if they are in a list. It is never read through.
    next: Option<*const [f64; D]>,
}

impl<const D: usize> Block<D, 1> {
    #[inline(always)]
    pub(super) fn of(point: [f64; D]) -> Self {
        Self { axes: point.map(|coordinate| [coordinate]), len: 1, next: None }
    }
}

impl<const D: usize, const N: usize> Block<D, N> {
    pub(super) fn empty() -> Self {
        Self { axes: [[0.0; N]; D], len: 0, next: None }
    }

    /// The length in whole vectors. The spare lanes hold old points, whose results are dropped.
    #[inline(always)]
    pub(super) fn padded_len(&self) -> usize {
        if N == 1 { 1 } else { self.len.next_multiple_of(MAX_LANES).min(N) }
    }

    #[inline(always)]
    pub(super) fn axis_mut(&mut self, axis: usize) -> &mut [f64] {
        let len = self.padded_len();
        &mut self.axes[axis][..len]
    }

    #[inline(always)]
    pub(super) fn load<L: Lanes>(&self, l: L, start: usize) -> [L::Wide; D] {
        let mut point = [l.splat_wide(0.0); D];
        for axis in 0..D {
            point[axis] = l.load_wide(&self.axes[axis][start..]);
        }
        point
    }

    /// Asks for a vector of the next block's points, so that they arrive while this one is worked on.
    #[inline(always)]
    pub(super) fn prefetch<L: Lanes>(&self, l: L, start: usize) {
        let Some(next) = self.next.filter(|_| N > 1) else { return };
        for line in 0..(L::LEN * D).div_ceil(8) {
            l.prefetch(next.wrapping_add(start).cast::<f32>().wrapping_add(line * MAX_LANES));
        }
    }

    /// Moves each point along `axis` by its share of `strength`.
    #[inline(always)]
    pub(super) fn displace(&mut self, axis: usize, shares: &[f32; N], strength: f64) {
        for (coordinate, &share) in self.axis_mut(axis).iter_mut().zip(shares) {
            *coordinate += f64::from(share) * strength;
        }
    }
}

/// Where a batch call's points come from.
#[derive(Clone, Copy)]
pub(super) enum Points<'a, const D: usize> {
    List(&'a [[f64; D]]),
    Grid(&'a Window<D>),
}

impl<const D: usize> Points<'_, D> {
    pub(super) fn count(self) -> usize {
        match self {
            Self::List(points) => points.len(),
            Self::Grid(window) => window.count(),
        }
    }

    /// Puts `len` points into `block`, from number `start` on.
    pub(super) fn read(
        self,
        level: VectorLevel,
        start: usize,
        len: usize,
        block: &mut Block<D, BLOCK>,
    ) {
        block.len = len;
        if let Self::List(points) = self {
            block.next = points.get(start + len).map(std::ptr::from_ref);
        }
        // Plain loops, which the compiler vectorises for each level.
        with_lanes!(level, _lanes => match self {
            Self::List(points) => read_list(&points[start..start + len], block),
            Self::Grid(window) => read_rows(window, start, block),
        });
    }
}

#[inline(always)]
fn read_list<const D: usize>(points: &[[f64; D]], block: &mut Block<D, BLOCK>) {
    for (slot, point) in (0..BLOCK).zip(points) {
        for axis in 0..D {
            block.axes[axis][slot] = point[axis];
        }
    }
}

#[inline(always)]
fn read_rows<const D: usize>(window: &Window<D>, start: usize, block: &mut Block<D, BLOCK>) {
    let size = window.size();
    let width = size[0] as usize;
    let mut done = 0;
    while done < block.len {
        let (mut row, column) = ((start + done) / width, (start + done) % width);
        let run = done..block.len.min(done + width - column);
        for (offset, x) in block.axes[0][run.clone()].iter_mut().enumerate() {
            *x = window.coordinate(0, (column + offset) as u32);
        }
        for axis in 1..D {
            let side = size[axis] as usize;
            block.axes[axis][run.clone()].fill(window.coordinate(axis, (row % side) as u32));
            row /= side;
        }
        done = run.end;
    }
}
