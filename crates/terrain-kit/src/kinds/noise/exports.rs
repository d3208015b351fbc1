//! Noise on its way to other tools.

use ndarray::Zip;
use terrain_core::noise::Noise2;
use terrain_core::{Seed, SettingError, Window};
use terrain_formats::dem::Georeference;
use terrain_formats::heights::Scale;
use terrain_render::Mesh;
use terrain_render::chunks::{Scenery, StreamConfig};

use super::config::{HeightFieldConfig, middle};
use super::map::HeightField;
use crate::data::ground::{Extras, Ground, Reader, Sample, filled, part};
use crate::data::{area, bands};
use crate::disk::Files;
#[cfg(feature = "hex")]
use crate::traits::Site;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target, Viewer};
use crate::{Error, OutputOptions};

const NOISE: Sort =
    Sort { name: "noise", aspects: &[Aspect::Meshes, Aspect::Ground], has_rules: false };

const ERODED_NOISE: Sort = Sort {
    name: "eroded noise",
    aspects: &[Aspect::Meshes, Aspect::Ground, Aspect::Vectors],
    has_rules: false,
};

/// How high a noise value of 1 is, as a share of the width of the hills.
const RELIEF: f64 = 0.25;

/// How high a noise value of 1 is, in samples, where no recipe tells the width of the hills.
const DEFAULT_RELIEF: f64 = 64.0;

/// The highest that a noise value of 1 is, in samples, however wide the hills.
const MAX_RELIEF: f64 = 4096.0;

impl Plan for HeightFieldConfig {
    fn sort(&self) -> Sort {
        if self.is_eroded() { ERODED_NOISE } else { NOISE }
    }

    fn is_eroded(&self) -> bool {
        self.erode > 0.0
    }

    fn scenery(&self, seed: &Seed, config: &StreamConfig) -> Result<Option<Scenery>, Error> {
        if self.is_eroded() {
            let allowed = "0 to be streamed, as only a whole window can be eroded";
            return Err(SettingError::new("erode", self.erode, allowed).into());
        }
        let noise = terrain_core::noise::Noise2::new(seed, &self.field)?;
        Ok(Some(Scenery::of_noise(noise, seed.into(), middle(self.at, self.size), config)?))
    }

    #[cfg(feature = "hex")]
    fn middle(&self) -> Option<[f64; 2]> {
        Some(middle(self.at, self.size))
    }

    #[cfg(feature = "hex")]
    fn site(&self, seed: &Seed) -> Result<Option<Box<dyn Site>>, Error> {
        super::site::of(self, seed).map(Some)
    }

    #[cfg(feature = "hex")]
    fn site_memory(&self, window: &Window<2>) -> f64 {
        super::site::memory(self, window)
    }

    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        area(self.size)
    }

    fn fit(&mut self, options: &OutputOptions) -> Result<(), SettingError> {
        self.size = options.fitted(self.size)?;
        Ok(())
    }

    fn ground(&self, seed: &Seed) -> Result<Option<Ground<'static>>, Error> {
        if self.is_eroded() {
            return Ok(None);
        }
        let noise = Noise2::new(seed, &self.field)?;
        let (window, relief) =
            (Window::new(self.at, self.size), relief(Origin(Some((seed, self)))));
        let read = move |at: [u32; 2], size| {
            let heights = filled(&window, at, size, |part, out| noise.fill(part, out));
            Ok(heights.mapv(|height| sample(height, relief)))
        };
        Ok(Some(ground(window, relief, Box::new(read))))
    }
}

impl Exports for HeightField {
    fn sort(&self) -> Sort {
        if self.sediment.is_some() { ERODED_NOISE } else { NOISE }
    }

    fn meshes(&self, _options: &OutputOptions, origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        let relief = relief(origin) as f32;
        Ok(match self.land() {
            Some(land) => land.waters().landscape().meshes([1.0; 2], relief)?,
            None => terrain_render::height_field_meshes(self.heights(), relief)?,
        })
    }

    fn ground(&self, _options: &OutputOptions, origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        let window = Window::new(self.corner(origin), [self.width, self.height]);
        let relief = relief(origin);
        let Some(land) = self.land() else {
            let read =
                move |at, size| Ok(part(self.heights(), at, size).mapv(|it| sample(it, relief)));
            return Ok(ground(window, relief, Box::new(read)));
        };
        let (band, wear) = (land.banding(), land.wear_reader());
        let read = move |at, size| {
            let wear = wear(at, size)?;
            Ok(Zip::from(part(self.heights(), at, size)).and(&wear).map_collect(|&height, wear| {
                Sample::of_unit_height(height, relief, band(height, wear.water > 0.0))
            }))
        };
        let water_level = self.sea_level.map(|level| f64::from(level) * relief);
        let extras = Extras { wear: Some(land.wear_reader()), ..Extras::default() };
        Ok(Ground { water_level, extras, ..ground(window, relief, Box::new(read)) })
    }

    #[cfg(feature = "hex")]
    fn site(&self, origin: Origin<'_>) -> Option<Box<dyn Site + '_>> {
        Some(Box::new(super::site::Placed(self, self.corner(origin))))
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        match self.land().filter(|_| aspect == Aspect::Vectors) {
            Some(land) => {
                let (waters, layer) = (land.waters(), target.options.vector_layer());
                let features = waters.features(Georeference::local(self.corner(origin), [1.0; 2]));
                files.add(target.path, &|sink| Ok(features.write(layer, target.recipe, sink)?))
            }
            None => Err(aspect.absent()),
        }
    }
}

/// How high a noise value of 1 is, in samples.
fn relief(origin: Origin<'_>) -> f64 {
    match origin.get::<HeightFieldConfig>() {
        Some((_, config)) => (RELIEF / config.field.frequency).clamp(1.0, MAX_RELIEF),
        None => DEFAULT_RELIEF,
    }
}

fn ground(window: Window<2>, relief: f64, read: Reader<'_>) -> Ground<'_> {
    let (scale, biomes) = (Scale::new(-relief, relief), bands::covers());
    Ground { window, scale, water_level: Some(0.0), biomes, read, extras: Extras::default() }
}

fn sample(height: f32, relief: f64) -> Sample {
    Sample::of_unit_height(height, relief, bands::code(height))
}
