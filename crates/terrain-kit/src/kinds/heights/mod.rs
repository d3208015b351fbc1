//! The kind `heights`: a height map that someone brings, and its erosion.
//!
//! Its recipe says how to erode, but not what. So it makes no map by itself, and no file carries it.

mod calls;
mod config;
mod content;
mod edits;
mod exports;
mod guess;
mod import;
mod map;
mod overlay;
mod routing;
#[cfg(feature = "hex")]
mod site;
mod view;

use terrain_core::{Seed, SettingError};

pub use self::config::HeightsConfig;
pub use self::guess::Guess;
pub use self::import::HeightOptions;
pub use self::map::Heights;
pub use self::overlay::Overlay;
pub use self::routing::Routing;
use crate::Error;
use crate::data::Source;
use crate::traits::Generator;

impl Generator for HeightsConfig {
    type Map = Heights;

    const VIEWS: &'static [&'static str] = &["relief"];

    fn resolve(&self) -> Result<Self, SettingError> {
        self.check().map(|()| self.clone())
    }

    fn generate(&self, _seed: &Seed) -> Result<Heights, SettingError> {
        let allowed = "one that grows from a seed; heights come from a file or an array";
        Err(SettingError::new("kind", "heights", allowed))
    }

    fn title(&self) -> String {
        "Heights".into()
    }

    fn memory(&self) -> f64 {
        0.0
    }

    fn source(&self, _seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        Ok(None)
    }
}
