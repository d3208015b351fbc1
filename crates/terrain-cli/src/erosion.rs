//! A height map that waits to be eroded, for one seed or many.

use std::ops::ControlFlow;
use std::path::PathBuf;

use terrain_kit::erosion::Layer;
use terrain_kit::ndarray::Array2;
use terrain_kit::{Error, Recipe, Settings, World};

use crate::pipe;

/// All that `terrain erode` reads from files.
pub(crate) struct Erosion {
    pub world: World,
    pub hardness: Option<Array2<f32>>,
    pub rainfall: Option<Array2<f32>>,
    pub keep: Option<Array2<bool>>,
    /// The files, with the heights first, which no output may replace.
    pub paths: Vec<PathBuf>,
}

impl Erosion {
    /// What the name of an output starts with, unless one is given.
    pub(crate) fn name(&self) -> String {
        let file = self.paths.first().filter(|path| !pipe::is_named_by(path));
        match file.and_then(|path| path.file_stem()) {
            Some(stem) => format!("{}-eroded", stem.display()),
            None => "eroded".into(),
        }
    }

    /// What `recipe` did to the map, which left it as `after`.
    pub(crate) fn summary(&self, recipe: &Recipe, after: &World) -> String {
        let (Ok(old), Ok(new), Settings::Heights(config)) =
            (self.world.heights(), after.heights(), &recipe.settings)
        else {
            return after.to_string();
        };
        let (mut sum, mut count, mut most) = (0.0, 0.0, 0.0_f64);
        for (old, new) in old.heights().iter().zip(new.heights()).filter(|(it, _)| !it.is_nan()) {
            let change = f64::from(new - old).abs();
            (sum, count, most) = (sum + change, count + 1.0, most.max(change));
        }
        let [mean, most] = [sum / count, most].map(|it| format!("{it:.2e}").parse().unwrap_or(it));
        format!(
            "{after}, eroded by {} with seed {}: heights moved {mean} m on average and {most} m at most",
            config.amount, recipe.seed
        )
    }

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
