//! The public calls that only islands have.

use std::path::Path;

use terrain_core::SettingError;
use terrain_island::{Island, Reference, Shape};

use crate::{Error, Map, Recipe, Settings, World, disk};

impl Recipe {
    /// Gives an island the shape of a grey PNG sketch, which the recipe then stores.
    ///
    /// # Errors
    /// If the recipe is of another kind, or the file is not a PNG picture with some land.
    pub fn load_shape(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, kind) = (path.as_ref(), self.kind());
        let Settings::Island(config) = &mut self.settings else {
            return Err(SettingError::new("kind", kind, "island, to have a shape").into());
        };
        let sketch = Error::about(path, || Ok(terrain_render::read_sketch(&disk::read(path)?)?))?;
        config.shape = Some(Shape::Sketch(sketch));
        Ok(())
    }
}

impl From<Reference> for Recipe {
    fn from(reference: Reference) -> Self {
        // A reference names no revision, so it means the first.
        Self { revision: 1, seed: reference.seed, settings: reference.config.into() }
    }
}

impl World {
    /// The island, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn island(&self) -> Result<&Island, Error> {
        let Map::Island(map) = self.map() else { return Err(self.is_not("an island")) };
        Ok(map)
    }

    /// The id of the island's region that holds each point, or -1 outside its bounds.
    ///
    /// # Errors
    /// If the map is not an island.
    pub fn find_regions(&self, points: &[[f64; 2]]) -> Result<Vec<i32>, Error> {
        let Map::Island(island) = self.map() else { return Err(self.no_island()) };
        let id = |&point| island.find_region(point).map_or(-1, |region| region.id().0 as i32);
        Ok(points.iter().map(id).collect())
    }
}
