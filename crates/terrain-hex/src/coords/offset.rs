//! Columns and rows, as on a printed map sheet.

use std::fmt;

use super::{Direction, Hex};

/// A flat hex by column and row from the top left, with odd columns half a hex lower. This is the
/// layout of BattleTech sheets and MegaMek boards, which count from 1 where this counts from 0.
///
/// ```text
///  ___     ___
/// /0,0\___/2,0\
/// \___/1,0\___/
/// /0,1\___/2,1\
/// \___/1,1\___/
///     \___/
/// ```
///
/// Convert to [`Hex`] for rings, lines and sums.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct OddQ {
    /// Grows to the east. Files call it `q`.
    #[cfg_attr(feature = "serde", serde(rename = "q"))]
    pub column: i32,
    /// Grows to the south. Files call it `r`.
    #[cfg_attr(feature = "serde", serde(rename = "r"))]
    pub row: i32,
}

impl OddQ {
    /// The hex in `column` and `row`.
    pub const fn new(column: i32, row: i32) -> Self {
        Self { column, row }
    }

    /// The next hex in `direction`.
    #[must_use]
    pub fn neighbor(self, direction: Direction) -> Self {
        Hex::from(self).neighbor(direction).into()
    }

    /// The six hexes around this one, in the order of [`Direction::ALL`].
    pub fn neighbors(self) -> [Self; 6] {
        Hex::from(self).neighbors().map(Self::from)
    }

    /// The fewest steps to `other`.
    pub fn distance(self, other: Self) -> u32 {
        Hex::from(self).distance(other.into())
    }
}

// Both conversions shift, because dividing would round negative columns the wrong way.
impl From<OddQ> for Hex {
    fn from(at: OddQ) -> Self {
        Self::new(at.column, at.row.wrapping_sub(at.column >> 1))
    }
}

impl From<Hex> for OddQ {
    fn from(hex: Hex) -> Self {
        Self::new(hex.q, hex.r.wrapping_add(hex.q >> 1))
    }
}

impl fmt::Display for OddQ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.column, self.row)
    }
}
