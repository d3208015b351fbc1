//! A value for each cell of a floor.

use std::ops::{Index, IndexMut};

use super::{Cell, Rect};

/// Values row by row from the south.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<T> {
    size: [i32; 2],
    /// One for each cell.
    pub values: Vec<T>,
}

impl<T: Copy> Grid<T> {
    /// A grid with `value` everywhere.
    pub fn new(size: [i32; 2], value: T) -> Self {
        Self { size, values: vec![value; size[0] as usize * size[1] as usize] }
    }

    /// A grid of `values`, of which there must be one for each cell.
    pub fn from_values(size: [i32; 2], values: Vec<T>) -> Self {
        assert_eq!(values.len(), size[0] as usize * size[1] as usize);
        Self { size, values }
    }

    /// The extent in x and y.
    pub fn size(&self) -> [i32; 2] {
        self.size
    }

    /// All the cells.
    pub fn bounds(&self) -> Rect {
        Rect::new([0, 0], self.size)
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
        Grid { size: self.size, values: self.values.iter().copied().map(change).collect() }
    }
}

impl<T> Grid<T> {
    #[inline]
    pub(super) fn offset(&self, [x, y]: Cell) -> usize {
        y as usize * self.size[0] as usize + x as usize
    }

    pub(super) fn cell(&self, offset: usize) -> Cell {
        let width = self.size[0] as usize;
        [(offset % width) as i32, (offset / width) as i32]
    }

    /// The offsets east, north, west and south of one that is not on the rim.
    #[inline]
    pub(super) fn beside(&self, offset: usize) -> [usize; 4] {
        let width = self.size[0] as usize;
        [offset + 1, offset + width, offset - 1, offset - width]
    }
}

impl Grid<bool> {
    /// For each position, how many of the nine cells under the unit are true. It is 0 on the rim,
    /// where the unit would hang over the edge.
    pub(super) fn under_unit(&self) -> Grid<u8> {
        let width = self.size[0] as usize;
        let mut counts = Grid::new(self.size, 0);
        let mut columns = vec![0; width];
        let inner_rows = counts.values.chunks_exact_mut(width).skip(1);
        for (out, rows) in inner_rows.zip(self.values.windows(3 * width).step_by(width)) {
            let (south, middle, north) = (&rows[..width], &rows[width..], &rows[2 * width..]);
            for (((sum, &a), &b), &c) in columns.iter_mut().zip(south).zip(middle).zip(north) {
                *sum = u8::from(a) + u8::from(b) + u8::from(c);
            }
            for (count, three) in out[1..].iter_mut().zip(columns.windows(3)) {
                *count = three[0] + three[1] + three[2];
            }
        }
        counts
    }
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
