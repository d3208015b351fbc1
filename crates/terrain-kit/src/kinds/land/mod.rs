//! The kind `land`.

mod calls;
mod check;
mod content;
mod edits;
mod exports;
mod field;
mod query;
#[cfg(feature = "hex")]
mod site;
mod view;

use terrain_core::{Seed, SettingError};
use terrain_land::{Land, LandConfig, LandMap, View};

pub use self::query::LandQuery;
use crate::Error;
use crate::data::{Source, area};
use crate::traits::Generator;

/// The seven arrays, and a sample's share of the lists and of the picture.
const BYTES_PER_SAMPLE: f64 = 48.0;

/// The land in sight of a camera, whose size is bounded, and a pixel of its picture.
const BYTES_IN_SIGHT: f64 = 1e8;
const BYTES_PER_PIXEL: f64 = 16.0;

/// The cache holds a continent, and nodes that take this many times the bytes of their samples.
const CONTINENT_BYTES: f64 = 2e7;
const CACHE_SHARE: f64 = 1.25;

impl Generator for LandConfig {
    type Map = LandMap;

    const VIEWS: &'static [&'static str] = &["atlas", "relief", "scene"];

    fn resolve(&self) -> Result<Self, SettingError> {
        self.validate().map(|()| self.resolved())
    }

    fn generate(&self, seed: &Seed) -> Result<LandMap, SettingError> {
        terrain_land::generate(seed, self)
    }

    fn title(&self) -> String {
        match self.view {
            View::Relief => "Relief of the land",
            View::Scene => "View of the land",
            _ => "Map of the land",
        }
        .into()
    }

    fn memory(&self) -> f64 {
        let samples = area(self.size) as f64;
        with_cache(match self.view {
            View::Scene => BYTES_IN_SIGHT + BYTES_PER_PIXEL * samples,
            _ => BYTES_PER_SAMPLE * samples,
        })
    }

    fn source(&self, seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        Ok(Some(Box::new(field::LandField::new(seed, self)?)))
    }
}

/// The bytes of a `map`, with those of the cache that making it fills.
fn with_cache(map: f64) -> f64 {
    map + (CONTINENT_BYTES + CACHE_SHARE * map).min(Land::DEFAULT_CACHE as f64)
}
