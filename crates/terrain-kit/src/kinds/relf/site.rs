//! The surface of a limitless world as the land of a battle map.

use terrain_core::{SettingError, Window};
use terrain_hex::{Building, Cover, Ground};
use terrain_relf::{Feature, Overlay, Relf, RelfMap, Survey, Terrain};
use terrain_render::{Options, Picture};

use crate::Error;
use crate::data::nearest;
use crate::data::site::{corners, lines_in, no_finer_than, within};
use crate::traits::Site;

/// The height of a storey, and the widths of a stream and of a path, in metres.
const STOREY: f64 = 3.2;
const STREAM_WIDTH: f64 = 2.0;
const PATH_WIDTH: f64 = 2.0;
/// A boulder or a knoll makes the ground rough for this many metres around.
const ROCKY_REACH: f64 = 14.0;
/// A survey lists buildings and streams only at a fine step, which is kept up to this many samples.
const MOST_DETAILED_SAMPLES: f64 = 9e6;

/// The overview of a world without end is 6 km across.
const OVERVIEW_SAMPLES: u32 = 600;
const OVERVIEW_STEP: f64 = 10.0;

/// The whole world, and the place that its recipe looks at.
pub(super) struct Limitless(pub Relf, pub [f64; 2]);

impl Site for Limitless {
    fn middle(&self) -> [f64; 2] {
        self.1
    }

    fn locate(&self, at: [f64; 2], _reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        Ok(at)
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        let finer = (window.step()[0] / Survey::MAX_DETAILED_STEP).ceil();
        let finer =
            if window.count() as f64 * finer * finer > MOST_DETAILED_SAMPLES { 1.0 } else { finer };
        let size = window.size().map(|side| (side - 1) * finer as u32 + 1);
        self.0
            .survey(&Window::new(window.point([0; 2]), size).with_step(window.step()[0] / finer))?
            .ground(window)
    }

    fn close_up(&self, window: &Window<2>) -> Result<Option<Picture>, Error> {
        Ok(Some(terrain_render::relf_map(
            &RelfMap::Map(self.0.survey(window)?),
            &Options::default(),
        )?))
    }

    fn overview(&self, at: [f64; 2]) -> Result<Option<Picture>, Error> {
        let corner = at.map(|middle| middle - OVERVIEW_STEP * f64::from(OVERVIEW_SAMPLES / 2));
        self.close_up(&Window::new(corner, [OVERVIEW_SAMPLES; 2]).with_step(OVERVIEW_STEP))
    }
}

/// A map that was edited, and so is all that is known of its world.
impl Site for Survey {
    fn middle(&self) -> [f64; 2] {
        let window = self.samples.window();
        window.point(window.size().map(|side| side / 2))
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        within(at, reach, corners(&self.samples.window()))
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        let own = self.samples.window();
        let window = &no_finer_than(&own, window);
        let terra =
            |point| nearest(&own, point).and_then(|[y, x]| self.samples.get([x as u32, y as u32]));
        let mut ground = Ground::new(*window, Vec::new());
        for terra in window.points().map(terra) {
            ground.heights.push(terra.map_or(f32::NAN, |it| (it.height - it.depth) as f32));
            ground.water.push(terra.map_or(0.0, |it| it.depth as f32));
            ground.cover.push(terra.map_or(Cover::Clear, |it| cover(it.terrain)));
        }
        let metres = |point: [i64; 2]| point.map(|it| it as f64);
        for rock in self
            .features
            .iter()
            .filter(|it| matches!(it.feature, Feature::Boulder | Feature::Knoll))
        {
            roughen(&mut ground, metres(rock.position));
        }
        for stream in &self.streams {
            let points = Vec::from_iter(stream.points.iter().copied().map(metres));
            ground.rivers.extend(lines_in(window, &points, STREAM_WIDTH));
        }
        ground
            .roads
            .extend(self.roads.iter().flat_map(|it| lines_in(window, it, Overlay::ROAD_WIDTH)));
        ground.tracks.extend(self.paths.iter().flat_map(|it| lines_in(window, it, PATH_WIDTH)));
        for building in
            self.buildings.iter().filter(|it| nearest(window, metres(it.position)).is_some())
        {
            let [[west, south], [east, north]] = building.corners();
            let (area, height) =
                ((east - west) * (north - south), STOREY * f64::from(building.storeys));
            ground.buildings.push(Building::new(metres(building.position), area, height));
        }
        Ok(ground)
    }
}

/// Makes open ground rough around a rock.
fn roughen(ground: &mut Ground, rock: [f64; 2]) {
    let window = ground.window;
    let [columns, rows] = [0, 1].map(|axis| {
        let index = |way: f64| {
            (rock[axis] + way * ROCKY_REACH - window.point([0; 2])[axis]) / window.step()[axis]
        };
        index(-1.0).ceil() as usize..((index(1.0) + 1.0) as usize).min(window.size()[axis] as usize)
    });
    for index in rows
        .flat_map(|row| columns.clone().map(move |column| row * window.size()[0] as usize + column))
    {
        if matches!(ground.cover[index], Cover::Clear | Cover::Snow) {
            ground.cover[index] = Cover::Rough;
        }
    }
}

fn cover(terrain: Terrain) -> Cover {
    match terrain {
        Terrain::Town => Cover::Pavement,
        Terrain::Wood => Cover::LightWoods,
        Terrain::Thicket => Cover::HeavyWoods,
        Terrain::Mud => Cover::Mud,
        Terrain::Marsh | Terrain::Stream => Cover::Swamp,
        Terrain::Snow => Cover::Snow,
        Terrain::Bare => Cover::Scree,
        _ => Cover::Clear,
    }
}
