//! A rectangle of the world, for lists of what is in it.

use terrain_core::Window;
use terrain_core::limits::MAX_COORDINATE;

/// A rectangle in metres. It holds its south and west sides but not the others, so areas that touch
/// share no point. It ends at the edge of the world, 10^12 m out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    min: [f64; 2],
    max: [f64; 2],
}

impl Area {
    /// `size` metres east and north, from the south-west `corner`.
    pub fn new(corner: [f64; 2], size: [f64; 2]) -> Self {
        Self::between(corner, [0, 1].map(|axis| corner[axis] + size[axis]))
    }

    /// The square that reaches `reach` metres each way from `center`.
    pub fn around(center: [f64; 2], reach: f64) -> Self {
        Self::between(center, center).grown(reach)
    }

    /// From the first point of `window` to one step past its last, so that the areas of chunks tile.
    pub fn covering(window: &Window<2>) -> Self {
        Self::between(window.point([0; 2]), window.point(window.size()))
    }

    pub(crate) fn between(min: [f64; 2], max: [f64; 2]) -> Self {
        let min = min.map(bounded);
        Self { min, max: [0, 1].map(|axis| bounded(max[axis]).max(min[axis])) }
    }

    /// This area with `margin` metres more on every side.
    #[must_use]
    pub fn grown(self, margin: f64) -> Self {
        Self::between(self.min.map(|low| low - margin), self.max.map(|high| high + margin))
    }

    /// Its south-west corner.
    pub fn min(self) -> [f64; 2] {
        self.min
    }

    /// Its north-east corner.
    pub fn max(self) -> [f64; 2] {
        self.max
    }

    /// Whether `point` is in it.
    pub fn contains(self, point: [f64; 2]) -> bool {
        (0..2).all(|axis| (self.min[axis]..self.max[axis]).contains(&point[axis]))
    }
}

/// The nearest coordinate within the world. NaN counts as the lowest.
#[inline]
pub(crate) fn bounded(coordinate: f64) -> f64 {
    if coordinate >= -MAX_COORDINATE { coordinate.min(MAX_COORDINATE) } else { -MAX_COORDINATE }
}
