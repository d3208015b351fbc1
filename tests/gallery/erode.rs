//! What `terrain erode` does to a panel's map, since no recipe holds those settings.

use serde::Deserialize;
use terrain_kit::erosion::ErosionConfig;
use terrain_kit::ndarray::Array2;
use terrain_kit::{OutputOptions, World};

use crate::Result;

/// The flags of `terrain erode`. One that is left out has the command's default.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Erode {
    amount: Option<f64>,
    hardness: Option<f32>,
    rainfall: Option<f32>,
    uplift: Option<f64>,
    /// Stands in for the file of `--keep`: this share of the map, from the west, is kept.
    #[serde(default)]
    keep_west: f32,
}

impl Erode {
    pub(crate) fn apply(&self, world: &World) -> Result<World> {
        let ground = world.to_heights(&OutputOptions::default())?;
        let (rows, columns) = ground.heights().dim();
        let last_kept = self.keep_west * columns as f32;
        let keep = Array2::from_shape_fn((rows, columns), |(_, x)| (x as f32) < last_kept);

        let mut config = ErosionConfig::default();
        config.amount = self.amount.unwrap_or(config.amount);
        config.hardness = self.hardness.map_or(config.hardness, Into::into);
        config.rainfall = self.rainfall.map_or(config.rainfall, Into::into);
        config.uplift = self.uplift.unwrap_or(config.uplift);
        config.keep = (self.keep_west > 0.0).then(|| keep.view());
        Ok(World::from_map(ground).erode(&config)?)
    }
}
