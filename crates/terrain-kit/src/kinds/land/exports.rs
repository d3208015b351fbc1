//! The land on its way to other tools.

use std::cell::LazyCell;
use std::io::{self, Write};

use ndarray::{Array2, Zip};
use terrain_core::{Seed, SettingError, Window};
use terrain_formats::geojson;
use terrain_formats::heights::Scale;
use terrain_land::{Area, Biome, Detail, Land, LandConfig, LandMap, Samples, Survey, Terra, View};
use terrain_render::chunks::{Scenery, StreamConfig};
use terrain_render::{Mesh, Prop};

use crate::data::area;
use crate::data::ground::{Beyond, Cover, Extras, Ground, Reader, Sample, Wear, WearScale, part};
use crate::disk::Files;
#[cfg(feature = "hex")]
use crate::traits::Site;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target};
use crate::{Error, OutputOptions};

/// The most square metres whose trees are placed. There are up to 15,000 in a square kilometre, and
/// an editor makes an object of each.
const MAX_AREA_WITH_PROPS: f64 = 3e6;

/// The mask of flow is white from the square metres that a great river drains, and that of sediment
/// from the metres that lie on a flood plain.
const GREAT_RIVER: f64 = 1e10;
const FLOOD_PLAIN: f64 = 10.0;

const WINDOW: Sort = Sort {
    name: "a map of the land",
    aspects: &[Aspect::Table, Aspect::Meshes, Aspect::Ground, Aspect::Vectors],
    has_rules: true,
};

const SCENE: Sort =
    Sort { name: "a scene of the land", aspects: &[Aspect::Table], has_rules: true };

impl Plan for LandConfig {
    fn sort(&self) -> Sort {
        if self.view == View::Scene { SCENE } else { WINDOW }
    }

    fn scenery(&self, seed: &Seed, config: &StreamConfig) -> Result<Option<Scenery>, Error> {
        let land = terrain_land::Land::new(seed, self)?;
        Ok(Some(Scenery::of_land(&land, seed.into(), middle(self), config)?))
    }

    #[cfg(feature = "hex")]
    fn middle(&self) -> Option<[f64; 2]> {
        Some(middle(self))
    }

    #[cfg(feature = "hex")]
    fn site(&self, seed: &Seed) -> Result<Option<Box<dyn Site>>, Error> {
        Ok(Some(Box::new(super::site::Limitless(Land::new(seed, self)?, middle(self)))))
    }

    #[cfg(feature = "hex")]
    fn site_memory(&self, window: &Window<2>) -> f64 {
        super::with_cache(super::BYTES_PER_SAMPLE * window.count() as f64)
    }

    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        area(self.size)
    }

    fn fit(&mut self, options: &OutputOptions) -> Result<(), SettingError> {
        options.fitted(self.size).map(|size| self.size = size)
    }

    fn ground(&self, seed: &Seed) -> Result<Option<Ground<'static>>, Error> {
        if self.view == View::Scene {
            return Ok(None);
        }
        let (land, window, [low, high]) =
            (Land::new(seed, self)?, self.window(), self.height_range());
        let (scale, detail) = (Scale::new(low, high), land.detail());
        let sampled = move |at: [i64; 2], size| land.samples(&window.part(at, size));
        let (for_wear, for_beyond) = (sampled.clone(), sampled.clone());
        let readers = Readers {
            read: Box::new(move |at, size| {
                Ok(coded(&sampled(at.map(i64::from), size)?, scale, [0; 2], size))
            }),
            wear: Box::new(move |at, size| {
                Ok(wear(&for_wear(at.map(i64::from), size)?, [0; 2], size))
            }),
            beyond: Box::new(move |at, size| {
                Some(coded(&for_beyond(at, size).ok()?, scale, [0; 2], size))
            }),
        };
        Ok(Some(readers.ground(window, detail, scale)))
    }
}

impl Exports for LandMap {
    fn sort(&self) -> Sort {
        if self.view() == View::Scene { SCENE } else { WINDOW }
    }

    fn meshes(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        Ok(terrain_render::land_meshes(window_of(self, Aspect::Meshes)?)?)
    }

    fn props(&self, origin: Origin<'_>) -> Result<Option<Vec<Prop>>, Error> {
        let survey = window_of(self, Aspect::Meshes)?;
        let [across, up] = survey.window.step();
        if survey.window.count() as f64 * across * up > MAX_AREA_WITH_PROPS {
            return Ok(None);
        }
        // A survey does not list its trees, so only one whose world is known has them.
        let (land, area) = (land_of(survey, origin), Area::covering(&survey.window));
        let trees = land.iter().flat_map(|land| land.trees(area));
        let boulders = land.iter().flat_map(|land| land.boulders(area));
        Ok(Some(terrain_render::land_props(survey, trees, boulders)))
    }

