//! The six ways out of a hex.

use super::Hex;

/// A side of a hex, clockwise from the top. `direction as u8` is MegaMek's number for it.
///
/// The names fit [`Flat`](crate::Orientation::Flat) hexes. On pointy ones each step lies 30°
/// further anticlockwise.
///
/// ```text
///               North (0, -1)
///                    ___
/// NorthWest (-1, 0) /   \ NorthEast (1, -1)
/// SouthWest (-1, 1) \___/ SouthEast (1, 0)
///
///               South (0, 1)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "the diagram shows them")]
pub enum Direction {
    North,
    NorthEast,
    SouthEast,
    South,
    SouthWest,
    NorthWest,
}

impl Direction {
    /// All six, clockwise from the top.
    pub const ALL: [Self; 6] = [
        Self::North,
        Self::NorthEast,
        Self::SouthEast,
        Self::South,
        Self::SouthWest,
        Self::NorthWest,
    ];

    /// What one step this way adds to a [`Hex`].
    pub const fn step(self) -> Hex {
        match self {
            Self::North => Hex::new(0, -1),
            Self::NorthEast => Hex::new(1, -1),
            Self::SouthEast => Hex::new(1, 0),
            Self::South => Hex::new(0, 1),
            Self::SouthWest => Hex::new(-1, 1),
            Self::NorthWest => Hex::new(-1, 0),
        }
    }

    /// The direction `sides` further clockwise, or anticlockwise if negative.
    #[must_use]
    pub const fn turned(self, sides: i32) -> Self {
        Self::ALL[(self as usize + sides.rem_euclid(6) as usize) % 6]
    }

    /// The way back.
    #[must_use]
    pub const fn opposite(self) -> Self {
        self.turned(3)
    }

    /// The side's bit in a set of exits.
    pub(crate) const fn bit(self) -> u8 {
        1 << self as u8
    }
}
