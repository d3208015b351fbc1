//! The sizes of paper.

use std::fmt;
use std::str::FromStr;

use terrain_core::{SettingError, names};

use crate::scene::{Point, point};

/// What a PDF file is printed on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Paper {
    /// 210 by 297 mm.
    #[default]
    A4,
    /// 297 by 420 mm.
    A3,
    /// 8.5 by 11 inches.
    Letter,
    /// 11 by 17 inches.
    Tabloid,
    /// One page as large as the picture, for a print shop.
    Sheet,
}

impl Paper {
    /// Every paper.
    pub const ALL: &'static [Self] =
        &[Self::A4, Self::A3, Self::Letter, Self::Tabloid, Self::Sheet];
    const NAMES: [&'static str; Self::ALL.len()] = ["a4", "a3", "letter", "tabloid", "sheet"];

    /// The shorter and the longer side, unless they follow the picture.
    pub(super) fn size(self) -> Option<Point> {
        match self {
            Self::A4 => Some(point(210.0, 297.0)),
            Self::A3 => Some(point(297.0, 420.0)),
            Self::Letter => Some(point(215.9, 279.4)),
            Self::Tabloid => Some(point(279.4, 431.8)),
            Self::Sheet => None,
        }
    }
}

impl fmt::Display for Paper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize])
    }
}

impl FromStr for Paper {
    type Err = SettingError;

    fn from_str(name: &str) -> Result<Self, SettingError> {
        names::position("paper", name, &Self::NAMES).map(|index| Self::ALL[index])
    }
}
