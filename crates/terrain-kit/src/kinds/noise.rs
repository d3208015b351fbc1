//! The kind `noise`.

use std::io;

use ndarray::ArrayView2;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use terrain_core::limits::{MAX_COORDINATE, MAX_WINDOW_SIDE};
use terrain_core::noise::{Noise2, NoiseConfig};
use terrain_core::{Digest, Digester, Seed, SettingError, Window, names};
use terrain_render::{Options, Picture};

use super::{Content, Generator};
use crate::Error;
use crate::files::Arrays;

/// The rows that a thread fills at a time: enough to repay the set-up for each strip of columns.
const BAND_ROWS: usize = 256;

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

impl Default for HeightFieldConfig {
    fn default() -> Self {
        Self { at: [0.0; 2], size: [1024; 2], field: NoiseConfig::default() }
    }
}

impl Generator for HeightFieldConfig {
    type Map = HeightField;

    const LATEST_REVISION: u32 = 1;

    fn resolve(&self) -> Result<Self, SettingError> {
        check_size(self.size)?;
        for (start, samples) in self.at.into_iter().zip(self.size) {
            let last_start = MAX_COORDINATE - f64::from(samples - 1);
            SettingError::check("at", start, -MAX_COORDINATE..=last_start)?;
        }
        if let Some(period) = self.field.period.z {
            return Err(SettingError::new("period.z", period, "left out, as a window is flat"));
        }
        self.field.validate()?;
        Ok(self.clone())
    }

    fn generate(&self, seed: &Seed, _revision: u32) -> Result<HeightField, SettingError> {
        let noise = Noise2::new(seed, &self.field)?;
        let window = Window::new(self.at, self.size);
        let width = self.size[0] as usize;
        let fill = |(index, band): (usize, &mut [f32])| {
            let rows = (band.len() / width) as u32;
            let part = window.part([0, (index * BAND_ROWS) as i64], [self.size[0], rows]);
            noise.fill(&part, band).expect("a band is whole rows");
        };

        let mut heights = vec![0.0; window.count()];
        #[cfg(feature = "rayon")]
        {
            use rayon::prelude::*;
            heights.par_chunks_mut(width * BAND_ROWS).enumerate().for_each(fill);
        }
        #[cfg(not(feature = "rayon"))]
        heights.chunks_mut(width * BAND_ROWS).enumerate().for_each(fill);
        Ok(HeightField { width: self.size[0], height: self.size[1], heights })
    }

    fn title(&self) -> String {
        format!("{} noise ({})", names::label(self.field.basis.name()), self.field.fractal)
    }
}

fn check_size([width, height]: [u32; 2]) -> Result<(), SettingError> {
    if [width, height].iter().all(|side| (1..=MAX_WINDOW_SIDE).contains(side)) {
        return Ok(());
    }
    let allowed = format!("from 1 to {MAX_WINDOW_SIDE} on each side");
    Err(SettingError::new("size", format!("{width}x{height}"), allowed))
}

/// A grid of heights from -1 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct HeightField {
    width: u32,
    height: u32,
    heights: Vec<f32>,
}

impl HeightField {
    /// The heights by `[y, x]`, with row 0 at the lowest y.
    pub fn heights(&self) -> ArrayView2<'_, f32> {
        let shape = (self.height as usize, self.width as usize);
        ArrayView2::from_shape(shape, &self.heights).expect("there is a height for each place")
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a height field")]
struct Unchecked {
    width: u32,
    height: u32,
    heights: Vec<f32>,
}

impl TryFrom<Unchecked> for HeightField {
    type Error = SettingError;

    fn try_from(Unchecked { width, height, heights }: Unchecked) -> Result<Self, SettingError> {
        check_size([width, height])?;
        if heights.len() != (width * height) as usize {
            let allowed = format!("{} for a {width}x{height} window", width * height);
            return Err(SettingError::new("the number of heights", heights.len(), allowed));
        }
        if let Some(index) = heights.iter().position(|value| !(-1.0..=1.0).contains(value)) {
            return Err(SettingError::new(
                format!("heights[{index}]"),
                heights[index],
                "from -1 to 1",
            ));
        }
        Ok(Self { width, height, heights })
    }
}

impl Content for HeightField {
    const VIEWS: &'static [&'static str] = &["relief"];

    fn digest(&self) -> Digest {
        let mut digester = Digester::new("height field");
        digester.u64(self.width.into()).u64(self.height.into()).f32s(&self.heights).finish()
    }

    fn extent(&self) -> String {
        format!("{}x{} samples", self.width, self.height)
    }

    fn draw(&self, _view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(terrain_render::height_field(self.heights(), options)?)
    }

    fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()> {
        arrays.add("height", &self.heights())
    }
}
