//! Lines a town's square, roads and streets with buildings: tall and wall to wall in the middle, and
//! ever lower and further apart outwards.

use terrain_core::Rng;

use super::layout::Layout;
use super::plane::{Plot, Point, locate, runs};
use super::{Building, BuildingKind, Road, RoadKind};
use crate::curves::ease;

/// Metres from one floor to the next.
const STOREY: f64 = 2.9;

/// The least metres from a wall to a road, to another wall, and to a river.
const PAVEMENT: f64 = 1.2;
const ALLEY: f64 = 0.2;
const QUAY: f64 = 3.0;

/// The most metres by which the ground at a corner may differ from the floor.
const FOOTING: f64 = 2.2;

/// No plot but the square reaches further from its middle, and no segment is longer, in metres.
const LARGEST: f64 = 24.0;
const LONGEST: f64 = 14.0;

pub(super) fn raise<'a>(
    layout: &mut Layout,
    square: &Plot,
    ways: impl Iterator<Item = &'a Road>,
    rng: &mut Rng,
) -> Vec<Building> {
    let mut builder = Builder { layout, square, rng, buildings: Vec::new() };
    builder.hall();
    let (corners, height) = (square.corners(), builder.layout.middle.height);
    for side in 0..4 {
        let edge = [corners[side], corners[(side + 1) % 4]].map(|it| it.at_height(height));
        builder.row(&edge, -1.0, 0.0, 1.0);
    }
    for way in ways {
        // Houses straggle out along the roads.
        let reach = if way.kind == RoadKind::Street { 1.0 } else { 1.55 };
        for side in [1.0, -1.0] {
            builder.row(&way.points, side, f64::from(way.width) / 2.0, reach);
        }
    }
    builder.buildings
}

struct Builder<'a, 'b> {
    layout: &'a mut Layout<'b>,
    square: &'a Plot,
    rng: &'a mut Rng,
    buildings: Vec<Building>,
}

