//! The kind `hex`.

mod board;
mod calls;
mod check;
mod content;
mod edits;
mod exports;
mod feature_arrays;
mod halves;
mod scenario_comment;
mod tiled;
mod tiled_read;
mod view;

use terrain_core::{Seed, SettingError, names};
use terrain_hex::{HexConfig, HexMap, Style};

use crate::Error;
use crate::data::Source;
use crate::traits::{Aspect, Generator, Imported};

impl Generator for HexConfig {
    type Map = HexMap;

    const VIEWS: &'static [&'static str] = &["map", "print", "ink", "place"];

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed) -> Result<HexMap, SettingError> {
        terrain_hex::generate(seed, self)
    }

    fn title(&self) -> String {
        if let Some([x, y]) = self.at.map(|at| at.map(|it| (it * 10.0).round() / 10.0)) {
            return format!("Battle map at {x}, {y}");
        }
        let map = match self.biome {
            Some(biome) => format!("{} battle map", names::label(biome.name())),
            None => "Battle map".into(),
        };
        match (self.layout, self.style) {
            (Some(layout), _) => format!("{map} ({layout})"),
            (None, Style::Natural) => map,
            (None, style) if self.biome.is_some() => format!("{map} ({style})"),
            (None, style) => names::label(style.name()),
        }
    }

    fn memory(&self) -> f64 {
        let bytes_per_hex = if self.style == Style::Heightmap { 100.0 } else { 400.0 };
        edits::hexes(self) as f64 * bytes_per_hex
    }

    fn source(&self, _seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        Ok(None)
    }

    fn import(aspect: Aspect, text: &str) -> Result<Option<Imported<HexMap>>, Error> {
        match aspect {
            Aspect::Board => board::read(text),
            Aspect::Tiles => Ok(Some(Imported { map: tiled_read::read(text)?, recipe: None })),
            _ => Ok(None),
        }
    }
}
