//! Points, boxes and the few curves that shape land.

use terrain_core::math;

pub(crate) type Point = [f64; 2];

/// An upright rectangle, its edges included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The south-west corner.
    pub min: [f64; 2],
    /// The north-east corner.
    pub max: [f64; 2],
}

impl Bounds {
    /// Whether a point lies inside or on an edge.
    #[inline]
    pub fn contains(&self, [x, y]: [f64; 2]) -> bool {
        (self.min[0] <= x) & (x <= self.max[0]) & (self.min[1] <= y) & (y <= self.max[1])
    }

    /// The width and the height.
    pub fn size(&self) -> [f64; 2] {
        minus(self.max, self.min)
    }

    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let nothing = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2] };
        points.into_iter().fold(nothing, |Self { min, max }, [x, y]| Self {
            min: [lesser(min[0], x), lesser(min[1], y)],
            max: [greater(max[0], x), greater(max[1], y)],
        })
    }

    /// Counter-clockwise from the south-west.
    pub(crate) fn corners(&self) -> [Point; 4] {
        [self.min, [self.max[0], self.min[1]], self.max, [self.min[0], self.max[1]]]
    }

    pub(crate) fn clamp(&self, point: Point) -> Point {
        [0, 1].map(|axis| point[axis].clamp(self.min[axis], self.max[axis]))
    }

    /// The shares of the way from `from` to `to` at which a segment enters and leaves, if it
    /// touches at all (Liang and Barsky).
    pub(crate) fn clip(&self, from: Point, to: Point) -> Option<[f64; 2]> {
        let [mut enters, mut leaves] = [0.0, 1.0];
        for axis in 0..2 {
            let run = to[axis] - from[axis];
            if run != 0.0 {
                let [a, b] = [self.min, self.max].map(|side| (side[axis] - from[axis]) / run);
                (enters, leaves) = (greater(enters, lesser(a, b)), lesser(leaves, greater(a, b)));
            } else if !(self.min[axis]..=self.max[axis]).contains(&from[axis]) {
                return None;
            }
        }
        (enters <= leaves).then_some([enters, leaves])
    }
}

/// The lesser of two numbers. Unlike `f64::min`, it is one instruction, and chooses between the
/// two zeros in the same way on every CPU.
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// The greater of two numbers, with the same choice between the two zeros on every CPU.
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

pub(crate) fn plus(a: Point, b: Point) -> Point {
    [a[0] + b[0], a[1] + b[1]]
}

pub(crate) fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

pub(crate) fn times(a: Point, factor: f64) -> Point {
    [a[0] * factor, a[1] * factor]
}

pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub(crate) fn length(a: Point) -> f64 {
    dot(a, a).sqrt()
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    length(minus(a, b))
}

pub(crate) fn between(a: Point, b: Point, share: f64) -> Point {
    plus(a, times(minus(b, a), share))
}

/// The point `distance` from the origin, `turns` of a full circle counter-clockwise from east.
pub(crate) fn polar(turns: f64, distance: f64) -> Point {
    let (y, x) = math::sin_cos(turns * std::f64::consts::TAU);
    [x * distance, y * distance]
}

/// Twice the area of a triangle: positive if `point` is left of the line from `from` to `to`.
/// Swapping those two negates it exactly, so the two sides of an edge never disagree.
pub(crate) fn leftness(from: Point, to: Point, point: Point) -> f64 {
    cross(minus(from, point), minus(to, point))
}

/// The share of the way along a segment at which it is nearest to `point`.
pub(crate) fn nearest_share([from, to]: [Point; 2], point: Point) -> f64 {
    let run = minus(to, from);
    (dot(minus(point, from), run) / greater(dot(run, run), f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

/// Rounds a value under 2^51, with ties to even. Adding the offset leaves the integer in the low
/// bits, with no call and no branch.
pub(crate) fn nearest_integer(value: f64) -> i64 {
    const OFFSET: f64 = (3u64 << 51) as f64;
    (value + OFFSET).to_bits().wrapping_sub(OFFSET.to_bits()) as i64
}

pub(crate) fn mix(a: f64, b: f64, share: f64) -> f64 {
    a + (b - a) * share
}

/// 0 at `start`, 1 at `end`, and an S-curve between.
pub(crate) fn smoothstep(start: f64, end: f64, value: f64) -> f64 {
    let share = ((value - start) / (end - start)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// The order in which a Z-shaped curve over `bounds` meets `points`, which keeps near ones near.
pub(crate) fn curve_order(bounds: &Bounds, points: &[Point]) -> Vec<u32> {
    let scale = bounds.size().map(|side| 65536.0 / side);
    let key = |(index, &point): (u64, &Point)| {
        let [x, y] = minus(point, bounds.min);
        let [column, row] = [x * scale[0], y * scale[1]].map(|place| spread_bits(place as u16));
        let morton_code = column | row << 1;
        // The index in the low half breaks ties, and is what is left after sorting.
        morton_code << 32 | index
    };
    let mut keys: Vec<u64> = (0..).zip(points).map(key).collect();
    keys.sort_unstable();
    keys.iter().map(|&key| key as u32).collect()
}

/// Puts a zero bit above each bit of `value`, so that two such numbers interleave.
fn spread_bits(value: u16) -> u64 {
    let mut bits = u64::from(value);
    for (shift, mask) in [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)] {
        bits = (bits | bits << shift) & mask;
    }
    bits
}
