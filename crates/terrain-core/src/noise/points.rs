//! Where a batch call's points come from, and how they reach the kernels as lists.

use crate::Window;

/// The points in a block: few enough to stay in cache, and a multiple of every lane count.
pub(super) const BLOCK: usize = 256;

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

    /// Hands `work` a copy of each block of points, with that block's part of `out`.
    pub(super) fn in_blocks<T>(
        self,
        out: &mut [T],
        mut work: impl FnMut(&mut [[f64; D]], &mut [T]),
    ) {
        let mut block = [[0.0; D]; BLOCK];
        for (start, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
            let block = &mut block[..out.len()];
            match self {
                Self::List(points) => block.copy_from_slice(&points[start..][..out.len()]),
                Self::Grid(window) => read_rows(window, start, block),
            }
            work(block, out);
        }
    }
}

fn read_rows<const D: usize>(window: &Window<D>, start: usize, block: &mut [[f64; D]]) {
    let size = window.size().map(|side| side as usize);
    let mut done = 0;
    while done < block.len() {
        let (mut row, column) = ((start + done) / size[0], (start + done) % size[0]);
        let mut point = [0.0; D];
        for axis in 1..D {
            point[axis] = window.coordinate(axis, (row % size[axis]) as u32);
            row /= size[axis];
        }
        let end = block.len().min(done + size[0] - column);
        for (slot, column) in block[done..end].iter_mut().zip(column as u32..) {
            point[0] = window.coordinate(0, column);
            *slot = point;
        }
        done = end;
    }
}
