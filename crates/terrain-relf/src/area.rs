//! Rectangles of whole-metre points, and the rounding that leads to them.

use std::ops::RangeInclusive;

use terrain_core::Window;
use terrain_core::limits::MAX_COORDINATE;

const EDGE: i64 = MAX_COORDINATE as i64;

/// A rectangle of whole-metre points. It ends at the edge of the world, 10^12 m out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    min: [i64; 2],
    max: [i64; 2],
}

impl Area {
    /// `size` points east and north, from the south-west `corner`.
    pub fn new(corner: [i64; 2], size: [u32; 2]) -> Self {
        let last = |axis: usize| corner[axis].saturating_add(i64::from(size[axis]) - 1);
        Self::between(corner, [last(0), last(1)])
    }

    /// The points nearest to those of `window`, and all between them.
    pub fn covering(window: &Window<2>) -> Self {
        let [a, b] = [[0; 2], window.size().map(|side| side.saturating_sub(1))]
            .map(|index| window.point(index).map(nearest));
        Self::between([a[0].min(b[0]), a[1].min(b[1])], [a[0].max(b[0]), a[1].max(b[1])])
    }

    /// The square that reaches `reach` metres each way from `center`.
    pub fn around(center: [i64; 2], reach: u32) -> Self {
        Self { min: center, max: center }.grown(reach)
    }

    pub(crate) fn between(min: [i64; 2], max: [i64; 2]) -> Self {
        Self {
            min: min.map(|low| low.clamp(-EDGE, EDGE + 1)),
            max: max.map(|high| high.clamp(-EDGE - 1, EDGE)),
        }
    }

    /// This area with `margin` metres more on every side.
    #[must_use]
    pub fn grown(self, margin: u32) -> Self {
        Self::between(
            self.min.map(|low| low.saturating_sub(margin.into())),
            self.max.map(|high| high.saturating_add(margin.into())),
        )
    }

    /// Whether `point` is one of its points.
    pub fn contains(self, point: [i64; 2]) -> bool {
        self.span(0).contains(&point[0]) && self.span(1).contains(&point[1])
    }

    pub(crate) fn span(self, axis: usize) -> RangeInclusive<i64> {
        self.min[axis]..=self.max[axis]
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }

    /// The indices of the squares of a grid that hold its points, row by row.
    pub(crate) fn cells(self, side: i64) -> impl Iterator<Item = [i64; 2]> {
        let along =
            move |axis: usize| self.min[axis].div_euclid(side)..=self.max[axis].div_euclid(side);
        let is_empty = self.span(0).is_empty() || self.span(1).is_empty();
        along(1)
            .take_while(move |_| !is_empty)
            .flat_map(move |row| along(0).map(move |column| [column, row]))
    }

    /// Its parts in the squares of a grid, row by row.
    pub(crate) fn tiles(self, side: i64) -> impl Iterator<Item = Self> {
        self.cells(side).map(move |cell| Self {
            min: [0, 1].map(|axis| self.min[axis].max(cell[axis] * side)),
            max: [0, 1].map(|axis| self.max[axis].min(cell[axis] * side + side - 1)),
        })
    }
}

/// The nearest coordinate within the world. NaN counts as the lowest.
#[inline]
pub(crate) fn bounded(coordinate: f64) -> f64 {
    if coordinate >= -MAX_COORDINATE { coordinate.min(MAX_COORDINATE) } else { -MAX_COORDINATE }
}

/// The nearest whole metre within the world, with halves going up.
#[inline]
pub(crate) fn nearest(coordinate: f64) -> i64 {
    round_half_up(bounded(coordinate))
}

/// Java's `Math.round`, which saturates.
#[inline]
pub(crate) fn round_half_up(value: f64) -> i64 {
    let whole = value as i64;
    let rest = value - whole as f64;
    whole.saturating_add(i64::from(rest >= 0.5) - i64::from(rest < -0.5))
}

#[inline]
pub(crate) fn metres(point: [i64; 2]) -> [f64; 2] {
    point.map(|coordinate| coordinate as f64)
}

pub(crate) fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    let [east, north] = [a[0] - b[0], a[1] - b[1]];
    (east * east + north * north).sqrt()
}

/// The coordinates of a window's columns and of its rows.
pub(crate) fn axes(window: &Window<2>) -> [Vec<f64>; 2] {
    [0, 1].map(|axis| coordinates(window, axis).collect())
}

pub(crate) fn coordinates(window: &Window<2>, axis: usize) -> impl ExactSizeIterator<Item = f64> {
    (0..window.size()[axis]).map(move |index| bounded(window.point([index; 2])[axis]))
}
