//! The settings of the kind `heights`.

use ndarray::aview2;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use terrain_core::erosion::{self, ErosionConfig, ErosionError};
use terrain_core::{Seed, SettingError};

/// How a height map is eroded: the plain numbers of an [`ErosionConfig`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HeightsConfig {
    /// The land's age. At 0.3 it has gullies and is plainly itself; at 1 only its largest shapes are left.
    #[schemars(range(min = 0, max = 1))]
    pub amount: f64,
    /// Hard rock wears more slowly and stands more steeply.
    #[schemars(range(min = 0.01, max = 100))]
    pub hardness: f64,
    /// More rain cuts deeper.
    #[schemars(range(min = 0, max = 100))]
    pub rainfall: f64,
    /// How far ridges may grow above the original ground, so that smooth land gets hills too.
    #[schemars(range(min = 0, max = 1))]
    pub uplift: f64,
}

impl Default for HeightsConfig {
    fn default() -> Self {
        let ErosionConfig { amount, uplift, .. } = ErosionConfig::default();
        Self { amount, hardness: 1.0, rainfall: 1.0, uplift }
    }
}

impl HeightsConfig {
    pub(super) fn erosion<'a>(&self, seed: &Seed) -> ErosionConfig<'a> {
        let config = ErosionConfig::new(self.amount).with_seed(seed).with_uplift(self.uplift);
        config.with_hardness(self.hardness as f32).with_rainfall(self.rainfall as f32)
    }

    /// Has the erosion judge the settings, on a map of one sample.
    pub(super) fn check(&self) -> Result<(), SettingError> {
        match erosion::erode(aview2(&[[0.0]]), &self.erosion(&Seed::default())) {
            Err(ErosionError::Setting(error)) => Err(error),
            _ => Ok(()),
        }
    }
}
