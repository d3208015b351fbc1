//! Rectangles of cells.

use std::fmt;

use super::Cell;

/// The cells from `min` up to but not including `max`, each given as x and y.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rect {
    /// The south-west cell.
    pub min: [i32; 2],
    /// One step north-east of the north-east cell.
    pub max: [i32; 2],
}

impl Rect {
    /// The rectangle of `size` whose south-west cell is `min`.
    #[inline]
    pub const fn new(min: [i32; 2], size: [i32; 2]) -> Self {
        Self { min, max: [min[0].saturating_add(size[0]), min[1].saturating_add(size[1])] }
    }

    /// The square of `side` whose [`center`](Self::center) is `center`.
    #[inline]
    pub const fn around(center: [i32; 2], side: i32) -> Self {
        let half = side / 2;
        Self::new([center[0].saturating_sub(half), center[1].saturating_sub(half)], [side; 2])
    }

    /// The number of cells along x and y.
    #[inline]
    pub fn size(self) -> [i32; 2] {
        [0, 1].map(|axis| self.max[axis].saturating_sub(self.min[axis]).max(0))
    }

    /// Whether the rectangle has no cells.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.max[0] <= self.min[0] || self.max[1] <= self.min[1]
    }

    /// The middle cell; along an even side, the higher of the two.
    #[inline]
    pub fn center(self) -> [i32; 2] {
        [0, 1].map(|axis| self.min[axis] + self.size()[axis] / 2)
    }

    /// Whether `cell` lies inside.
    #[inline]
    pub fn contains(self, [x, y]: [i32; 2]) -> bool {
        self.min[0] <= x && x < self.max[0] && self.min[1] <= y && y < self.max[1]
    }

    /// Whether this rectangle and `other` share a cell.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        !self.intersection(other).is_empty()
    }

    /// The cells that are in both this rectangle and `other`, which may be none.
    #[inline]
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self {
            min: [self.min[0].max(other.min[0]), self.min[1].max(other.min[1])],
            max: [self.max[0].min(other.max[0]), self.max[1].min(other.max[1])],
        }
    }

    /// The smallest rectangle that holds both this one and `other`.
    #[inline]
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: [self.min[0].min(other.min[0]), self.min[1].min(other.min[1])],
            max: [self.max[0].max(other.max[0]), self.max[1].max(other.max[1])],
        }
    }

    /// The rectangle with `margin` more cells on every side, or fewer if that is negative.
    #[inline]
    #[must_use]
    pub fn grown(self, margin: i32) -> Self {
        Self {
            min: self.min.map(|low| low.saturating_sub(margin)),
            max: self.max.map(|high| high.saturating_add(margin)),
        }
    }

    /// Every cell, row by row from the south.
    #[inline]
    pub fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        let Self { min, max } = self;
        (min[1]..max[1]).flat_map(move |y| (min[0]..max[0]).map(move |x| [x, y]))
    }
}

impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([width, depth], [x, y]) = (self.size(), self.min);
        write!(f, "{width}x{depth} at {x},{y}")
    }
}
