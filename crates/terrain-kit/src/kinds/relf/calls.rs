//! The public calls that only the kind `relf` has.

use terrain_relf::RelfMap;

use crate::{Error, Map, World};

impl World {
    /// The relf map, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn relf_map(&self) -> Result<&RelfMap, Error> {
        let Map::Relf(map) = self.map() else { return Err(self.is_not("a relf map")) };
        Ok(map)
    }
}
