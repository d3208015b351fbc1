//! Islands as JSON, in version 2.0 of the format of Voronoi Skies: the whole graph, or a reference
//! that makes it again.

mod assemble;
mod complete;
mod file;
mod reference;
mod write;

use serde::de::{Error as _, IgnoredAny};
use serde::{Deserialize, Deserializer};
use terrain_core::SettingError;

pub use self::reference::Reference;
use crate::Island;

const VERSION: &str = "2.0";

/// A text is not an island. The message names the place.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// It is not JSON, or a key is missing, unknown or of the wrong type.
    #[error("{reason} at line {line} column {column}")]
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        reason: String,
        /// The line where it showed, from 1.
        line: usize,
        /// How many bytes of that line had been read.
        column: usize,
    },
    /// A value is out of range, or does not fit the rest of the graph.
    #[error(transparent)]
    Value(#[from] SettingError),
}

fn syntax(error: serde_json::Error) -> LoadError {
    let (line, column, whole) = (error.line(), error.column(), error.to_string());
    let reason = whole.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&whole);
    LoadError::Syntax { reason: reason.into(), line, column }
}

impl Island {
    /// The whole graph, edits included, which [`from_json`](Self::from_json) restores exactly.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("an island is plain data")
    }

    /// Reads a whole graph, or makes the island of a [`Reference`].
    ///
    /// The edges that Voronoi Skies leaves out are added from the regions' polygons.
    ///
    /// Faulty drainage, such as a cycle, is no error: `terrain-validate` reports it, and
    /// [`redrain`](Self::redrain) mends it.
    ///
    /// # Errors
    /// If the version is unknown, an id names nothing, a value is out of range, or a region's
    /// edges do not ring it.
    pub fn from_json(text: &str) -> Result<Self, LoadError> {
        #[derive(Deserialize)]
        struct Probe {
            regenerable: Option<IgnoredAny>,
        }
        let text = text.trim_start_matches('\u{feff}');
        match serde_json::from_str(text) {
            Ok(file) => Ok(assemble::island(file)?),
            Err(_)
                if serde_json::from_str(text)
                    .is_ok_and(|probe: Probe| probe.regenerable.is_some()) =>
            {
                let Reference { seed, config } = serde_json::from_str(text).map_err(syntax)?;
                Ok(crate::generate(&seed, &config)?)
            }
            Err(error) => Err(syntax(error)),
        }
    }
}

impl<'de> Deserialize<'de> for Island {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        assemble::island(file::File::deserialize(from)?).map_err(D::Error::custom)
    }
}
