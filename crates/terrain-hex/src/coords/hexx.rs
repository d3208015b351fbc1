//! Conversions to and from the `hexx` crate, whose axes are the same.

use super::{Direction, Hex, OddQ, Orientation};

impl From<Hex> for hexx::Hex {
    fn from(hex: Hex) -> Self {
        Self::new(hex.q, hex.r)
    }
}

impl From<hexx::Hex> for Hex {
    fn from(hex: hexx::Hex) -> Self {
        Self::new(hex.x, hex.y)
    }
}

impl From<OddQ> for hexx::Hex {
    fn from(at: OddQ) -> Self {
        Hex::from(at).into()
    }
}

impl From<hexx::Hex> for OddQ {
    fn from(hex: hexx::Hex) -> Self {
        Hex::from(hex).into()
    }
}

// `hexx` goes round the same way, but starts from the step (1, 0).
impl From<Direction> for hexx::EdgeDirection {
    fn from(direction: Direction) -> Self {
        Self::ALL_DIRECTIONS[direction.turned(-(Direction::SouthEast as i32)) as usize]
    }
}

impl From<hexx::EdgeDirection> for Direction {
    fn from(direction: hexx::EdgeDirection) -> Self {
        Self::SouthEast.turned(direction.index().into())
    }
}

impl From<Orientation> for hexx::HexOrientation {
    fn from(orientation: Orientation) -> Self {
        match orientation {
            Orientation::Flat => Self::Flat,
            Orientation::Pointy => Self::Pointy,
        }
    }
}

impl From<hexx::HexOrientation> for Orientation {
    fn from(orientation: hexx::HexOrientation) -> Self {
        match orientation {
            hexx::HexOrientation::Flat => Self::Flat,
            hexx::HexOrientation::Pointy => Self::Pointy,
        }
    }
}
