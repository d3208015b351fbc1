//! Noise at any place, in two dimensions or in three.

use std::io;

use ndarray::{ArrayD, IxDyn};
use serde_json::{Value, json};
use terrain_core::noise::{Noise2, Noise3, NoiseConfig};
use terrain_core::{Seed, SettingError};

use crate::Error;
use crate::data::{Arrays, Places, Source};

/// Some settings suit only one number of dimensions, so either may be an error until it is used.
pub(super) struct Noise {
    flat: Result<Noise2, SettingError>,
    solid: Result<Noise3, SettingError>,
}

impl Noise {
    pub(super) fn new(seed: &Seed, config: &NoiseConfig) -> Result<Self, SettingError> {
        match (Noise2::new(seed, config), Noise3::new(seed, config)) {
            (Err(error), Err(_)) => Err(error),
            (flat, solid) => Ok(Self { flat, solid }),
        }
    }
}

impl Source for Noise {
    fn sample(&self, places: &Places<'_>, arrays: &mut Arrays<'_>) -> Result<(), Error> {
        let flat = || self.flat.as_ref().map_err(SettingError::clone);
        let solid = || self.solid.as_ref().map_err(SettingError::clone);
        let mut heights = ArrayD::zeros(IxDyn(&places.shape()));
        let out = heights.as_slice_mut().expect("a new array is in row order");
        match places {
            Places::Window(window) => flat()?.fill(window, out),
            Places::Points(points) => flat()?.sample_points(points, out),
            Places::Block(window) => solid()?.fill(window, out),
            Places::Cloud(points) => solid()?.sample_points(points, out),
        }
        .map_err(io::Error::other)?;
        Ok(arrays.add("height", heights)?)
    }

    fn metadata(&self) -> Value {
        json!({ "legend": {} })
    }
}
