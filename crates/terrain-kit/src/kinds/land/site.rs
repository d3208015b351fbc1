//! The limitless land as the land of a battle map.

use terrain_core::{SettingError, Window};
use terrain_hex::{Building, Cover, Ground};
use terrain_land::{Biome, Detail, Land, Road, Survey};
use terrain_render::{Options, Picture};

use crate::Error;
use crate::data::nearest;
use crate::data::site::{corners, lines_in, no_finer_than, within};
use crate::traits::Site;

/// Only the finest detail has streets and buildings, so it is used up to this many metres a sample.
const WIDEST_FINE_STEP: f64 = 24.0;
/// The overview of a world without end is 24 km across.
const OVERVIEW_SAMPLES: u32 = 600;
const OVERVIEW_STEP: f64 = 40.0;

/// The whole land, and the place that its recipe looks at.
pub(super) struct Limitless(pub Land, pub [f64; 2]);

impl Limitless {
    /// The detail is not that of the recipe's own window, which may be a whole continent.
    fn survey(&self, window: &Window<2>, is_finest: bool) -> Result<Survey, SettingError> {
        let detail = if is_finest { Detail::FINEST } else { Detail::for_step(window.step()[0]) };
        self.0.with_detail(detail).survey(window)
    }
}

impl Site for Limitless {
    fn middle(&self) -> [f64; 2] {
        self.1
    }

    fn locate(&self, at: [f64; 2], _reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        Ok(at)
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        self.survey(window, window.step()[0] <= WIDEST_FINE_STEP)?.ground(window)
    }

    fn close_up(&self, window: &Window<2>) -> Result<Option<Picture>, Error> {
        Ok(Some(terrain_render::land_atlas(&self.survey(window, false)?, &Options::default())?))
    }

    fn overview(&self, at: [f64; 2]) -> Result<Option<Picture>, Error> {
        let corner = at.map(|middle| middle - OVERVIEW_STEP * f64::from(OVERVIEW_SAMPLES / 2));
        self.close_up(&Window::new(corner, [OVERVIEW_SAMPLES; 2]).with_step(OVERVIEW_STEP))
    }
}

/// A window that was edited, and so is all that is known of its land.
impl Site for Survey {
    fn middle(&self) -> [f64; 2] {
        self.window.point(self.window.size().map(|side| side / 2))
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        within(at, reach, corners(&self.window))
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        self.validate()?;
        let window = &no_finer_than(&self.window, window);
        let mut ground = Ground::new(*window, Vec::new());
        for point in window.points() {
            let terra = nearest(&self.window, point).and_then(|[y, x]| self.samples.get([x, y]));
            ground.heights.push(terra.map_or(f32::NAN, |it| it.height));
            ground.water.push(terra.map_or(0.0, |it| it.water));
            ground.cover.push(terra.map_or(Cover::Clear, |it| cover(it.biome)));
        }
        for river in &self.rivers {
            let width = river.widths.iter().copied().fold(0.0, f32::max);
            ground.rivers.extend(lines_in(window, &from_above(&river.points), width.into()));
        }
        for road in &self.roads {
            ground.roads.extend(
                in_the_open(road)
                    .flat_map(|points| lines_in(window, &from_above(points), road.width.into())),
            );
        }
        for building in &self.buildings {
            let ([x, y, _], [front, side, height]) =
                (building.position, building.size.map(f64::from));
            if nearest(window, [x, y]).is_some() {
                ground.buildings.push(Building::new([x, y], front * side, height));
            }
        }
        Ok(ground)
    }
}

/// The stretches of a road between its tunnels.
fn in_the_open(road: &Road) -> impl Iterator<Item = &[[f64; 3]]> {
    let starts = [0].into_iter().chain(road.tunnels.iter().map(|&[_, last]| last as usize));
    let ends = road.tunnels.iter().map(|&[first, _]| first as usize + 1).chain([road.points.len()]);
    starts.zip(ends).filter_map(|(start, end)| road.points.get(start..end))
}

fn from_above(points: &[[f64; 3]]) -> Vec<[f64; 2]> {
    points.iter().map(|&[x, y, _]| [x, y]).collect()
}

fn cover(biome: Biome) -> Cover {
    match biome {
        Biome::Beach => Cover::Sand,
        Biome::Marsh => Cover::Marsh,
        Biome::Desert => Cover::Desert,
        Biome::Scrub | Biome::Savanna => Cover::Scrub,
        Biome::Steppe | Biome::Meadow => Cover::Meadow,
        Biome::BroadleafForest | Biome::ConiferForest => Cover::DeepForest,
        Biome::Rainforest => Cover::Jungle,
        Biome::Tundra => Cover::Tundra,
        Biome::Rock => Cover::Scree,
        Biome::Snow => Cover::Snowfield,
        Biome::Farmland => Cover::Fields,
        _ => Cover::Clear,
    }
}
