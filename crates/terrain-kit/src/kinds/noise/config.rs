//! The settings of the kind `noise`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::noise::NoiseConfig;

/// A field of noise, and the window of it to sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HeightFieldConfig {
    /// The window's south-west corner. Windows of one seed join up, unless they are eroded.
    #[schemars(inner(range(min = -MAX_COORDINATE, max = MAX_COORDINATE)))]
    pub at: [f64; 2],
    /// The window's width and height, in samples one unit apart.
    #[schemars(inner(range(min = 1, max = MAX_WINDOW_SIDE)))]
    pub size: [u32; 2],
    /// How far rain has worn the land into valleys and ridges. An eroded window does not join its neighbours, and does not tile.
    #[serde(skip_serializing_if = "is_off")]
    #[schemars(range(min = 0, max = 1), extend("default" = 0.0))]
    pub erode: f64,
    /// The sea that an eroded window's rivers run to, and whose coasts stay as they are. Left out, all of the window is land.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = -1, max = 1))]
    pub sea_level: Option<f64>,
    /// The field. In a recipe, its settings stand beside the others.
    #[serde(flatten)]
    pub field: NoiseConfig,
}

impl HeightFieldConfig {
    /// The same settings with the south-west corner `at`.
    #[must_use]
    pub fn with_at(self, at: [f64; 2]) -> Self {
        Self { at, ..self }
    }

    /// The same settings with a window of `size` samples.
    #[must_use]
    pub fn with_size(self, size: [u32; 2]) -> Self {
        Self { size, ..self }
    }

    /// The same window, [eroded](Self::erode) by an amount from 0 to 1.
    #[must_use]
    pub fn with_erode(self, erode: f64) -> Self {
        Self { erode, ..self }
    }

    /// The same eroded window with a [sea](Self::sea_level).
    #[must_use]
    pub fn with_sea_level(self, sea_level: f64) -> Self {
        Self { sea_level: Some(sea_level), ..self }
    }

    /// The same window on another field of noise.
    #[must_use]
    pub fn with_field(self, field: NoiseConfig) -> Self {
        Self { field, ..self }
    }
}

impl Default for HeightFieldConfig {
    fn default() -> Self {
        Self {
            at: [0.0; 2],
            size: [1024; 2],
            erode: 0.0,
            sea_level: None,
            field: NoiseConfig::default(),
        }
    }
}

/// A recipe that does not erode is written without the setting, so every release can read it.
fn is_off(amount: &f64) -> bool {
    *amount == 0.0
}

/// The middle of a map of `size` samples.
pub(super) fn middle(corner: [f64; 2], size: [u32; 2]) -> [f64; 2] {
    [0, 1].map(|axis| corner[axis] + f64::from(size[axis] / 2))
}
