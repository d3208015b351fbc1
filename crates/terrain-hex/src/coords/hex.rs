//! Axial coordinates and the shapes made of them.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use super::Direction;

/// A hex in axial coordinates, in which a step is the same sum everywhere. [`Direction`] shows
/// the axes.
///
/// Arithmetic wraps at the ends of `i32`; within 2^29 of the origin it never needs to.
///
/// ```
/// use terrain_hex::{Direction, Hex};
///
/// let tower = Hex::new(2, -1);
/// assert_eq!(tower.neighbor(Direction::South), Hex::new(2, 0));
/// assert!(tower.ring(3).all(|hex| hex.distance(tower) == 3));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Hex {
    /// Grows to the south-east on flat hexes, and to the east on pointy ones.
    pub q: i32,
    /// Grows to the south on flat hexes, and to the south-east on pointy ones.
    pub r: i32,
}

impl Hex {
    /// The hex at (0, 0).
    pub const ORIGIN: Self = Self::new(0, 0);

    /// The hex at (`q`, `r`).
    pub const fn new(q: i32, r: i32) -> Self {
        Self { q, r }
    }

    /// The next hex in `direction`.
    #[must_use]
    pub fn neighbor(self, direction: Direction) -> Self {
        self + direction.step()
    }

    /// The six hexes around this one, in the order of [`Direction::ALL`].
    pub fn neighbors(self) -> [Self; 6] {
        Direction::ALL.map(|direction| self.neighbor(direction))
    }

    /// The fewest steps to `other`, or `u32::MAX` if there are more.
    pub fn distance(self, other: Self) -> u32 {
        let (from, to) = (self.cube(), other.cube());
        let steps = (0..3).map(|axis| from[axis].abs_diff(to[axis])).fold(0, u64::max);
        u32::try_from(steps).unwrap_or(u32::MAX)
    }

    /// The hexes exactly `radius` steps away, clockwise from the one due north.
    pub fn ring(self, radius: u32) -> impl Iterator<Item = Self> + Clone {
        let sides = Direction::ALL.into_iter().flat_map(move |direction| {
            let corner = self + direction.step() * radius as i32;
            (0..radius).map(move |along| corner + direction.turned(2).step() * along as i32)
        });
        (radius == 0).then_some(self).into_iter().chain(sides)
    }

    /// The hexes at most `radius` steps away, by `r` and then by `q`.
    pub fn within(self, radius: u32) -> impl Iterator<Item = Self> + Clone {
        let radius = i64::from(radius);
        (-radius..=radius).flat_map(move |r| {
            (-radius - r.min(0)..=radius - r.max(0))
                .map(move |q| self + Self::new(q as i32, r as i32))
        })
    }

    /// The hexes on the straight line to `other`, both ends included.
    ///
    /// The line back holds the same hexes, even where it runs along an edge, so sight is mutual.
    pub fn line_to(self, other: Self) -> impl Iterator<Item = Self> + Clone {
        // Whole numbers keep this exact anywhere. The nudges sum to zero and differ in size, which
        // settles every tie, and they are too small to change anything else.
        const FINENESS: i128 = 16;
        const NUDGE: [i128; 3] = [1, 2, -3];
        let (from, to) = (self.cube().map(i128::from), other.cube().map(i128::from));
        let distance = self.distance(other);
        let steps = i128::from(distance.max(1));
        (0..=distance).map(i128::from).map(move |step| {
            let point = [0, 1, 2].map(|axis| {
                (from[axis] * (steps - step) + to[axis] * step) * FINENESS + NUDGE[axis]
            });
            let unit = steps * FINENESS;
            let nearest = point.map(|value| (value + unit / 2).div_euclid(unit));
            let errors = [0, 1, 2].map(|axis| (nearest[axis] * unit - point[axis]).abs());
            Self::from_rounded(nearest.map(|value| value as i64), errors)
        })
    }

    /// Cube coordinates that were each rounded may not sum to zero. The one that moved most yields.
    pub(super) fn from_rounded<E: PartialOrd>([q, r, s]: [i64; 3], errors: [E; 3]) -> Self {
        let rest = |a: i64, b: i64| a.wrapping_add(b).wrapping_neg() as i32;
        if errors[0] > errors[1] && errors[0] > errors[2] {
            Self::new(rest(r, s), r as i32)
        } else if errors[1] > errors[2] {
            Self::new(q as i32, rest(q, s))
        } else {
            Self::new(q as i32, r as i32)
        }
    }

    fn cube(self) -> [i64; 3] {
        let (q, r) = (i64::from(self.q), i64::from(self.r));
        [q, r, -q - r]
    }
}

impl Add for Hex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.q.wrapping_add(other.q), self.r.wrapping_add(other.r))
    }
}

impl Sub for Hex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.q.wrapping_sub(other.q), self.r.wrapping_sub(other.r))
    }
}

impl Mul<i32> for Hex {
    type Output = Self;

    fn mul(self, factor: i32) -> Self {
        Self::new(self.q.wrapping_mul(factor), self.r.wrapping_mul(factor))
    }
}

impl fmt::Display for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.q, self.r)
    }
}
