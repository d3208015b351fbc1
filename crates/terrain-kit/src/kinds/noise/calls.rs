//! The public calls that only the kind `noise` has.

use super::map::HeightField;
use crate::{Error, Map, World};

impl World {
    /// The window of noise, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    #[allow(irrefutable_let_patterns, reason = "the other kinds may be switched off")]
    pub fn height_field(&self) -> Result<&HeightField, Error> {
        let Map::Noise(map) = self.map() else { return Err(self.is_not("a window of noise")) };
        Ok(map)
    }
}
