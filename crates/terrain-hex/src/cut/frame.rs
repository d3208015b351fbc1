//! Where the hexes of a cut map lie on its land.

use crate::{OddQ, Orientation};

/// From the centre of a hex to a corner, where neighbours are 1 apart.
const SIDE: f64 = 0.577_350_269_189_625_8;

/// A board with north at the top.
pub(crate) struct Frame {
    pub size: [u32; 2],
    /// The place of its middle.
    pub at: [f64; 2],
    /// Metres from side to side of a hex.
    pub hex_width: f64,
}

impl Frame {
    /// The place of the middle of a hex.
    pub(super) fn center(&self, at: OddQ) -> [f64; 2] {
        let ([x, y], [middle_x, middle_y]) = (Orientation::Flat.center(at.into()), self.middle());
        let side = SIDE * self.hex_width;
        [self.at[0] + (x - middle_x) * side, self.at[1] - (y - middle_y) * side]
    }

    /// The hex that covers a place on the board or near it.
    pub(super) fn hex_at(&self, [x, y]: [f64; 2]) -> OddQ {
        let ([middle_x, middle_y], side) = (self.middle(), SIDE * self.hex_width);
        let point = [middle_x + (x - self.at[0]) / side, middle_y - (y - self.at[1]) / side];
        Orientation::Flat.hex_at(point).into()
    }

    /// How far the hexes reach east and north of the middle.
    pub(super) fn reach(&self) -> [f64; 2] {
        let [across, down] = self.middle();
        [(across + 1.0) * SIDE, down * SIDE + 0.5].map(|hexes| hexes * self.hex_width)
    }

    /// The south-west and north-east corners of the box round the hexes and `margin` more.
    pub(super) fn bounds(&self, margin: f64) -> [[f64; 2]; 2] {
        let reach = self.reach().map(|reach| reach + margin * self.hex_width);
        [-1.0, 1.0].map(|way| [0, 1].map(|axis| self.at[axis] + way * reach[axis]))
    }

    /// The middle of the board, as [`Orientation`] counts.
    fn middle(&self) -> [f64; 2] {
        let [columns, rows] = self.size.map(|side| side as i32 - 1);
        let center = |column, row| Orientation::Flat.center(OddQ::new(column, row).into());
        [center(columns, 0)[0] / 2.0, center(columns.min(1), rows)[1] / 2.0]
    }
}
