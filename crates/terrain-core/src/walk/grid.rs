//! A value for each cell of a rectangle.

use std::ops::{Index, IndexMut};

use super::{Cell, Rect};
use crate::BufferError;

/// A value for each cell of a map, stored row by row from the south.
///
/// `grid[[x, y]]` is for cells that are known to be on the grid. For any other it panics or gives
/// another cell's value, so use [`get`](Self::get) when in doubt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<T> {
    /// The south-west cell. It is `[0, 0]` in every grid that leaves this module.
    origin: Cell,
    size: [i32; 2],
    values: Vec<T>,
}

impl<T: Copy> Grid<T> {
    /// A grid of `size` cells along x and y, with `value` everywhere.
    pub fn new(size: [i32; 2], value: T) -> Self {
        Self::covering(Rect::new([0, 0], size), value)
    }

    /// A grid for the cells of `area`, with `value` everywhere.
    pub(super) fn covering(area: Rect, value: T) -> Self {
        let size = area.size();
        Self { origin: area.min, size, values: vec![value; cell_count(size)] }
    }

    /// A grid of `size` cells along x and y, from its `values` in row order.
    ///
    /// # Errors
    /// If there is not one value for each cell.
    pub fn from_values(size: [i32; 2], values: Vec<T>) -> Result<Self, BufferError> {
        let size = size.map(|side| side.max(0));
        BufferError::check(&values, cell_count(size))?;
        Ok(Self { origin: [0, 0], size, values })
    }

    /// The value at `cell`, if that is on the grid.
    #[inline]
    pub fn get(&self, cell: Cell) -> Option<T> {
        self.bounds().contains(cell).then(|| self[cell])
    }

    /// Sets the cells of `area` that are on the grid.
    pub fn fill(&mut self, area: Rect, value: T) {
        let area = area.intersection(self.bounds());
        if !area.is_empty() {
            for y in area.min[1]..area.max[1] {
                let start = self.offset([area.min[0], y]);
                self.values[start..][..area.size()[0] as usize].fill(value);
            }
        }
    }

    /// The grid of what `change` makes of each value.
    pub fn map<U>(&self, change: impl FnMut(T) -> U) -> Grid<U> {
        let values = self.values.iter().copied().map(change).collect();
        Grid { origin: self.origin, size: self.size, values }
    }
}

impl<T> Grid<T> {
    /// The number of cells along x and y.
    #[inline]
    pub fn size(&self) -> [i32; 2] {
        self.size
    }

    /// The rectangle of all the grid's cells.
    #[inline]
    pub fn bounds(&self) -> Rect {
        let Self { origin: [x, y], size: [width, depth], .. } = *self;
        Rect { min: [x, y], max: [x + width, y + depth] }
    }

    /// Every value, row by row from the south.
    #[inline]
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// Every value, row by row from the south, to be changed in place.
    #[inline]
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    /// Where the value of `cell` lies in [`values`](Self::values).
    #[inline]
    pub(super) fn offset(&self, [x, y]: Cell) -> usize {
        (y - self.origin[1]) as usize * self.size[0] as usize + (x - self.origin[0]) as usize
    }

    /// The cell whose value lies at `offset` in [`values`](Self::values).
    pub(super) fn cell(&self, offset: usize) -> Cell {
        let width = self.size[0] as usize;
        [self.origin[0] + (offset % width) as i32, self.origin[1] + (offset / width) as i32]
    }

    /// The offsets east, north, west and south of one that is not on the rim.
    #[inline]
    pub(super) fn neighbors(&self, offset: usize) -> [usize; 4] {
        let width = self.size[0] as usize;
        [offset + 1, offset + width, offset - 1, offset - width]
    }
}

impl Grid<bool> {
    /// Whether `cell` is on the grid and true.
    #[inline]
    pub(super) fn has(&self, cell: Cell) -> bool {
        self.get(cell) == Some(true)
    }

    /// The number of true cells.
    pub(super) fn count(&self) -> u32 {
        self.values.iter().map(|&is_set| u32::from(is_set)).sum()
    }
}

fn cell_count([width, depth]: [i32; 2]) -> usize {
    (width as usize).saturating_mul(depth as usize)
}

impl<T> Index<Cell> for Grid<T> {
    type Output = T;

    #[inline]
    fn index(&self, cell: Cell) -> &T {
        &self.values[self.offset(cell)]
    }
}

impl<T> IndexMut<Cell> for Grid<T> {
    #[inline]
    fn index_mut(&mut self, cell: Cell) -> &mut T {
        let offset = self.offset(cell);
        &mut self.values[offset]
    }
}
