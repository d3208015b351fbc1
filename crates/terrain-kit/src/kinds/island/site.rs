//! An island as the land of a battle map.

use terrain_core::{SettingError, Window};
use terrain_hex::{Cover, Ground};
use terrain_island::{Biome, Island, RiverPoint, Sample, Surface, SurfaceConfig};
use terrain_render::{Options, Picture};

use super::exports::true_relief;
use crate::Error;
use crate::data::site::{corners, lines_in, within};
use crate::traits::Site;

/// An island that is not eroded has no beds under its lakes and no water in its rivers, so they are
/// given these depths, in metres.
const LAKE_DEPTH: f32 = 12.0;
const RIVER_DEPTH: f32 = 4.0;
const OVERVIEW_PIXELS: u32 = 700;

impl Site for Island {
    fn middle(&self) -> [f64; 2] {
        let bounds = self.bounds();
        [0, 1].map(|axis| (bounds.min[axis] + bounds.max[axis]) / 2.0)
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        within(at, reach, [self.bounds().min, self.bounds().max])
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        let (surface, relief) = (self.surface(&SurfaceConfig::default())?, true_relief(self));
        let mut samples = vec![Sample::default(); window.count()];
        surface.fill(window, &mut samples).expect("there is one for each point");
        let is_eroded = self.erode() > 0.0;
        let (heights, water) =
            samples.iter().map(|it| bed_and_depth(it, relief, is_eroded)).unzip();
        let mut ground = Ground::new(*window, heights);
        ground.water = water;
        ground.cover = samples.iter().map(|sample| cover(sample.biome)).collect();
        if !is_eroded {
            level_rivers(&mut ground, &samples, &surface, relief);
        }
        // Where a river is wider than a hex, the samples have it already.
        for river in surface.rivers() {
            let width = river.iter().map(|point| point.width).fold(0.0, f64::max).round();
            let points = Vec::from_iter(river.iter().map(|point| point.position.map(f64::round)));
            ground.rivers.extend(lines_in(window, &points, width));
        }
        Ok(ground)
    }

    fn overview(&self, _at: [f64; 2]) -> Result<Option<Picture>, Error> {
        Ok(Some(terrain_render::island_map(
            self,
            &Options::default().with_resolution(OVERVIEW_PIXELS),
        )?))
    }
}

/// A river of an island that is not eroded is only a strip of a valley's floor. This sinks each of
/// its samples to the height of the middle of the river, so that its water is level from bank to bank.
fn level_rivers(ground: &mut Ground, samples: &[Sample], surface: &Surface<'_>, relief: f32) {
    let [min, max] = corners(&ground.window);
    let is_near = |ends: &&[RiverPoint]| {
        let ([a, b], reach) =
            ([ends[0].position, ends[1].position], ends[0].width.max(ends[1].width));
        (0..2).all(|i| a[i].max(b[i]) + reach >= min[i] && a[i].min(b[i]) - reach <= max[i])
    };
    let with_height =
        |end: RiverPoint| (end.position, surface.sample(end.position).height * relief);
    let near = surface.rivers().flat_map(|river| river.windows(2)).filter(is_near);
    let stretches = Vec::from_iter(near.map(|ends| [ends[0], ends[1]].map(with_height)));
    let places = ground.window.points().zip(samples).zip(&mut ground.heights);
    for (([x, y], _), height) in places.filter(|((_, it), _)| it.biome == Biome::River) {
        let gap_and_height = |&[(from, upper), (to, lower)]: &[([f64; 2], f32); 2]| {
            let ([east, north], [a, b]) =
                ([to[0] - from[0], to[1] - from[1]], [x - from[0], y - from[1]]);
            let share = ((a * east + b * north)
                / (east * east + north * north).max(f64::MIN_POSITIVE))
            .clamp(0.0, 1.0);
            let [a, b] = [a - share * east, b - share * north];
            (a * a + b * b, upper + (lower - upper) * share as f32)
        };
        let nearest = stretches.iter().map(gap_and_height).min_by(|a, b| a.0.total_cmp(&b.0));
        *height = nearest.map_or(*height, |(_, middle)| middle.max(-RIVER_DEPTH));
    }
}

fn bed_and_depth(sample: &Sample, relief: f32, is_eroded: bool) -> (f32, f32) {
    let height = sample.height * relief;
    match sample.biome {
        _ if is_eroded => (height, sample.water * relief),
        Biome::Lake | Biome::FrozenLake => (height - LAKE_DEPTH, LAKE_DEPTH),
        Biome::River => (height, RIVER_DEPTH),
        _ => (height, (-height).max(0.0)),
    }
}

fn cover(biome: Biome) -> Cover {
    match biome {
        Biome::SeaIce | Biome::FrozenLake | Biome::Ice => Cover::Ice,
        Biome::SandyBeach => Cover::Sand,
        Biome::Desert => Cover::Desert,
        Biome::Mangrove | Biome::Marsh => Cover::Marsh,
        Biome::Shrubland | Biome::Steppe | Biome::Beach => Cover::Scrub,
        Biome::Woodland => Cover::Woodland,
        Biome::Forest | Biome::CloudForest => Cover::Forest,
        Biome::Jungle | Biome::Rainforest => Cover::Jungle,
        Biome::Taiga => Cover::Taiga,
        Biome::Tundra => Cover::Tundra,
        Biome::Rocky | Biome::BareRock => Cover::Scree,
        Biome::Snow => Cover::Snowfield,
        _ => Cover::Meadow,
    }
}
