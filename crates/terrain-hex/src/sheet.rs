//! A rectangle of hexes numbered row by row, for work that visits neighbours many times over.

use crate::{Direction, OddQ};

/// Marks a hex of an odd column, beside the six bits of its sides.
const ODD: u8 = 1 << 6;
const ALL_SIDES: u8 = ODD - 1;

/// Finds a hex's neighbours with one look-up and no division.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    size: [u32; 2],
    /// For each hex, the sides that have a neighbour, and [`ODD`].
    sides: Vec<u8>,
}

impl Sheet {
    /// `size` has been checked.
    pub(crate) fn new(size: [u32; 2]) -> Self {
        let [width, height] = size.map(|side| side as i32);
        let mut sheet = Self { size, sides: Vec::new() };
        let sides = |at: OddQ| {
            let inner = (1..width - 1).contains(&at.column) && (1..height - 1).contains(&at.row);
            let open = Direction::ALL.into_iter().filter(|&to| sheet.contains(at.neighbor(to)));
            let parity = if at.column % 2 == 1 { ODD } else { 0 };
            parity | if inner { ALL_SIDES } else { open.map(Direction::bit).sum() }
        };
        sheet.sides = sheet.positions().map(sides).collect();
        sheet
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.size
    }

    pub(crate) fn len(&self) -> usize {
        self.sides.len()
    }

    pub(crate) fn positions(&self) -> impl Iterator<Item = OddQ> + use<> {
        let [width, height] = self.size.map(|side| side as i32);
        (0..height).flat_map(move |row| (0..width).map(move |column| OddQ::new(column, row)))
    }

    pub(crate) fn contains(&self, at: OddQ) -> bool {
        (at.column as u32) < self.size[0] && (at.row as u32) < self.size[1]
    }

    /// `at` is on the sheet.
    pub(crate) fn hex(&self, at: OddQ) -> usize {
        (at.row as u32 * self.size[0] + at.column as u32) as usize
    }

    pub(crate) fn position(&self, hex: usize) -> OddQ {
        OddQ::new((hex as u32 % self.size[0]) as i32, (hex as u32 / self.size[0]) as i32)
    }

    pub(crate) fn is_border(&self, hex: usize) -> bool {
        self.sides[hex] & ALL_SIDES != ALL_SIDES
    }

    #[inline]
    pub(crate) fn neighbor(&self, hex: usize, side: Direction) -> Option<usize> {
        let sides = self.sides[hex];
        (sides & side.bit() != 0).then(|| step(hex, sides, side as usize, self.size[0]))
    }

    /// Each neighbour, and the side that it lies on.
    #[inline]
    pub(crate) fn sides(&self, hex: usize) -> impl Iterator<Item = (Direction, usize)> + use<> {
        let (sides, width) = (self.sides[hex], self.size[0]);
        (0..6)
            .filter(move |side| sides >> side & 1 != 0)
            .map(move |side| (Direction::ALL[side], step(hex, sides, side, width)))
    }

    #[inline]
    pub(crate) fn neighbors(&self, hex: usize) -> impl Iterator<Item = usize> + use<> {
        self.sides(hex).map(|(_, next)| next)
    }

    /// The side of `hex` that `next` lies on, if they touch.
    pub(crate) fn side_towards(&self, hex: usize, next: usize) -> Option<Direction> {
        self.sides(hex).find(|&(_, neighbor)| neighbor == next).map(|(side, _)| side)
    }

    /// The one, two or four hexes in the middle column or columns and row or rows.
    pub(crate) fn middle(&self) -> Vec<usize> {
        let [columns, rows] = self.size.map(|side| (side as i32 - 1) / 2..=side as i32 / 2);
        let places = rows.flat_map(|row| columns.clone().map(move |column| OddQ::new(column, row)));
        places.map(|at| self.hex(at)).collect()
    }

    /// The steps from each hex to the nearest that `is_source` accepts, or `limit` if that is less.
    pub(crate) fn distances(&self, limit: u8, is_source: impl Fn(usize) -> bool) -> Vec<u8> {
        let mut steps: Vec<u8> =
            (0..self.len()).map(|hex| if is_source(hex) { 0 } else { limit }).collect();
        for ring in 1..limit {
            for hex in 0..self.len() {
                if steps[hex] == ring - 1 {
                    self.neighbors(hex).for_each(|next| steps[next] = steps[next].min(ring));
                }
            }
        }
        steps
    }
}

/// The hex beyond one of the `sides` of `hex`, on a sheet of `width` columns.
#[inline]
fn step(hex: usize, sides: u8, side: usize, width: u32) -> usize {
    const COLUMNS: [isize; 6] = [0, 1, 1, 0, -1, -1];
    /// From an even column, and from an odd one, which lies half a hex lower.
    const ROWS: [[isize; 6]; 2] = [[-1, -1, 0, 1, 0, -1], [-1, 0, 1, 1, 1, 0]];
    let rows = ROWS[usize::from(sides & ODD != 0)][side];
    hex.wrapping_add_signed(rows * width as isize + COLUMNS[side])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_are_those_of_the_coordinates() {
        for size in [[1, 1], [1, 5], [2, 2], [5, 1], [6, 7], [7, 6]] {
            let sheet = Sheet::new(size);
            for (hex, at) in sheet.positions().enumerate() {
                let expected = at.neighbors().into_iter().filter(|&next| sheet.contains(next));
                assert!(sheet.neighbors(hex).map(|next| sheet.position(next)).eq(expected));
            }
        }
    }
}
