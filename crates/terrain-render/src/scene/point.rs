//! Points, which double as vectors, and boxes.

use std::f32::consts::TAU;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub(crate) const ZERO: Self = point(0.0, 0.0);

    /// The unit vector `turns` of a full circle clockwise from east.
    pub(crate) fn heading(turns: f32) -> Self {
        let (y, x) = libm::sincosf(turns * TAU);
        point(x, y)
    }

    pub(crate) fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    /// The same direction with length 1. Zero stays zero.
    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-12))
    }

    /// The vector after a quarter turn anticlockwise, as seen in the picture.
    pub(crate) fn left(self) -> Self {
        point(self.y, -self.x)
    }

    /// The vector rotated by the turn that takes east to `heading`.
    pub(crate) fn turned(self, heading: Self) -> Self {
        heading * self.x - heading.left() * self.y
    }

    pub(crate) fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    /// The nearest whole pixel, with halves going right and down.
    pub(crate) fn rounded(self) -> [i32; 2] {
        [self.x, self.y].map(|value| (value + 0.5).floor() as i32)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl From<[i32; 2]> for Point {
    fn from([x, y]: [i32; 2]) -> Self {
        point(x as f32, y as f32)
    }
}

impl From<[u32; 2]> for Point {
    fn from([x, y]: [u32; 2]) -> Self {
        point(x as f32, y as f32)
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub(crate) fn new(corner: Point, size: Point) -> Self {
        Self { min: corner, max: corner + size }
    }

    pub(crate) fn size(self) -> Point {
        self.max - self.min
    }

    pub(crate) fn corners(self) -> [Point; 4] {
        [self.min, point(self.max.x, self.min.y), self.max, point(self.min.x, self.max.y)]
    }

    pub(crate) fn grown(self, margin: f32) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub(crate) fn shifted(self, offset: Point) -> Self {
        Self { min: self.min + offset, max: self.max + offset }
    }

    pub(crate) fn scaled(self, factor: f32) -> Self {
        Self { min: self.min * factor, max: self.max * factor }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }
}

impl From<tiny_skia_path::Rect> for Bounds {
    fn from(rect: tiny_skia_path::Rect) -> Self {
        Self { min: point(rect.left(), rect.top()), max: point(rect.right(), rect.bottom()) }
    }
}
