//! The order of a file's rows, which only a georeference or a side file states.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;
use terrain_core::{SettingError, names};

use super::{HeightMap, ReadOptions};
use crate::FormatError;

/// The edge of the map that a file starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FirstRow {
    /// As in a picture.
    North,
    /// As in our arrays, and in the files of Unity.
    South,
}

impl FirstRow {
    const NAMES: [&str; 2] = ["north", "south"];

    /// For a file whose georeference gives this order: refuses `options` that give the other.
    pub(super) fn insist(self, options: &ReadOptions) -> Result<(), FormatError> {
        match options.first_row {
            Some(given) if given != self => Err(FormatError::damaged(format!(
                "its first row is given as {given}, but its place on the map says {self}"
            ))),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for FirstRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize])
    }
}

impl FromStr for FirstRow {
    type Err = SettingError;

    fn from_str(name: &str) -> Result<Self, SettingError> {
        Ok([Self::North, Self::South][names::position("first_row", name, &Self::NAMES)?])
    }
}

impl HeightMap {
    /// Puts the south first, in a map whose rows are in the order of `options`, or else the `usual`.
    pub(super) fn ordered(self, usual: FirstRow, options: &ReadOptions) -> Self {
        match options.first_row.unwrap_or(usual) {
            FirstRow::North => self.flipped(),
            FirstRow::South => self,
        }
    }
}
