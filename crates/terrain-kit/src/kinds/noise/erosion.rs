//! A window of noise, eroded.

use terrain_core::Seed;
use terrain_core::erosion::{self, Eroded, ErosionConfig, ErosionError};
use terrain_core::flow::FlowConfig;

use super::config::HeightFieldConfig;
use super::map::{Deposits, HeightField};
use crate::data::land::{Land, Runoff};
use crate::data::rows;
use crate::traits::Progress;

/// The distance between samples in the heights' unit: about 30 m.
/// It is a power of two, so water takes exactly the ways that it would at a distance of 1.
pub(super) const CELL: f64 = 1.0 / 32.0;

/// How high a height of 1 is taken to be.
pub(super) const METRES: f32 = 1000.0;

impl HeightField {
    pub(super) fn eroded(
        self,
        seed: &Seed,
        settings: &HeightFieldConfig,
        progress: Progress<'_>,
    ) -> Result<Self, ErosionError> {
        let sea_level = settings.sea_level.map(|level| level as f32);
        let mut config = ErosionConfig::new(settings.erode).with_seed(seed).with_cell([CELL; 2]);
        config.sea_level = sea_level;
        let Eroded { height, water, flow, sediment, .. } =
            erosion::erode_with_progress(self.heights(), &config, progress)?;
        let mut heights = rows(height);
        // Sediment on a summit that noise has cut level may just pass the top of the range.
        let runoff = match heights.iter().any(|&height| height > 1.0) {
            true => Runoff::default(),
            false => Runoff::known(water, flow / (CELL * CELL) as f32),
        };
        heights.iter_mut().for_each(|height| *height = height.min(1.0));
        let sediment = Some(Deposits { thickness: rows(sediment), runoff });
        Ok(Self { heights, sediment, sea_level, ..self })
    }

    /// The map with its water, in which samples are 1 apart, if it was eroded.
    pub(super) fn land(&self) -> Option<Land<'_>> {
        let Deposits { thickness, runoff } = self.sediment.as_ref()?;
        let mut config = FlowConfig::default();
        config.sea_level = self.sea_level;
        Some(Land {
            heights: self.heights(),
            sediment: Some(self.grid(thickness)),
            config,
            runoff,
            metres: METRES,
        })
    }
}
