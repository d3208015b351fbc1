//! What a reader had to assume, so that a program can tell its user.

use std::fmt;

use super::HeightUnit;

/// Something that a file does not say, and that was assumed. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Guess {
    /// The heights have no stated unit, and were taken to be in this one.
    HeightUnit(HeightUnit),
    /// Nothing says what black and white stand for, so each grey level was taken as a metre.
    GreyLevels {
        /// The level of white: 255 or 65,535.
        white: u16,
    },
    /// The coordinates have no stated unit, and were taken as metres.
    CellInMetres,
    /// The coordinates have no stated unit, and look like longitude and latitude.
    CellInDegrees,
    /// The name of an `.hgt` file does not say where it lies, so its cells were sized as on the
    /// equator.
    Latitude,
    /// A file with no header was taken to be a square of this side.
    Square(u32),
    /// A `.raw` file was taken to have so many bits a sample, and not 16: 8 of grey, or 32 of a float.
    Bits(u8),
    /// A file with no header is far more like land with its high bytes first, and was read that way.
    BigEndian,
    /// The first row was taken as the northernmost.
    NorthFirst,
    /// The first row was taken as the southernmost.
    SouthFirst,
    /// This value lies far below all others, and was taken to mark cells with no data.
    NoData(f32),
    /// The file has several bands, channels or arrays, and the heights were taken from this one.
    Band(String),
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HeightUnit(unit) => {
                write!(f, "the heights have no unit, and are taken as {unit}")
            }
            Self::GreyLevels { white } => write!(
                f,
                "nothing gives the range of heights, so black is taken as 0 m and white as {white} m"
            ),
            Self::CellInMetres => f.write_str("the cell size has no unit, and is taken as metres"),
            Self::CellInDegrees => {
                f.write_str("the cell size has no unit, and is taken as degrees")
            }
            Self::Latitude => f.write_str(
                "the name is not like N39W106.hgt, so the tile is taken to lie on the equator",
            ),
            Self::Square(side) => {
                write!(f, "nothing gives the size, which is taken as {side}x{side}")
            }
            Self::Bits(bits) => write!(f, "the samples look to have {bits} bits, and are read so"),
            Self::BigEndian => f.write_str("the samples look big-endian, and are read that way"),
            Self::NorthFirst => f.write_str("the first row is taken as the northernmost"),
            Self::SouthFirst => f.write_str("the first row is taken as the southernmost"),
            Self::NoData(value) => write!(f, "cells of {value} are taken to have no data"),
            Self::Band(name) => write!(f, "the heights are taken from {name}"),
        }
    }
}
