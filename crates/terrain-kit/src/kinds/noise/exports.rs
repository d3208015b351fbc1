//! Noise on its way to other tools.

use terrain_core::noise::Noise2;
use terrain_core::{Seed, SettingError, Window};
use terrain_formats::heights::Scale;
use terrain_render::Mesh;

use super::config::HeightFieldConfig;
use super::map::HeightField;
use crate::data::area;
use crate::data::ground::{Cover, Ground, Reader, Sample, filled, part};
use crate::disk::Files;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target, Viewer};
use crate::{Error, OutputOptions};

const NOISE: Sort =
    Sort { name: "noise", aspects: &[Aspect::Meshes, Aspect::Ground], has_rules: false };

/// Noise has no biomes, so it gets the bands of its picture: each name, the height whose colour it
/// has, and the height at which it ends.
const NOISE_BANDS: [(&str, f32, f32); 5] = [
    ("water", -0.15, 0.0),
    ("lowland", 0.08, 0.2),
    ("highland", 0.28, 0.36),
    ("rock", 0.44, 0.5),
    ("snow", 0.6, f32::MAX),
];

/// How high a noise value of 1 is, as a share of the width of the hills.
const RELIEF: f64 = 0.25;

/// How high a noise value of 1 is, in samples, where no recipe tells the width of the hills.
const DEFAULT_RELIEF: f64 = 64.0;

/// The highest that a noise value of 1 is, in samples, however wide the hills.
const MAX_RELIEF: f64 = 4096.0;

impl Plan for HeightFieldConfig {
    fn sort(&self) -> Sort {
        NOISE
    }

    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        area(self.size)
    }

    fn fit(&mut self, options: &OutputOptions) -> Result<(), SettingError> {
        self.size = options.fitted(self.size)?;
        Ok(())
    }

    fn ground(&self, seed: &Seed) -> Result<Option<Ground<'static>>, Error> {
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
        NOISE
    }

    fn meshes(&self, _options: &OutputOptions, origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        Ok(terrain_render::height_field_meshes(self.heights(), relief(origin) as f32)?)
    }

    fn ground(&self, _options: &OutputOptions, origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        let window = Window::new(self.corner(origin), [self.width, self.height]);
        let relief = relief(origin);
        let read = move |at, size| {
            Ok(part(self.heights(), at, size).mapv(|height| sample(height, relief)))
        };
        Ok(ground(window, relief, Box::new(read)))
    }

    fn write(
        &self,
        aspect: Aspect,
        _: &Target<'_>,
        _: Origin<'_>,
        _: &mut dyn Files,
    ) -> Result<(), Error> {
        Err(aspect.absent())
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
    let biomes = NOISE_BANDS
        .map(|(name, typical, _)| Cover { name, color: terrain_render::height_color(typical) })
        .into();
    Ground { window, scale: Scale::new(-relief, relief), water_level: 0.0, biomes, read }
}

fn sample(height: f32, relief: f64) -> Sample {
    let bands_below = NOISE_BANDS.iter().filter(|&&(_, _, end)| height >= end).count();
    Sample::of_unit_height(height, relief, bands_below as u8)
}
