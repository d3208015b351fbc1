//! The axes that layouts are drawn in, whichever edges the sides start from.
//!
//! ```text
//!      one side's zone
//!    +-----------------+
//!    |        o--> u   |    u runs from flank to flank, and v from zone to zone.
//!    |        |        |    The origin is the middle of the map, and neighbours are 1 apart.
//!    |        v        |
//!    +-----------------+
//!      the other's zone
//! ```

use terrain_core::Rng;

use crate::natural::field::COLUMN_PITCH;
use crate::{Deployment, OddQ, Orientation};

/// A place as `[u, v]`.
pub(super) type Point = [f64; 2];

/// Converts between hexes and points.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The middle of the map, east and south of the first hex.
    origin: [f64; 2],
    /// Whether u runs north and south.
    is_turned: bool,
    /// Each axis may point either way, so that no layout favours one flank.
    signs: [f64; 2],
}

impl Frame {
    pub(super) fn new(size: [u32; 2], deployment: Deployment, rng: &mut Rng) -> Self {
        let [columns, rows] = size.map(|side| f64::from(side - 1));
        Self {
            // Every other column is half a hex lower.
            origin: [columns * COLUMN_PITCH / 2.0, rows / 2.0 + 0.25],
            is_turned: deployment == Deployment::WestEast,
            signs: [either_way(rng), either_way(rng)],
        }
    }

    /// The frame with u and v swapped.
    pub(super) fn turned(self) -> Self {
        Self { is_turned: !self.is_turned, ..self }
    }

    /// From the middle to the border, along u and along v.
    pub(super) fn reach(&self) -> [f64; 2] {
        self.swapped(self.origin)
    }

    pub(super) fn point(&self, at: OddQ) -> Point {
        let x = f64::from(at.column) * COLUMN_PITCH - self.origin[0];
        let y = f64::from(at.row) + f64::from(at.column & 1) / 2.0 - self.origin[1];
        self.swapped([x * self.signs[0], y * self.signs[1]])
    }

    /// The hex that covers `point`, which may be off the map.
    pub(super) fn position(&self, point: Point) -> OddQ {
        let point = self.swapped(point);
        // `hex_at` has hexes whose neighbours are the root of 3 apart.
        let place =
            |axis: usize| (point[axis] * self.signs[axis] + self.origin[axis]) * 2.0 * COLUMN_PITCH;
        Orientation::Flat.hex_at([place(0), place(1)]).into()
    }

    fn swapped(&self, [a, b]: [f64; 2]) -> [f64; 2] {
        if self.is_turned { [b, a] } else { [a, b] }
    }
}

/// 1 or -1.
pub(super) fn either_way(rng: &mut Rng) -> f64 {
    if rng.chance(0.5) { 1.0 } else { -1.0 }
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    let [u, v] = [a[0] - b[0], a[1] - b[1]];
    (u * u + v * v).sqrt()
}

/// The point that is `length` from `from` along the unit vector `heading`.
pub(super) fn ahead(from: Point, heading: Point, length: f64) -> Point {
    [from[0] + heading[0] * length, from[1] + heading[1] * length]
}
