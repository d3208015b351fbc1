//! The public calls that only the kind `voxel` has.

use terrain_voxel::Arena;

use crate::{Error, Map, World};

impl World {
    /// The voxel arena, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn arena(&self) -> Result<&Arena, Error> {
        let Map::Voxel(map) = self.map() else { return Err(self.is_not("a voxel arena")) };
        Ok(map)
    }
}
