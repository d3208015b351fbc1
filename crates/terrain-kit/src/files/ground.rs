//! Heights and biomes on a grid, read a part at a time from any map that has them.

use ndarray::{Array2, ArrayView2, s};
use terrain_core::Window;
use terrain_core::noise::Noise2;
use terrain_formats::heights::Scale;

use super::fit::Sort;
use crate::meshes::noise_relief;
use crate::{Error, Map, OutputOptions, Recipe, Settings, World};

/// Rows that are sampled at once, so that only their codes are kept for long.
const BAND_ROWS: u32 = 128;

/// Noise has no biomes, so it gets the bands of its picture: each name, and where that ends.
const NOISE_BANDS: [(&str, f32); 5] =
    [("water", 0.0), ("lowland", 0.2), ("highland", 0.36), ("rock", 0.5), ("snow", f32::MAX)];

/// The code of a height, and a place in [`Ground::biomes`].
pub(super) type Sample = (u16, u8);

/// Given the column and row of its south-west sample and its size, a part by `[y, x]`.
type Reader<'a> = Box<dyn Fn([u32; 2], [u32; 2]) -> Result<Array2<Sample>, Error> + 'a>;

pub(super) struct Ground<'a> {
    pub window: Window<2>,
    /// Set by the world and not by what this window holds, so that separate windows match.
    pub scale: Scale,
    pub water_level: f64,
    pub biomes: Vec<&'static str>,
    read: Reader<'a>,
}

impl<'a> Ground<'a> {
    #[cfg_attr(not(feature = "island"), expect(unused_variables, reason = "only islands ask"))]
    pub(super) fn of_world(world: &'a World, options: &OutputOptions) -> Result<Self, Error> {
        match world.map() {
            #[cfg(feature = "island")]
            Map::Island(island) => Self::of_island(island, options),
            #[cfg(feature = "relf")]
            Map::Relf(terrain_relf::RelfMap::Map(survey)) => {
                let samples = &survey.samples;
                let known = match world.recipe() {
                    Some(Recipe { seed, settings: Settings::Relf(config), .. }) => {
                        terrain_relf::Relf::new(seed, config)?.ground_range()
                    }
                    _ => [samples.lake_level(); 2],
                };
                // An edit may have gone beyond the world's own range.
                let [low, high] =
                    samples.ground().fold(known, |[a, b], &it| [a.min(it), b.max(it)]);
                let scale = Scale::new(low, high);
                let read = move |at, size| Ok(relf_part(samples, scale, at, size));
                Ok(Self::of_relf(samples.window(), scale, samples.lake_level(), Box::new(read)))
            }
            Map::Noise(field) => {
                let (heights, settings) = (field.heights(), world.recipe().map(|it| &it.settings));
                let at =
                    if let Some(Settings::Noise(noise)) = settings { noise.at } else { [0.0; 2] };
                let window = Window::new(at, [heights.ncols() as u32, heights.nrows() as u32]);
                let read = move |at, size| Ok(part(heights, at, size).mapv(noise_sample));
                Ok(Self::of_noise(window, noise_relief(settings), Box::new(read)))
            }
            #[allow(unreachable_patterns, reason = "it depends on the features")]
            other => Err(Sort::of_map(other).misfit("a height or weight map").into()),
        }
    }

    /// The ground of a resolved recipe, if it can be sampled without making the whole map.
    pub(super) fn of_recipe(recipe: &Recipe) -> Result<Option<Self>, Error> {
        Ok(match &recipe.settings {
            Settings::Noise(settings) => {
                let noise = Noise2::new(&recipe.seed, &settings.field)?;
                let window = Window::new(settings.at, settings.size);
                let read = move |at: [u32; 2], size| {
                    let heights = filled(&window, at, size, |part, out| noise.fill(part, out));
                    Ok(heights.mapv(noise_sample))
                };
                Some(Self::of_noise(window, noise_relief(Some(&recipe.settings)), Box::new(read)))
            }
            #[cfg(feature = "relf")]
            Settings::Relf(config) if config.view == terrain_relf::View::Map => {
                let world = terrain_relf::Relf::new(&recipe.seed, config)?;
                let window = Window::new(config.at, config.size.unwrap_or_default());
                let (window, [low, high]) = (window.with_step(config.step), world.ground_range());
                let (scale, water_level) = (Scale::new(low, high), world.lake_level());
                let read = move |at: [u32; 2], size| {
                    let samples = world.samples(&window.part(at.map(i64::from), size))?;
                    Ok(relf_part(&samples, scale, [0; 2], size))
                };
                Some(Self::of_relf(window, scale, water_level, Box::new(read)))
            }
            #[allow(unreachable_patterns, reason = "it depends on the features")]
            _ => None,
        })
    }

