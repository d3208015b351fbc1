//! A grid of cells, and the few operations of image morphology that reading a drawing needs.

use std::collections::VecDeque;
use std::ops::Range;

/// A step along a row or a column in [`Mask::distances`]. A diagonal one is 4.
const STEP: u16 = 3;
const DIAGONAL_STEP: u16 = 4;

/// Cells row by row from the top. Neither side is 0.
#[derive(Clone)]
pub(super) struct Grid<T> {
    pub(super) size: [usize; 2],
    pub(super) cells: Vec<T>,
}

/// A set of cells.
pub(super) type Mask = Grid<bool>;

impl<T: Copy> Grid<T> {
    pub(super) fn filled(size: [usize; 2], value: T) -> Self {
        Self { size, cells: vec![value; size[0] * size[1]] }
    }

    pub(super) fn from_fn(size: [usize; 2], mut cell: impl FnMut([usize; 2]) -> T) -> Self {
        let places = (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| [x, y]));
        Self { size, cells: places.map(&mut cell).collect() }
    }

    pub(super) fn at(&self, [x, y]: [usize; 2]) -> T {
        self.cells[y * self.size[0] + x]
    }

    pub(super) fn at_mut(&mut self, [x, y]: [usize; 2]) -> &mut T {
        &mut self.cells[y * self.size[0] + x]
    }

    /// The column and the row of the cell at `index`.
    pub(super) fn place(&self, index: usize) -> [usize; 2] {
        [index % self.size[0], index / self.size[0]]
    }

    /// A share of the longer side, in cells.
    pub(super) fn length(&self, share: f32) -> f32 {
        share * self.size[0].max(self.size[1]) as f32
    }

    /// How many cells lie between the cell at `index` and the nearest edge.
    pub(super) fn inset(&self, index: usize) -> usize {
        let [x, y] = self.place(index);
        x.min(y).min(self.size[0] - 1 - x).min(self.size[1] - 1 - y)
    }

    /// The indices of the cells that share a side with the one at `index`.
    pub(super) fn neighbors(&self, index: usize) -> impl Iterator<Item = usize> + use<T> {
        let ([x, y], [width, height]) = (self.place(index), self.size);
        let sides = [
            (x > 0).then(|| index - 1),
            (x + 1 < width).then(|| index + 1),
            (y > 0).then(|| index - width),
            (y + 1 < height).then(|| index + width),
        ];
        sides.into_iter().flatten()
    }

    pub(super) fn map<U>(&self, change: impl FnMut(T) -> U) -> Grid<U> {
        Grid { size: self.size, cells: self.cells.iter().copied().map(change).collect() }
    }

    /// Combines each cell with its like in a grid of the same size.
    pub(super) fn zip<U: Copy, V>(&self, other: &Grid<U>, join: impl Fn(T, U) -> V) -> Grid<V> {
        let pairs = self.cells.iter().zip(&other.cells);
        Grid { size: self.size, cells: pairs.map(|(&a, &b)| join(a, b)).collect() }
    }

    /// The part in some columns and rows.
    pub(super) fn crop(&self, [columns, rows]: &[Range<usize>; 2]) -> Self {
        Self::from_fn([columns.len(), rows.len()], |[x, y]| {
            self.at([columns.start + x, rows.start + y])
        })
    }
}

impl<T: Copy> Grid<Option<T>> {
    /// Spreads every value into the empty cells that `may_enter` allows, nearest first.
    pub(super) fn spread(&mut self, may_enter: impl Fn(usize) -> bool) {
        let mut queue =
            VecDeque::from_iter((0..self.cells.len()).filter(|&at| self.cells[at].is_some()));
        while let Some(index) = queue.pop_front() {
            for next in self.neighbors(index) {
                if self.cells[next].is_none() && may_enter(next) {
                    self.cells[next] = self.cells[index];
                    queue.push_back(next);
                }
            }
        }
    }
}

impl Mask {
    pub(super) fn count(&self) -> usize {
        self.cells.iter().filter(|&&is_set| is_set).count()
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        self.zip(other, |is_ours, is_theirs| is_ours || is_theirs)
    }

    pub(super) fn without(&self, other: &Self) -> Self {
        self.zip(other, |is_ours, is_theirs| is_ours && !is_theirs)
    }

    /// The share of all cells that are in the set.
    pub(super) fn share(&self) -> f32 {
        self.count() as f32 / self.cells.len() as f32
    }

    /// For each cell, how many cells away the set is, by Gunilla Borgefors's 3-4 chamfer.
    pub(super) fn distances(&self) -> Grid<f32> {
        let mut steps = self.map(|is_set| if is_set { 0 } else { u16::MAX });
        let width = self.size[0];
        // Reversing the cells turns the grid half round, so one sweep serves both directions.
        for _ in 0..2 {
            let mut above = vec![u16::MAX; width + 2];
            for row in steps.cells.chunks_mut(width) {
                let mut left = u16::MAX;
                for (cell, above) in row.iter_mut().zip(above.windows(3)) {
                    let straight = left.min(above[1]).saturating_add(STEP);
                    let diagonal = above[0].min(above[2]).saturating_add(DIAGONAL_STEP);
                    *cell = straight.min(diagonal).min(*cell);
                    left = *cell;
                }
                above[1..=width].copy_from_slice(row);
            }
            steps.cells.reverse();
        }
        steps.map(|steps| f32::from(steps) / f32::from(STEP))
    }

    /// The parts of the set that are wider than `width` cells: its morphological opening.
    pub(super) fn wider_than(&self, width: f32) -> Self {
        let reach = (width + 1.0) / 2.0;
        let core = self.map(|is_set| !is_set).distances().map(|depth| depth > reach);
        // Growing back further than the core was cut keeps square corners.
        self.zip(&core.distances(), |is_set, away| is_set && away <= 1.5 * reach + 1.0)
    }

    /// Numbers the connected parts of the set from 0, and tells how many there are.
    pub(super) fn components(&self) -> (Grid<Option<u32>>, usize) {
        let (mut labels, mut count, mut stack) = (Grid::filled(self.size, None), 0, Vec::new());
        for start in 0..self.cells.len() {
            if !self.cells[start] || labels.cells[start].is_some() {
                continue;
            }
            labels.cells[start] = Some(count);
            stack.push(start);
            while let Some(index) = stack.pop() {
                for next in self.neighbors(index) {
                    if self.cells[next] && labels.cells[next].is_none() {
                        labels.cells[next] = Some(count);
                        stack.push(next);
                    }
                }
            }
            count += 1;
        }
        (labels, count as usize)
    }
}

/// The value that a `share` of `values` lie below, or the default if there are none.
pub(super) fn quantile<T: Copy + Ord + Default>(
    values: impl IntoIterator<Item = T>,
    share: f32,
) -> T {
    let mut values = Vec::from_iter(values);
    let Some(last) = values.len().checked_sub(1) else { return T::default() };
    let rank = ((share * values.len() as f32) as usize).min(last);
    *values.select_nth_unstable(rank).1
}
