//! The kind `noise`.

mod calls;
mod config;
mod content;
mod edits;
mod erosion;
mod exports;
mod field;
mod map;
#[cfg(feature = "hex")]
mod site;
mod view;

use terrain_core::limits::MAX_COORDINATE;
use terrain_core::noise::Noise2;
use terrain_core::{Seed, SettingError, Window, names};

pub use self::config::HeightFieldConfig;
pub use self::map::HeightField;
use crate::Error;
use crate::data::land::EROSION_BYTES_PER_SAMPLE;
use crate::data::{Source, area, check_size};
use crate::traits::{Generator, Plan, Progress};

/// The rows that a thread fills at a time: enough to repay the set-up for each strip of columns.
const BAND_ROWS: usize = 256;

/// A height, and its share of the picture.
const BYTES_PER_SAMPLE: f64 = 12.0;

impl Generator for HeightFieldConfig {
    type Map = HeightField;

    const VIEWS: &'static [&'static str] = &["relief"];

    fn resolve(&self) -> Result<Self, SettingError> {
        check_size(self.size)?;
        SettingError::check("erode", self.erode, 0.0..=1.0)?;
        match self.sea_level {
            Some(level) if !self.is_eroded() => {
                let allowed = "left out, as only eroded noise has a sea level of its own";
                return Err(SettingError::new("sea_level", level, allowed));
            }
            level => SettingError::check("sea_level", level.unwrap_or(0.0), -1.0..=1.0)?,
        }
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

    fn generate(&self, seed: &Seed) -> Result<HeightField, SettingError> {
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
        Ok(HeightField {
            width: self.size[0],
            height: self.size[1],
            heights,
            sediment: None,
            sea_level: None,
        })
    }

    fn finish(
        &self,
        map: HeightField,
        seed: &Seed,
        progress: Progress<'_>,
    ) -> Result<HeightField, Error> {
        Ok(if self.is_eroded() { map.eroded(seed, self, progress)? } else { map })
    }

    fn title(&self) -> String {
        let state = if self.is_eroded() { ", eroded" } else { "" };
        format!("{} noise ({}{state})", names::label(self.field.basis.name()), self.field.fractal)
    }

    fn memory(&self) -> f64 {
        let bytes = if self.is_eroded() { EROSION_BYTES_PER_SAMPLE } else { BYTES_PER_SAMPLE };
        bytes * area(self.size) as f64
    }

    fn source(&self, seed: &Seed) -> Result<Option<Box<dyn Source>>, Error> {
        if self.is_eroded() {
            let allowed = "0 to sample the field anywhere, as only a whole window can be eroded";
            return Err(SettingError::new("erode", self.erode, allowed).into());
        }
        Ok(Some(Box::new(field::Noise::new(seed, &self.field)?)))
    }
}
