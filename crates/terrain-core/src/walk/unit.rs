//! The size of what walks, and the geometry of its footprint.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::{Cell, Grid, Rect};
use crate::SettingError;

const SIDES: RangeInclusive<u32> = 1..=Unit::MAX_SIDE;

/// The box that a walker takes up, in voxels. It is written as width by height.
///
/// ```
/// use terrain_core::walk::Unit;
///
/// assert_eq!("2x3".parse(), Ok(Unit::new(2, 3)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Unit {
    /// The side of the square that it stands on.
    pub width: u32,
    /// The clear layers that it needs above the ground.
    pub height: u32,
}

impl Unit {
    /// The greatest width and the greatest height. The least is 1.
    pub const MAX_SIDE: u32 = 32;

    /// A unit that stands on `width` x `width` cells and is `height` layers tall.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    pub(super) fn validate(self) -> Result<(), SettingError> {
        SettingError::check("the unit's width", self.width, SIDES)?;
        SettingError::check("the unit's height", self.height, SIDES)
    }

    /// The width, for sums with coordinates.
    pub(super) fn side(self) -> i32 {
        self.width as i32
    }

    /// The number of cells that the unit stands on.
    pub(super) fn area(self) -> u16 {
        (self.width * self.width) as u16
    }

    /// The cells under the unit at `position`.
    pub(super) fn footprint(self, position: Cell) -> Rect {
        Rect::around(position, self.side())
    }

    /// How far the footprint reaches from the position, towards lower and towards higher
    /// coordinates. The two differ when the width is even.
    fn overhang(self) -> (i32, i32) {
        (self.side() / 2, (self.side() - 1) / 2)
    }

    /// The positions at which the unit stands wholly inside `area`.
    pub(super) fn positions_within(self, area: Rect) -> Rect {
        let (below, above) = self.overhang();
        Rect { min: area.min.map(|low| low + below), max: area.max.map(|high| high - above) }
    }

    /// The positions at which the unit stands on any cell of `area`.
    pub(super) fn positions_touching(self, area: Rect) -> Rect {
        let (below, above) = self.overhang();
        Rect { min: area.min.map(|low| low - above), max: area.max.map(|high| high + below) }
    }

    /// For each position on the map, how many of the `marked` cells are under the unit.
    ///
    /// The result has a rim of zeros round those positions, where the unit would hang over the
    /// edge. Searches stop at the rim, and so need not test for the edge at every step.
    pub(super) fn count_under(self, marked: &Grid<bool>) -> Grid<u16> {
        let mut counts = Grid::covering(self.positions_within(marked.bounds()).grown(1), 0);
        let (side, row_length) = (self.width as usize, counts.size()[0] as usize);
        let rows: Vec<&[bool]> = marked.values().chunks_exact(marked.size()[0] as usize).collect();
        let mut column_counts = vec![0_u16; rows[0].len()];
        let inner_rows = counts.values_mut().chunks_exact_mut(row_length).skip(1);
        for (out, rows_under) in inner_rows.zip(rows.windows(side)) {
            column_counts.fill(0);
            for row in rows_under {
                for (count, &is_marked) in column_counts.iter_mut().zip(*row) {
                    *count += u16::from(is_marked);
                }
            }
            for shift in 0..side {
                for (count, column) in
                    out[1..row_length - 1].iter_mut().zip(&column_counts[shift..])
                {
                    *count += column;
                }
            }
        }
        counts
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Unit {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let sides: Vec<_> =
            text.split(['x', 'X', '×', ',']).map(|side| side.trim().parse()).collect();
        let [Ok(width), Ok(height)] = sides[..] else {
            let allowed = "a width and a height in whole voxels, such as 2x3";
            return Err(SettingError::new("the unit", format!("{text:?}"), allowed));
        };
        let unit = Self::new(width, height);
        unit.validate()?;
        Ok(unit)
    }
}