    /// The samples from `at`, by `[y, x]` with row 0 in the south.
    pub(super) fn part(&self, at: [u32; 2], size: [u32; 2]) -> Result<Array2<Sample>, Error> {
        let mut samples = Array2::default((size[1] as usize, size[0] as usize));
        for first in (0..size[1]).step_by(BAND_ROWS as usize) {
            let rows = BAND_ROWS.min(size[1] - first);
            let band = (self.read)([at[0], at[1] + first], [size[0], rows])?;
            samples.slice_mut(s![first as usize..(first + rows) as usize, ..]).assign(&band);
        }
        Ok(samples)
    }

    fn of_noise(window: Window<2>, relief: f64, read: Reader<'a>) -> Self {
        let biomes = NOISE_BANDS.map(|(name, _)| name).into();
        Self { window, scale: Scale::new(-relief, relief), water_level: 0.0, biomes, read }
    }

    #[cfg(feature = "relf")]
    fn of_relf(window: Window<2>, scale: Scale, water_level: f64, read: Reader<'a>) -> Self {
        let biomes = terrain_relf::Terrain::ALL.iter().map(|terrain| terrain.name()).collect();
        Self { window, scale, water_level, biomes, read }
    }

    #[cfg(feature = "island")]
    fn of_island(
        island: &'a terrain_island::Island,
        options: &OutputOptions,
    ) -> Result<Self, Error> {
        let (size, bounds) = (options.fitted(island_size(options))?, island.bounds());
        let steps = [0, 1].map(|axis| bounds.size()[axis] / f64::from(size[axis] - 1));
        let window = Window::new(bounds.min, size).with_steps(steps);
        let surface = island.surface(&terrain_island::SurfaceConfig::default())?;
        let read = move |at, size| {
            let samples = filled(&window, at, size, |part, out| surface.fill(part, out));
            Ok(samples.mapv(|sample| (unit_code(sample.height), sample.biome as u8)))
        };
        let relief = crate::meshes::island_relief(island);
        let biomes = terrain_island::Biome::ALL.iter().map(|biome| biome.name()).collect();
        let (scale, read) = (Scale::new(-relief, relief), Box::new(read));
        Ok(Self { window, scale, water_level: 0.0, biomes, read })
    }
}

/// The samples that are asked of an island: by default 513 for each tile.
#[cfg(feature = "island")]
pub(super) fn island_size(options: &OutputOptions) -> [u32; 2] {
    let [columns, rows] = options.tiles.unwrap_or([1; 2]);
    let usual = (512 * columns.max(rows) + 1).min(terrain_core::limits::MAX_WINDOW_SIDE);
    [options.resolution.unwrap_or(usual); 2]
}

fn part<T>(whole: ArrayView2<'_, T>, at: [u32; 2], size: [u32; 2]) -> ArrayView2<'_, T> {
    let [x, y] = [0, 1].map(|axis| at[axis] as usize..(at[axis] + size[axis]) as usize);
    whole.slice_move(s![y, x])
}

fn filled<T: Default, E: std::fmt::Debug>(
    whole: &Window<2>,
    at: [u32; 2],
    size: [u32; 2],
    fill: impl FnOnce(&Window<2>, &mut [T]) -> Result<(), E>,
) -> Array2<T> {
    let mut values = Array2::default((size[1] as usize, size[0] as usize));
    let buffer = values.as_slice_mut().expect("a new array is in row order");
    fill(&whole.part(at.map(i64::from), size), buffer).expect("there is one for each point");
    values
}

fn unit_code(height: f32) -> u16 {
    Scale::new(-1.0, 1.0).code(height.into())
}

fn noise_sample(height: f32) -> Sample {
    (unit_code(height), NOISE_BANDS.iter().filter(|&&(_, end)| height >= end).count() as u8)
}

#[cfg(feature = "relf")]
fn relf_part(
    samples: &terrain_relf::Samples,
    scale: Scale,
    at: [u32; 2],
    size: [u32; 2],
) -> Array2<Sample> {
    ndarray::Zip::from(part(samples.ground(), at, size))
        .and(part(samples.terrain(), at, size))
        .map_collect(|&height, &terrain| (scale.code(height), terrain as u8))
}
