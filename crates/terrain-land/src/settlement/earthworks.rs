//! Shapes the ground under roads, squares and buildings, and marks what they cover.
//!
//! Each is level across, at its own height. Round it the ground is held between two slopes, one
//! rising and one falling, which steepen until they no longer bind. That leaves cuttings and
//! embankments where they are needed, and the ground as it was where they are not.

use super::layout::Plan;
use super::plane::{Bounds, Plot, Point};
use super::{Road, RoadKind, legs};
use crate::cache::Cached;
use crate::curves::{ease, greater, lesser, mix};
use crate::surface::{Sheet, Tap};
use crate::{Biome, Land};

/// The metres beyond its edge within which a road changes the ground, and anything else.
const ROAD_REACH: f64 = 24.0;
const TOWN_REACH: f64 = 9.0;

/// The slope of a bank at its start, and the metres of level verge before it.
const BATTER: f32 = 0.6;
const VERGE: f32 = 1.0;

/// The metres round a building that are its yard, and beside a road that are kept clear.
const YARD: f64 = 9.0;
const CLEARING: f64 = 2.5;

/// All that is built in or beside one block.
pub(super) struct Earthworks(Vec<Work>);

struct Work {
    shape: Shape,
    bounds: Bounds,
    reach: f64,
}

enum Shape {
    Way { ends: [Point; 2], heights: [f32; 2], half_width: f64 },
    Square(Plot, f32),
    Floor(Plot, f32),
}

impl Cached for Earthworks {
    fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

/// What the works near a sample ask of it.
#[derive(Clone, Copy)]
struct Demand {
    lowest: f32,
    highest: f32,
    /// The metres to the nearest work, less than 0 within a road, and the height of that.
    nearest: f32,
    height: f32,
}

impl Earthworks {
    pub(super) fn new(land: &Land, block: Bounds) -> Self {
        let near = block.grown(ROAD_REACH + RoadKind::Highway.width());
        let mut works = Vec::new();
        let mut add = |shape: Shape, bounds: Bounds, reach: f64| {
            if bounds.grown(reach).touches(block) {
                works.push(Work { shape, bounds, reach });
            }
        };
        let (legs, plans) = (legs::touching(land, near), Plan::touching(land, near));
        let streets = plans.iter().flat_map(|it| &it.streets);
        for way in legs.iter().map(|it| &it.road).chain(streets) {
            let reach = if way.kind == RoadKind::Street { TOWN_REACH } else { ROAD_REACH };
            segments(way).for_each(|(shape, bounds)| add(shape, bounds, reach));
        }
        for plan in &plans {
            add(
                Shape::Square(plan.square, plan.height as f32),
                Bounds::of(plan.square.corners()),
                ROAD_REACH,
            );
            for building in plan
                .buildings
                .iter()
                .filter(|it| Bounds::around(it.position.into(), 10.0).touches(near))
            {
                let plot = Plot::of(building);
                add(
                    Shape::Floor(plot, building.position[2] as f32),
                    Bounds::of(plot.corners()),
                    TOWN_REACH,
                );
            }
        }
        Self(works)
    }

    pub(super) fn shape(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        if self.0.is_empty() {
            return;
        }
        let none = Demand { lowest: f32::MIN, highest: f32::MAX, nearest: f32::MAX, height: 0.0 };
        let mut demands = vec![none; sheet.height.len()];
        for work in &self.0 {
            work.each_sample(work.reach, xs, ys, |index, far, height| {
                let demand = &mut demands[index];
                let share = greater(far, 0.0) / work.reach as f32;
                let leeway = BATTER * greater(far - VERGE, 0.0) / (1.0 - share * share + 1e-6);
                demand.lowest = greater(demand.lowest, height - leeway);
                demand.highest = lesser(demand.highest, height + leeway);
                if far < demand.nearest {
                    (demand.nearest, demand.height) = (far, height);
                }
            });
        }
        for (index, demand) in demands.into_iter().enumerate().filter(|it| it.1.nearest < f32::MAX)
        {
            let (ground, water) = (sheet.height[index], sheet.water_level[index]);
            if ground < water || sheet.from_river[index] < 0.0 {
                continue;
            }
            // Where two works ask for more than a bank can give, the ground is half way between.
            let held = (lesser(greater(ground, demand.lowest), demand.highest)
                + greater(lesser(ground, demand.highest), demand.lowest))
                / 2.0;
            // A bank dies away towards water, and so neither dams it nor lets it out.
            let most = lesser(1.5 * sheet.from_river[index], 30.0 * (ground - water));
            let banked = ground + lesser(greater(held - ground, -most), most);
            let shaped = mix(demand.height, banked, ease(demand.nearest, [0.0, 1.5 * VERGE]));
            sheet.height[index] = greater(shaped, lesser(ground, water + 0.1));
        }
    }

    pub(super) fn cover(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        for work in &self.0 {
            let is_floor = matches!(work.shape, Shape::Floor(..));
            work.each_sample(if is_floor { YARD } else { CLEARING }, xs, ys, |index, far, _| {
                let biome = &mut sheet.biome[index];
                *biome = match *biome {
                    Biome::Sea | Biome::Lake | Biome::River | Biome::Road => *biome,
                    _ if is_floor => Biome::Town,
                    _ if far <= 0.0 => Biome::Road,
                    other => super::fields::cleared(other),
                };
            });
        }
    }
}

/// The segments of `way` that lie on the ground, with their bounds.
fn segments(way: &Road) -> impl Iterator<Item = (Shape, Bounds)> {
    let half_width = f64::from(way.width) / 2.0;
    let pairs = way.points.windows(2).enumerate().filter(|it| way.is_on_ground(it.0));
    pairs.map(move |(_, pair)| {
        let (ends, heights) =
            ([pair[0].into(), pair[1].into()], [pair[0][2] as f32, pair[1][2] as f32]);
        (Shape::Way { ends, heights, half_width }, Bounds::of(ends).grown(half_width))
    })
}

impl Work {
    /// Visits each sample within `reach` of its edge, with the metres to that, and its height there.
    #[inline(always)]
    fn each_sample(
        &self,
        reach: f64,
        xs: &[Tap],
        ys: &[Tap],
        mut visit: impl FnMut(usize, f32, f32),
    ) {
        let Bounds { min, max } = self.bounds.grown(reach);
        let between = |taps: &[Tap], low: f64, high: f64| {
            taps.partition_point(|it| it.coordinate < low)
                ..taps.partition_point(|it| it.coordinate <= high)
        };
        let columns = between(xs, min.x, max.x);
        if columns.is_empty() {
            return;
        }
        for row in between(ys, min.y, max.y) {
            for column in columns.clone() {
                let point = Point::new(xs[column].coordinate, ys[row].coordinate);
                let (far, height) = match &self.shape {
                    Shape::Way { ends, heights, half_width } => {
                        let (share, from_middle) = point.beside(*ends);
                        (from_middle - half_width, mix(heights[0], heights[1], share as f32))
                    }
                    Shape::Square(plot, height) | Shape::Floor(plot, height) => {
                        (plot.distance(point), *height)
                    }
                };
                if far < reach {
                    visit(row * xs.len() + column, far as f32, height);
                }
            }
        }
    }
}
