//! A window of noise as the land of a battle map.

use std::borrow::Borrow;
use std::ops::ControlFlow;

use terrain_core::flow::FlowConfig;
use terrain_core::{Seed, SettingError, Window};
use terrain_hex::Ground;

use super::config::{HeightFieldConfig, middle};
use super::erosion::{CELL, METRES};
use super::map::HeightField;
use crate::Error;
use crate::data::land::{Land, Runoff};
use crate::data::site::{ground_of, within};
use crate::traits::{Generator, Site};

/// From sample to sample, at the scale that erosion takes noise to have.
const SAMPLE_METRES: f64 = CELL * METRES as f64;

/// The map, and the coordinates of its south-west sample.
pub(super) struct Placed<M>(pub M, pub [f64; 2]);

impl Placed<HeightField> {
    pub(super) fn of(config: &HeightFieldConfig, seed: &Seed) -> Result<Self, Error> {
        let map =
            config.finish(config.generate(seed)?, seed, &mut |_| ControlFlow::Continue(()))?;
        Ok(Self(map, config.at))
    }
}

impl<M: Borrow<HeightField>> Site for Placed<M> {
    fn middle(&self) -> [f64; 2] {
        let map = self.0.borrow();
        middle(self.1, [map.width, map.height])
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        let (map, [x, y]) = (self.0.borrow(), self.1);
        let last = [x + f64::from(map.width - 1), y + f64::from(map.height - 1)];
        within(at, reach.map(|metres| metres / SAMPLE_METRES), [self.1, last])?;
        Ok([at[0] - x, at[1] - y].map(|samples| samples * SAMPLE_METRES))
    }

    /// Noise that was not eroded is full of hollows, and its picture shows no water but the sea.
    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        let (map, runoff) = (self.0.borrow(), Runoff::default());
        let config = FlowConfig::default().with_sea_level(0.0);
        let raw = Land {
            heights: map.heights(),
            sediment: None,
            config,
            runoff: &runoff,
            metres: METRES,
        };
        Ok(ground_of(map.land().unwrap_or(raw), [SAMPLE_METRES; 2], map.land().is_some(), window))
    }
}
