//! The kind `relf`.

mod calls;
mod content;
mod edits;
mod exports;
#[cfg(feature = "hex")]
mod site;
mod view;

use terrain_core::{Seed, SettingError};
use terrain_relf::{Relf, RelfConfig, RelfMap, View, World};

use crate::Error;
use crate::data::{Source, area};
use crate::traits::Generator;

/// The arrays of a map, and a sample's share of its picture.
const BYTES_PER_SAMPLE: f64 = 32.0;

impl Generator for RelfConfig {
    type Map = RelfMap;

    const VIEWS: &'static [&'static str] =
        &["map", "scene", "mines", "caverns", "sky", "planet", "stars"];

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed) -> Result<RelfMap, SettingError> {
        terrain_relf::generate(seed, self)
    }

    fn title(&self) -> String {
        let subject = match self.view {
            View::Map => "Orienteering map",
            View::Scene => "Landscape",
            View::Mines => "Mines",
            View::Caverns => "Caverns",
            View::Sky => "Islands in the sky",
            View::Planet => "Planet",
            _ => "Stars and nebulae",
        };
        if self.world == World::Classic { format!("{subject} (classic)") } else { subject.into() }
    }

    fn memory(&self) -> f64 {
        let samples = self.size.map_or(0, area) as f64;
        match self.view {
            View::Map => BYTES_PER_SAMPLE * samples,
            // The land in sight and the film, whose sizes are bounded.
            View::Scene | View::Sky => 1e8 + 8.0 * samples,
            View::Mines => 1e7 + samples / 32.0 * f64::from(self.mines.levels),
            View::Stars => samples * (50.0 + 5e-4 * self.space.stars * f64::from(self.space.depth)),
            _ => 50.0 * samples,
        }
    }

    fn source(&self, seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        Ok(Some(Box::new(Relf::new(seed, self)?)))
    }
}
