//! The settings of the kind `noise`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use terrain_core::SettingError;
use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::noise::NoiseConfig;

/// A field of noise, and the window of it to sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HeightFieldConfig {
    /// The window's south-west corner. Windows of one seed join up.
    #[schemars(inner(range(min = -MAX_COORDINATE, max = MAX_COORDINATE)))]
    pub at: [f64; 2],
    /// The window's width and height, in samples one unit apart.
    #[schemars(inner(range(min = 1, max = MAX_WINDOW_SIDE)))]
    pub size: [u32; 2],
    /// The field. In a recipe, its settings stand beside the other two.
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

    /// The same window on another field of noise.
    #[must_use]
    pub fn with_field(self, field: NoiseConfig) -> Self {
        Self { field, ..self }
    }
}

impl Default for HeightFieldConfig {
    fn default() -> Self {
        Self { at: [0.0; 2], size: [1024; 2], field: NoiseConfig::default() }
    }
}

pub(super) fn check_size([width, height]: [u32; 2]) -> Result<(), SettingError> {
    if [width, height].iter().all(|side| (1..=MAX_WINDOW_SIDE).contains(side)) {
        return Ok(());
    }
    let allowed = format!("from 1 to {MAX_WINDOW_SIDE} on each side");
    Err(SettingError::new("size", format!("{width}x{height}"), allowed))
}