    fn ground(&self, _options: &OutputOptions, origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        let survey @ Survey { samples, window, .. } = window_of(self, Aspect::Ground)?;
        let own = origin.get::<LandConfig>().map(|(seed, config)| (seed.clone(), config.clone()));
        let known = own.as_ref().map_or([0.0; 2], |(_, config)| config.height_range());
        // An edit may have gone beyond the world's own range.
        let widened = |[low, high]: [f64; 2], &it: &f32| [low.min(it.into()), high.max(it.into())];
        let [low, high] = samples.height.fold(known, widened);
        let scale = Scale::new(low, high);
        let land = LazyCell::new(move || {
            own.and_then(|(seed, config)| land_of(survey, Origin(Some((&seed, &config)))))
        });
        let readers = Readers {
            read: Box::new(move |at, size| Ok(coded(samples, scale, at, size))),
            wear: Box::new(move |at, size| Ok(wear(samples, at, size))),
            beyond: Box::new(move |at, size| {
                let samples = land.as_ref()?.samples(&window.part(at, size)).ok()?;
                Some(coded(&samples, scale, [0; 2], size))
            }),
        };
        Ok(readers.ground(*window, survey.detail, scale))
    }

    #[cfg(feature = "hex")]
    fn site(&self, _origin: Origin<'_>) -> Option<Box<dyn Site + '_>> {
        Some(Box::new(self.survey()?))
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        _origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        let survey = self.survey().ok_or_else(|| aspect.absent())?;
        let layer = target.options.vector_layer();
        files.add(target.path, &|sink| match aspect {
            Aspect::Table => Ok(write_points(survey, sink)?),
            Aspect::Vectors => Ok(geojson::write_land(survey, layer, target.recipe, sink)?),
            _ => Err(aspect.absent()),
        })
    }
}

/// The survey of a map that is one window, and so has `aspect`.
fn window_of(map: &LandMap, aspect: Aspect) -> Result<&Survey, Error> {
    let survey =
        map.survey().filter(|_| map.view() != View::Scene).ok_or_else(|| aspect.absent())?;
    Ok(survey.validate().map(|()| survey)?)
}

/// The land that `survey` is a window on, if that is known.
fn land_of(survey: &Survey, origin: Origin<'_>) -> Option<Land> {
    let (seed, config) = origin.get()?;
    Some(Land::new(seed, config).ok()?.with_detail(survey.detail))
}

/// The ways to read a window's ground, from memory or from the land itself.
struct Readers<'a> {
    read: Reader<'a>,
    wear: Reader<'a, Wear>,
    beyond: Beyond<'a>,
}

impl<'a> Readers<'a> {
    fn ground(self, window: Window<2>, detail: Detail, scale: Scale) -> Ground<'a> {
        let cover =
            |&biome: &Biome| Cover { name: biome.name(), color: terrain_render::land_color(biome) };
        let flow = [detail.spacing() * detail.spacing(), GREAT_RIVER];
        let extras = Extras {
            wear: Some(self.wear),
            wear_scale: Some(WearScale { flow, sediment: FLOOD_PLAIN }),
            beyond: Some(self.beyond),
            ..Extras::default()
        };
        let biomes = Biome::ALL.iter().map(cover).collect();
        Ground { window, scale, water_level: Some(0.0), biomes, read: self.read, extras }
    }
}

fn coded(samples: &Samples, scale: Scale, at: [u32; 2], size: [u32; 2]) -> Array2<Sample> {
    let sample = |&height: &f32, &biome: &Biome| Sample {
        height,
        code: scale.code(height.into()),
        biome: biome as u8,
    };
    let biomes = part(samples.biome.view(), at, size);
    Zip::from(part(samples.height.view(), at, size)).and(biomes).map_collect(sample)
}

fn wear(samples: &Samples, at: [u32; 2], size: [u32; 2]) -> Array2<Wear> {
    let [water, flow, sediment] =
        [&samples.water, &samples.flow, &samples.sediment].map(|it| part(it.view(), at, size));
    let wear = |&water: &f32, &flow: &f32, &sediment: &f32| Wear { water, flow, sediment };
    Zip::from(water).and(flow).and(sediment).map_collect(wear)
}

/// A line for each point, row by row from the south.
fn write_points(survey: &Survey, file: &mut dyn Write) -> io::Result<()> {
    writeln!(file, "x,y,height,water,flow,sediment,temperature,rainfall,biome")?;
    let indices = ndarray::indices(survey.samples.biome.dim()).into_iter();
    let found = indices.map_while(|(y, x)| survey.samples.get([x, y]));
    for ([x, y], terra) in survey.window.points().zip(found) {
        let Terra { height, water, flow, sediment, temperature, rainfall, biome, .. } = terra;
        writeln!(
            file,
            "{x},{y},{height},{water},{flow},{sediment},{temperature},{rainfall},{biome}"
        )?;
    }
    Ok(())
}

/// The middle of a window, or the camera of a scene.
fn middle(config: &LandConfig) -> [f64; 2] {
    let window = config.window();
    window.point(if config.view == View::Scene {
        [0; 2]
    } else {
        window.size().map(|side| side / 2)
    })
}
