//! The public calls that only islands have.

use std::path::Path;

use terrain_core::SettingError;
use terrain_island::{Island, Reference, Shape};
use terrain_render::{SketchGuess, SketchOptions, read_sketch_with};

use crate::{Error, Map, Recipe, Settings, World, disk};

impl Recipe {
    /// Gives an island the shape of a PNG or JPEG sketch, which the recipe then stores.
    /// [`load_shape_with`](Self::load_shape_with) also tells what it guessed.
    ///
    /// # Errors
    /// If the recipe is of another kind, or the file is not a picture with some land.
    pub fn load_shape(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.load_shape_with(path, &SketchOptions::default()).map(drop)
    }

    /// Gives an island the shape of a PNG or JPEG sketch, which the recipe then stores, and
    /// returns what had to be guessed in telling its land from its sea.
    ///
    /// # Errors
    /// If the recipe is of another kind, or the file is not a picture with some land.
    pub fn load_shape_with(
        &mut self,
        path: impl AsRef<Path>,
        options: &SketchOptions,
    ) -> Result<Option<SketchGuess>, Error> {
        let (path, kind) = (path.as_ref(), self.kind());
        let Settings::Island(config) = &mut self.settings else {
            return Err(SettingError::new("kind", kind, "island, to have a shape").into());
        };
        let read = || Ok(read_sketch_with(&disk::read(path)?, options)?);
        let (sketch, guess) = Error::about(path, read)?;
        config.shape = Some(Shape::Sketch(sketch));
        Ok(guess)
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