impl Builder<'_, '_> {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.rng.unit()
    }

    /// Puts the town's hall on the square, or as near to it as there is room.
    fn hall(&mut self) {
        let size = 1.0 + f64::from(self.layout.site.town.radius) / 800.0;
        let square = *self.square;
        let sides = [(square.facing.left(), 0), (square.facing, 1)];
        for (back, size) in
            [0.0, 6.0, 14.0, 28.0].into_iter().flat_map(|it| [(it, size), (it, 0.7 * size)])
        {
            for (slide, way) in [0.0, 9.0, -9.0].into_iter().flat_map(|it| [(it, 1.0), (it, -1.0)])
            {
                for (out, axis) in sides.map(|(out, axis)| (out * way, axis)) {
                    let half = [4.5 * size, 9.0 * size];
                    let middle = square.middle
                        + out * (square.half[axis] + half[1] + 1.0 + back)
                        + out.left() * slide;
                    let (plot, level) = (
                        Plot { middle, facing: out * -1.0, half },
                        self.layout.ground.height(middle),
                    );
                    if self.build(plot, level, 8.0 * size, BuildingKind::Hall) {
                        return;
                    }
                }
            }
        }
    }

    /// Builds along the left of `line`, or with a `side` of -1 its right, out to `reach` times the
    /// town's radius.
    fn row(&mut self, line: &[[f64; 3]], side: f64, half_width: f64, reach: f64) {
        let runs = runs(line);
        let at = |run: f64| {
            let (index, share) = locate(&runs, run);
            let [from, to] = [line[index], line[index + 1]];
            (Point::from(from).mix(to.into(), share), from[2] + (to[2] - from[2]) * share)
        };
        let mut run = 0.0;
        while run + 6.0 < runs[runs.len() - 1] {
            let (start, level) = at(run);
            let (density, front) = (self.layout.density(start), self.between(7.0, 13.0));
            let (remoteness, loose) = (self.layout.remoteness(start) / reach, 1.0 - density);
            if !self.rng.chance(ease(remoteness as f32, [1.2, 0.55]).into()) {
                run += 18.0;
                continue;
            }
            let along = (at(run + front).0 - start).unit();
            let out =
                (along.left() * side + along * (loose * loose * self.between(-0.12, 0.12))).unit();
            let depth = self.between(6.5, 9.5) + density * self.between(1.0, 7.0);
            let back = half_width + PAVEMENT + 0.4 + loose * loose * self.between(1.0, 7.0);
            let middle = start + along * (front / 2.0) + out * (back + depth / 2.0);
            let plot = Plot { middle, facing: out * -1.0, half: [front / 2.0, depth / 2.0] };
            let storeys =
                (self.between(1.0, 2.3) + density * density * self.between(0.5, 3.0)).floor();
            if self.build(plot, level, STOREY * storeys, BuildingKind::House) {
                self.outbuilding(&plot, density);
                run += front + 2.0 * ALLEY + loose * loose * self.between(3.0, 20.0);
            } else {
                run += 3.0;
            }
        }
    }

    /// Perhaps builds behind `house`: a wing in the middle of a town, and further out a barn.
    fn outbuilding(&mut self, house: &Plot, density: f64) {
        if !self.rng.chance(0.3 + 0.3 * density) {
            return;
        }
        let half = [self.between(2.0, 3.5), self.between(2.5, 6.0)];
        let yard = 2.0 * ALLEY + (1.0 - density) * self.between(2.0, 9.0);
        let aside = (house.half[0] - half[0]) * if self.rng.chance(0.5) { 1.0 } else { -1.0 };
        let middle = house.middle - house.facing * (house.half[1] + yard + half[1])
            + house.facing.left() * aside;
        let (level, height) = (self.layout.ground.height(middle), self.between(2.6, 4.5));
        self.build(Plot { middle, facing: house.facing, half }, level, height, BuildingKind::Barn);
    }

    /// Builds on `plot` if it is free and fit, with its floor near `level`. Says whether it did.
    fn build(&mut self, plot: Plot, level: f64, height: f64, kind: BuildingKind) -> bool {
        let (layout, radius) = (&*self.layout, plot.radius());
        let ground = &layout.ground;
        let natural = ground.height(plot.middle);
        let floor =
            level.clamp(natural - 0.8, natural + 0.8).max(ground.water_level(plot.middle) + 0.5);
        let is_sound = |corner: Point| {
            ground.is_ashore(corner) && (ground.height(corner) - floor).abs() < FOOTING
        };
        let is_fit = || {
            (floor - level).abs() < 2.0 * FOOTING
                && layout.holds(plot.middle, radius)
                && ground.is_dry(plot.middle, radius + QUAY)
                && plot.corners().into_iter().all(is_sound)
        };
        let is_free = || {
            let is_near = |other: Point, reach: f64| {
                (other - plot.middle).dot(other - plot.middle) < reach * reach
            };
            let mut plots = layout
                .plots
                .near(plot.middle, radius + LARGEST)
                .filter(|it| is_near(it.middle, radius + it.half[0] + it.half[1]));
            let mut kerbs = layout
                .kerbs
                .near(plot.middle, radius + LONGEST)
                .filter(|it| is_near(it.ends[0], radius + LONGEST));
            plots.all(|it| plot.is_clear_of(it, ALLEY))
                && plot.is_clear_of(self.square, ALLEY)
                && kerbs.all(|kerb| {
                    let points = [0.0, 0.5, 1.0].map(|share| kerb.ends[0].mix(kerb.ends[1], share));
                    points.into_iter().all(|it| plot.distance(it) > kerb.half_width + PAVEMENT)
                })
        };
        if !(is_fit() && is_free()) {
            return false;
        }
        self.layout.plots.add(plot.middle, plot);
        self.buildings.push(Building {
            // The ground has the precision of an `f32`.
            position: plot.middle.at_height((floor as f32).into()),
            facing: <[f64; 2]>::from(plot.facing).map(|it| it as f32),
            size: [2.0 * plot.half[0], 2.0 * plot.half[1], height].map(|it| it as f32),
            kind,
            variety: self.rng.next_u64() as u8,
        });
        true
    }
}
