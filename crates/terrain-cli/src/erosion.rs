//! A height map that waits to be eroded, for one seed or many.

use std::ops::ControlFlow;
use std::path::PathBuf;

use terrain_kit::erosion::Layer;
use terrain_kit::ndarray::Array2;
use terrain_kit::{Error, Recipe, World};

/// All that `terrain erode` reads from files.
pub(crate) struct Erosion {
    pub world: World,
    pub hardness: Option<Array2<f32>>,
    pub rainfall: Option<Array2<f32>>,
    pub keep: Option<Array2<bool>>,
    /// The files, which no output may replace.
    pub paths: Vec<PathBuf>,
}

impl Erosion {
    /// The map after the erosion of `recipe`, with each of the maps in place of its number.
    pub(crate) fn run(
        &self,
        recipe: &Recipe,
        progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<World, Error> {
        let mut config = recipe.erosion()?;
        config.hardness =
            self.hardness.as_ref().map_or(config.hardness, |it| Layer::Map(it.view()));
        config.rainfall =
            self.rainfall.as_ref().map_or(config.rainfall, |it| Layer::Map(it.view()));
        config.keep = self.keep.as_ref().map(|keep| keep.view());
        self.world.erode_with_progress(&config, progress)
    }
}
