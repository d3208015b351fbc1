//! The land at any place.

use ndarray::Array1;
use serde_json::{Value, json};
use terrain_core::{Seed, SettingError};
use terrain_land::{Biome, Detail, Land, LandConfig, Samples, Terra};

use crate::Error;
use crate::data::{Arrays, Places, Source, legend};

/// One [`Land`], and so one cache, for all that is asked of a field.
#[derive(Clone)]
pub(super) struct LandField {
    pub seed: Seed,
    pub land: Land,
    /// Whether the caller chose the detail. If not, a window has that of its step.
    pub has_own_detail: bool,
}

impl LandField {
    pub(super) fn new(seed: &Seed, config: &LandConfig) -> Result<Self, SettingError> {
        // A field has no window of its own, which a chosen detail might be too fine for.
        let land = Land::new(seed, &config.clone().with_size([1, 1]))?;
        Ok(Self { seed: seed.clone(), land, has_own_detail: config.detail.is_some() })
    }
}

impl Source for LandField {
    fn sample(&self, places: &Places<'_>, arrays: &mut Arrays<'_>) -> Result<(), Error> {
        const NAMES: [&str; 6] = ["height", "water", "flow", "sediment", "temperature", "rainfall"];
        match places {
            Places::Window(window) => {
                let land = match self.has_own_detail {
                    true => self.land.clone(),
                    false => self.land.with_detail(Detail::for_step(window.step()[0])),
                };
                let Samples { height, water, flow, sediment, temperature, rainfall, biome, .. } =
                    land.samples(window)?;
                let layers = [height, water, flow, sediment, temperature, rainfall];
                NAMES.into_iter().zip(layers).try_for_each(|(name, it)| arrays.add(name, it))?;
                Ok(arrays.add("biome", biome.mapv(|biome| biome as u8))?)
            }
            Places::Points(points) => {
                let found: Array1<Terra> = points.iter().map(|&it| self.land.terra(it)).collect();
                for (index, name) in NAMES.into_iter().enumerate() {
                    let field = |it: &Terra| {
                        [it.height, it.water, it.flow, it.sediment, it.temperature, it.rainfall]
                            [index]
                    };
                    arrays.add(name, found.map(field))?;
                }
                Ok(arrays.add("biome", found.map(|terra| terra.biome as u8))?)
            }
            _ => Err(Places::not_flat()),
        }
    }

    fn metadata(&self) -> Value {
        json!({
            "detail": self.has_own_detail.then(|| self.land.detail().level()),
            "height_range": self.land.config().height_range(),
            "legend": { "biome": legend(Biome::ALL) },
        })
    }
}
