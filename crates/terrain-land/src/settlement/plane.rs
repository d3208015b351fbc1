//! Points, lines and rectangles on the map, in metres.

use std::ops::{Add, Mul, Sub};

use super::Building;
use crate::Area;

/// A point, or a step from one to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) const EAST: Self = Self { x: 1.0, y: 0.0 };

    pub(super) fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector `angle` radians anticlockwise from east.
    pub(super) fn towards(angle: f64) -> Self {
        let (y, x) = terrain_core::math::sin_cos(angle);
        Self { x, y }
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction with a length of 1. East, if it has none.
    pub(super) fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * (1.0 / length) } else { Self::EAST }
    }

    /// Turned a quarter to the left.
    pub(super) fn left(self) -> Self {
        Self { x: -self.y, y: self.x }
    }

    /// The point `share` of the way to `other`.
    pub(super) fn mix(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// The share of the way along a segment at which it is nearest to this point, and how near.
    #[inline]
    pub(super) fn beside(self, [start, end]: [Self; 2]) -> (f64, f64) {
        let (line, to) = (end - start, self - start);
        let share = (to.dot(line) / (line.dot(line) + f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        (share, (to - line * share).length())
    }

    pub(super) fn at_height(self, height: f64) -> [f64; 3] {
        [self.x, self.y, height]
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<[f64; 3]> for Point {
    fn from([x, y, _]: [f64; 3]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

/// The least rectangle round some points, with its sides. Unlike an [`Area`] it may leave the world.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) min: Point,
    pub(super) max: Point,
}

impl Bounds {
    pub(super) fn of<P: Into<Point>>(points: impl IntoIterator<Item = P>) -> Self {
        let none =
            Self { min: Point::new(f64::MAX, f64::MAX), max: Point::new(f64::MIN, f64::MIN) };
        points.into_iter().map(Into::into).fold(none, |Self { min, max }, point: Point| Self {
            min: Point::new(min.x.min(point.x), min.y.min(point.y)),
            max: Point::new(max.x.max(point.x), max.y.max(point.y)),
        })
    }

    pub(super) fn around(center: Point, reach: f64) -> Self {
        Self { min: center, max: center }.grown(reach)
    }

    pub(super) fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    #[inline]
    pub(super) fn touches(self, other: Self) -> bool {
        (self.min.x <= other.max.x && other.min.x <= self.max.x)
            && (self.min.y <= other.max.y && other.min.y <= self.max.y)
    }

    /// The nearest point that it holds.
    pub(super) fn hold(self, point: Point) -> Point {
        Point::new(point.x.clamp(self.min.x, self.max.x), point.y.clamp(self.min.y, self.max.y))
    }
}

impl From<Area> for Bounds {
    fn from(area: Area) -> Self {
        Self { min: area.min().into(), max: area.max().into() }
    }
}

/// A rectangle at any angle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plot {
    pub(super) middle: Point,
    pub(super) facing: Point,
    /// Half its front, and half its depth.
    pub(super) half: [f64; 2],
}

impl Plot {
    pub(super) fn of(building: &Building) -> Self {
        Self {
            middle: building.position.into(),
            facing: building.facing.map(f64::from).into(),
            half: [0, 1].map(|axis| f64::from(building.size[axis]) / 2.0),
        }
    }

    pub(super) fn corners(&self) -> [Point; 4] {
        let (side, front) = (self.facing.left() * self.half[0], self.facing * self.half[1]);
        [front - side, front + side, side - front, (front + side) * -1.0].map(|it| self.middle + it)
    }

    /// Metres from its middle to a corner.
    pub(super) fn radius(&self) -> f64 {
        Point::from(self.half).length()
    }

    /// Metres from its edge to `point`, and 0 inside.
    #[inline]
    pub(super) fn distance(&self, point: Point) -> f64 {
        let to = point - self.middle;
        let beyond = |axis: Point, half: f64| (to.dot(axis).abs() - half).max(0.0);
        Point::new(beyond(self.facing.left(), self.half[0]), beyond(self.facing, self.half[1]))
            .length()
    }

    /// Whether a strip `gap` metres wide, along a side of either, fits between the two.
    pub(super) fn is_clear_of(&self, other: &Self, gap: f64) -> bool {
        let reach = |plot: &Self, axis: Point| {
            plot.half[0] * plot.facing.left().dot(axis).abs()
                + plot.half[1] * plot.facing.dot(axis).abs()
        };
        [self.facing, self.facing.left(), other.facing, other.facing.left()].into_iter().any(
            |axis| {
                (other.middle - self.middle).dot(axis).abs()
                    >= reach(self, axis) + reach(other, axis) + gap
            },
        )
    }
}

/// The metres along `line` to each of its points.
pub(super) fn runs<P: Into<Point> + Copy>(line: &[P]) -> Vec<f64> {
    let steps = line.windows(2).map(|pair| pair[0].into().distance(pair[1].into()));
    let sums = steps.scan(0.0, |sum, step| {
        *sum += step;
        Some(*sum)
    });
    std::iter::once(0.0).chain(sums).collect()
}

/// The segment that is `run` metres along a line with these `runs`, and the share of the way along it.
pub(super) fn locate(runs: &[f64], run: f64) -> (usize, f64) {
    let index = runs.partition_point(|&it| it <= run).clamp(1, runs.len() - 1) - 1;
    (index, ((run - runs[index]) / (runs[index + 1] - runs[index] + f64::MIN_POSITIVE)).min(1.0))
}

/// `line` cut into `count` equal steps.
pub(super) fn resampled(line: &[Point], count: usize) -> Vec<Point> {
    let runs = runs(line);
    let point = |step: usize| {
        let (index, share) = locate(&runs, runs[runs.len() - 1] * step as f64 / count as f64);
        line[index].mix(line[index + 1], share)
    };
    (0..count).map(point).chain(line.last().copied()).collect()
}

/// `line` with each corner cut off once, after Chaikin (1974). Its ends stay.
pub(super) fn rounded(line: &[Point]) -> Vec<Point> {
    let cuts = line.windows(3).flat_map(|it| [it[1].mix(it[0], 0.25), it[1].mix(it[2], 0.25)]);
    std::iter::once(line[0]).chain(cuts).chain(line.last().copied()).collect()
}
