//! The limitless world on its way to other tools.

use std::io::{self, Write};

use ndarray::{Array2, Zip};
use terrain_core::{Seed, SettingError, Window};
use terrain_formats::geojson;
use terrain_formats::heights::Scale;
use terrain_relf::{Area, Relf, RelfConfig, RelfMap, Samples, Survey, Terrain, View};
use terrain_render::chunks::{Scenery, StreamConfig};
use terrain_render::{Mesh, Prop};

use crate::data::area;
use crate::data::ground::{Cover, Ground, Reader, Sample, part};
use crate::disk::Files;
#[cfg(feature = "hex")]
use crate::traits::Site;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target};
use crate::{Error, OutputOptions};

/// The most square metres whose trees are placed. There are up to 20,000 in a square kilometre, and
/// an editor makes an object of each.
const MAX_AREA_WITH_PROPS: f64 = 2.5e6;

fn sort_of(view: View) -> Sort {
    const SURFACE: &[Aspect] = &[Aspect::Table, Aspect::Meshes, Aspect::Ground, Aspect::Vectors];
    let (name, aspects): (_, &[Aspect]) = match view {
        View::Map => ("a relf map", SURFACE),
        View::Scene | View::Sky => ("this view of a relf world", &[Aspect::Table]),
        _ => ("this view of a relf world", &[]),
    };
    Sort { name, aspects, has_rules: false }
}

impl Plan for RelfConfig {
    fn sort(&self) -> Sort {
        sort_of(self.view)
    }

    fn scenery(&self, seed: &Seed, config: &StreamConfig) -> Result<Option<Scenery>, Error> {
        let world = terrain_relf::Relf::new(seed, self)?;
        Ok(Some(Scenery::of_relf(world, seed.into(), middle(self).unwrap_or_default(), config)?))
    }

    #[cfg(feature = "hex")]
    fn middle(&self) -> Option<[f64; 2]> {
        middle(self)
    }

    #[cfg(feature = "hex")]
    fn site(&self, seed: &Seed) -> Result<Option<Box<dyn Site>>, Error> {
        let Some(middle) = self.middle() else { return Ok(None) };
        Ok(Some(Box::new(super::site::Limitless(Relf::new(seed, self)?, middle))))
    }

    #[cfg(feature = "hex")]
    fn site_memory(&self, window: &Window<2>) -> f64 {
        super::BYTES_PER_SAMPLE * window.count() as f64
    }

    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        self.size.map_or(0, area)
    }

    fn fit(&mut self, options: &OutputOptions) -> Result<(), SettingError> {
        self.size = self.size.map(|size| options.fitted(size)).transpose()?;
        Ok(())
    }

    fn ground(&self, seed: &Seed) -> Result<Option<Ground<'static>>, Error> {
        if self.view != View::Map {
            return Ok(None);
        }
        let world = Relf::new(seed, self)?;
        let window = Window::new(self.at, self.size.unwrap_or_default()).with_step(self.step);
        let [low, high] = world.ground_range();
        let (scale, water_level) = (Scale::new(low, high), world.lake_level());
        let read = move |at: [u32; 2], size| {
            let samples = world.samples(&window.part(at.map(i64::from), size))?;
            Ok(coded_part(&samples, scale, [0; 2], size))
        };
        Ok(Some(ground(window, scale, water_level, Box::new(read))))
    }
}

impl Exports for RelfMap {
    fn sort(&self) -> Sort {
        sort_of(self.view())
    }

    fn meshes(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        let Self::Map(survey) = self else { return Err(Aspect::Meshes.absent()) };
        Ok(terrain_render::survey_meshes(survey)?)
    }

