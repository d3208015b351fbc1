//! The plan of one town at the finest detail: its square, streets and buildings.

use std::sync::Arc;

use super::ground::Ground;
use super::plane::{Bounds, Plot, Point};
use super::region::Region;
use super::sites::Site;
use super::station::Station;
use super::{Building, Road, houses, legs, streets};
use crate::cache::Cached;
use crate::curves::ease;
use crate::{Detail, Land};

pub(super) struct Plan {
    pub(super) square: Plot,
    /// The height of the square.
    pub(super) height: f64,
    pub(super) streets: Vec<Road>,
    pub(super) buildings: Vec<Building>,
}

impl Cached for Plan {
    fn bytes(&self) -> usize {
        let points: usize = self.streets.iter().map(|it| size_of_val(&it.points[..])).sum();
        points + size_of_val(&self.streets[..]) + size_of_val(&self.buildings[..])
    }
}

impl Plan {
    /// The plans of the towns that may have built in `bounds`. Only the finest detail has any.
    pub(super) fn touching(land: &Land, bounds: Bounds) -> Vec<Arc<Self>> {
        if land.detail != Detail::FINEST {
            return Vec::new();
        }
        let mut plans = Vec::new();
        for region in Region::near(land, bounds, Site::FURTHEST) {
            for (number, middle) in region.towns(land, bounds, Site::extent) {
                let key = ("plan", [region.plate[0], region.plate[1], number as i64, 0]);
                plans.push(land.world.cache.get(key, || Self::new(land, &region, number, middle)));
            }
        }
        plans
    }

    fn new(land: &Land, region: &Region, number: usize, middle: Station) -> Self {
        let site = &region.sites[number];
        let bounds = Bounds::around(middle.at, site.extent());
        let roads: Vec<Road> =
            legs::touching(land, bounds.grown(10.0)).iter().map(|it| it.road.clone()).collect();
        let mut layout = Layout {
            site,
            middle,
            ground: Ground::new(land, bounds),
            kerbs: Buckets::new(bounds),
            plots: Buckets::new(bounds),
        };
        roads.iter().for_each(|road| layout.add_way(road));

        let mut rng = land.world.stream.stream("plans").at(region.plate).at([number as i64]).rng();
        let streets = streets::grow(&mut layout, &roads, &mut rng);
        let main = layout.kerbs.near(middle.at, 0.0).next();
        let square = Plot {
            middle: middle.at,
            facing: main.map_or(Point::EAST, |it| it.heading),
            half: [0.6, 0.8].map(|share| share * site.square()),
        };
        let buildings = houses::raise(&mut layout, &square, roads.iter().chain(&streets), &mut rng);
        Self { square, height: middle.height, streets, buildings }
    }
}

/// A town that is being laid out.
pub(super) struct Layout<'a> {
    pub(super) site: &'a Site,
    pub(super) middle: Station,
    pub(super) ground: Ground,
    pub(super) kerbs: Buckets<Kerb>,
    pub(super) plots: Buckets<Plot>,
}

/// A segment of a road or a street.
#[derive(Clone, Copy)]
pub(super) struct Kerb {
    pub(super) ends: [Point; 2],
    pub(super) heading: Point,
    /// The height of its first end.
    pub(super) height: f64,
    pub(super) half_width: f64,
    pub(super) is_on_ground: bool,
}

impl Layout<'_> {
    pub(super) fn add_way(&mut self, way: &Road) {
        for (index, pair) in way.points.windows(2).enumerate() {
            let ends = [pair[0], pair[1]].map(Point::from);
            let kerb = Kerb {
                ends,
                heading: (ends[1] - ends[0]).unit(),
                height: pair[0][2],
                half_width: f64::from(way.width) / 2.0,
                is_on_ground: way.is_on_ground(index),
            };
            self.kerbs.add(ends[0], kerb);
        }
    }

    /// 0 in the middle of the town, and 1 at its edge.
    pub(super) fn remoteness(&self, point: Point) -> f64 {
        self.site.remoteness(point - self.middle.at)
    }

    /// 1 where houses stand wall to wall, and 0 where each has its garden.
    pub(super) fn density(&self, point: Point) -> f64 {
        let size = 0.3 + 0.7 * ease(self.site.town.radius, [120.0, 380.0]);
        f64::from(size * ease(self.remoteness(point) as f32, [0.85, 0.25]))
    }

    /// Whether all within `reach` of `point` may be built on.
    pub(super) fn holds(&self, point: Point, reach: f64) -> bool {
        point.distance(self.middle.at) + reach < self.site.extent() - 10.0
    }
}

/// Things sorted into squares, by a point of each.
pub(super) struct Buckets<T> {
    corner: Point,
    side: usize,
    squares: Vec<Vec<T>>,
}

impl<T> Buckets<T> {
    /// The side of a square, in metres.
    const SQUARE: f64 = 24.0;

    fn new(bounds: Bounds) -> Self {
        let side = ((bounds.max.x - bounds.min.x) / Self::SQUARE) as usize + 1;
        Self { corner: bounds.min, side, squares: (0..side * side).map(|_| Vec::new()).collect() }
    }

    /// The column and row of `point`, or the nearest that there are.
    fn place(&self, point: Point) -> [usize; 2] {
        <[f64; 2]>::from(point - self.corner)
            .map(|it| ((it / Self::SQUARE) as usize).min(self.side - 1))
    }

    pub(super) fn add(&mut self, point: Point, thing: T) {
        let [x, y] = self.place(point);
        self.squares[y * self.side + x].push(thing);
    }

    /// All things within `reach` of `point`, and some more.
    pub(super) fn near(&self, point: Point, reach: f64) -> impl Iterator<Item = &T> {
        let Bounds { min, max } = Bounds::around(point, reach);
        let ([west, south], [east, north]) = (self.place(min), self.place(max));
        (south..=north).flat_map(move |y| &self.squares[y * self.side..][west..=east]).flatten()
    }
}
