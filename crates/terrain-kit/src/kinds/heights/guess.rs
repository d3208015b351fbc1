//! What had to be assumed about a file, for a program to tell its user.

use std::fmt;

use serde::Serialize;
use terrain_formats::dem;

/// Something that a file does not say, and that was assumed. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Guess {
    /// What was assumed, as a clause with no capital and no full stop.
    pub text: String,
    /// The field of [`HeightOptions`](crate::HeightOptions) that would settle it.
    pub option: Option<&'static str>,
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Guess {
    pub(super) fn new(text: impl Into<String>, option: Option<&'static str>) -> Self {
        Self { text: text.into(), option }
    }

    pub(super) fn of_reader(guess: &dem::Guess) -> Self {
        let option = match guess {
            dem::Guess::HeightUnit(_) => Some("height_unit"),
            dem::Guess::GreyLevels { .. } => Some("range"),
            dem::Guess::CellInMetres | dem::Guess::CellInDegrees | dem::Guess::Latitude => {
                Some("cell")
            }
            dem::Guess::Square(_) | dem::Guess::Bits(_) => Some("size"),
            dem::Guess::NorthFirst | dem::Guess::SouthFirst => Some("first_row"),
            _ => None,
        };
        Self::new(guess.to_string(), option)
    }
}