    fn props(&self, origin: Origin<'_>) -> Result<Option<Vec<Prop>>, Error> {
        let Self::Map(survey) = self else { return Err(Aspect::Meshes.absent()) };
        let window = survey.samples.window();
        let step = window.step()[0];
        if step > Survey::MAX_DETAILED_STEP
            || window.count() as f64 * step * step > MAX_AREA_WITH_PROPS
        {
            return Ok(None);
        }
        // A survey does not list its trees, so only one whose world is known has them.
        let world = origin.get().map(|(seed, config)| Relf::new(seed, config)).transpose()?;
        let trees = world.iter().flat_map(|world| world.trees(Area::covering(&window)));
        Ok(Some(terrain_render::survey_props(survey, trees)))
    }

    fn ground(&self, _options: &OutputOptions, origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        let Self::Map(survey) = self else { return Err(Aspect::Ground.absent()) };
        let samples = &survey.samples;
        let known = match origin.get::<RelfConfig>() {
            Some((seed, config)) => Relf::new(seed, config)?.ground_range(),
            None => [samples.lake_level(); 2],
        };
        // An edit may have gone beyond the world's own range.
        let [low, high] =
            samples.ground().fold(known, |[low, high], &it| [low.min(it), high.max(it)]);
        let scale = Scale::new(low, high);
        let read = move |at, size| Ok(coded_part(samples, scale, at, size));
        Ok(ground(samples.window(), scale, samples.lake_level(), Box::new(read)))
    }

    #[cfg(feature = "hex")]
    fn site(&self, _origin: Origin<'_>) -> Option<Box<dyn Site + '_>> {
        let Self::Map(survey) = self else { return None };
        Some(Box::new(survey))
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        _origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        let &Target { path, options, recipe } = target;
        match (aspect, self.survey()) {
            (Aspect::Table, Some(survey)) => {
                files.add(path, &|sink| Ok(write_points(&survey.samples, sink)?))
            }
            (Aspect::Vectors, Some(survey)) => files.add(path, &|sink| {
                Ok(geojson::write_survey(survey, options.vector_layer(), recipe, sink)?)
            }),
            _ => Err(aspect.absent()),
        }
    }
}

fn ground(window: Window<2>, scale: Scale, water_level: f64, read: Reader<'_>) -> Ground<'_> {
    let cover = |&terrain: &Terrain| Cover {
        name: terrain.name(),
        color: terrain_render::terrain_color(terrain),
    };
    let biomes = Terrain::ALL.iter().map(cover).collect();
    Ground {
        window,
        scale,
        water_level: Some(water_level),
        biomes,
        read,
        extras: Default::default(),
    }
}

fn coded_part(samples: &Samples, scale: Scale, at: [u32; 2], size: [u32; 2]) -> Array2<Sample> {
    Zip::from(part(samples.ground(), at, size)).and(part(samples.terrain(), at, size)).map_collect(
        |&height, &terrain| Sample {
            height: height as f32,
            code: scale.code(height),
            biome: terrain as u8,
        },
    )
}

/// A line for each point, row by row from the south.
fn write_points(samples: &Samples, file: &mut dyn Write) -> io::Result<()> {
    writeln!(file, "x,y,height,depth,terrain,feature,code")?;
    let window = samples.window();
    let [columns, rows] = window.size();
    for index in (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row])) {
        let ([x, y], Some(terra)) = (window.point(index), samples.get(index)) else { continue };
        let code = terra.code.as_ref().map_or("", |code| code.as_str());
        let (height, depth, terrain, feature) =
            (terra.height, terra.depth, terra.terrain, terra.feature);
        writeln!(file, "{x},{y},{height:?},{depth:?},{terrain},{feature},{code}")?;
    }
    Ok(())
}

/// The middle of a map, or the camera of a scene. No other view is of the surface.
fn middle(config: &RelfConfig) -> Option<[f64; 2]> {
    let half = config.size.unwrap_or_default().map(|side| f64::from(side / 2) * config.step);
    match config.view {
        View::Map => Some([0, 1].map(|axis| config.at[axis] + half[axis])),
        View::Scene => Some(config.at),
        _ => None,
    }
}
