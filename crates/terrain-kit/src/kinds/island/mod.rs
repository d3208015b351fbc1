//! The kind `island`.

mod calls;
mod check;
mod content;
mod edits;
mod exports;
#[cfg(feature = "hex")]
mod site;
mod view;

use terrain_core::{Seed, SettingError, names};
use terrain_island::{Island, IslandConfig};

use crate::Error;
use crate::data::Source;
use crate::traits::{Generator, Plan, Progress};

const BYTES_PER_REGION: f64 = 1000.0;
/// Erosion works on a grid of one size, however many regions there are.
const EROSION_BYTES: f64 = 110e6;

impl Generator for IslandConfig {
    type Map = Island;

    const VIEWS: &'static [&'static str] = &["map", "polygons"];
    const FILE_VERSION: Option<u32> = None;
    const TAKES_RESOLUTION: bool = true;

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed) -> Result<Island, SettingError> {
        terrain_island::generate(seed, self)
    }

    fn finish(&self, map: Island, _: &Seed, progress: Progress<'_>) -> Result<Island, Error> {
        map.prepare_surface(progress).continue_value().ok_or(Error::Stopped)?;
        Ok(map)
    }

    fn title(&self) -> String {
        let name = names::label(self.template.name());
        let noun = if name.ends_with('c') || name.ends_with("al") { " island" } else { "" };
        name + noun + if self.is_eroded() { " (eroded)" } else { "" }
    }

    fn memory(&self) -> f64 {
        BYTES_PER_REGION * f64::from(self.regions)
            + if self.is_eroded() { EROSION_BYTES } else { 0.0 }
    }

    fn source(&self, seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        Ok(Some(Box::new(terrain_island::generate(seed, self)?)))
    }
}
