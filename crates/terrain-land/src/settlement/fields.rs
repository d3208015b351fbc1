//! The farmland round towns, and the towns themselves where the detail is too coarse for houses.
//!
//! The country is cut into *furlongs*, the cells of a Voronoi tiling, and each furlong into fields
//! that lie one way. The nearer a town, the more of them are tilled. They lie alike at every detail.

use std::sync::Arc;

use terrain_core::Stream;

use super::plane::{Bounds, Point};
use super::region::{FURTHEST_REACH, Region};
use super::sites::Site;

use super::on_level;
use crate::cache::Cached;
use crate::curves::{ease, greater, length};
use crate::lattice::{Layer, Patch, spacing};
use crate::surface::{Sheet, Tap};
use crate::{Area, Biome, Detail, Land};

/// Metres across a furlong.
const FURLONG: f64 = 560.0;

/// No town has a field more metres from its middle.
const FURTHEST_FIELD: f64 = 7000.0;
const _: () = assert!(FURTHEST_FIELD + FURLONG < FURTHEST_REACH);

/// Half the width of a hedge, and the width of the wild strip along a river, in metres.
const HEDGE: f64 = 2.0;
const BANK: f32 = 6.0;

/// The fields with more than this share of the luck that it takes to be farmed are pasture.
const PLOUGHED: f32 = 0.72;

/// The [remoteness](Site::remoteness) at which a town gives way to its fields.
const OUTSKIRTS: f64 = 0.9;

/// The steepest slope of a field as a whole, and of any ground that is ploughed or shown as built on.
const STEEPEST_FIELD: f32 = 0.15;
const STEEPEST_GROUND: f32 = 0.36;

/// The level that tells the slope of a whole field, and the most metres from one's middle to its edge.
const FIELD_LEVEL: u8 = 6;
const FIELD_RADIUS: f64 = 160.0;

/// The level whose towns the fields lie round, so that no fine work is done for a town far away.
const LEVEL: u8 = 4;

/// The towns whose land reaches into one block.
pub(super) struct Farms {
    stream: Stream,
    detail: Detail,
    /// The middle of each, and the metres to its last fields.
    markets: Vec<(Point, f64)>,
    /// Those that may cover a part of the block themselves.
    towns: Vec<(Arc<Region>, usize, Point)>,
    /// The ground of the fields, if there are any and the detail shows them whole.
    relief: Option<Relief>,
}

impl Cached for Farms {
    fn bytes(&self) -> usize {
        let relief = self.relief.as_ref().map_or(0, |it| it.patch.bytes());
        relief + size_of_val(&self.markets[..]) + size_of_val(&self.towns[..])
    }
}

/// The metres from the middle of a town to its last fields.
fn farm_reach(site: &Site) -> f64 {
    (1300.0 + 6.5 * f64::from(site.town.radius)).min(FURTHEST_FIELD)
}

/// What `biome` becomes when its trees are felled.
pub(super) fn cleared(biome: Biome) -> Biome {
    match biome {
        Biome::BroadleafForest | Biome::ConiferForest | Biome::Farmland => Biome::Meadow,
        Biome::Rainforest => Biome::Savanna,
        other => other,
    }
}

impl Farms {
    pub(super) fn new(land: &Land, block: Bounds) -> Self {
        let coarse = on_level(land, land.detail.level().min(LEVEL));
        let (mut markets, mut towns) = (Vec::new(), Vec::new());
        for region in Region::near(land, block, FURTHEST_FIELD + FURLONG) {
            let near = region.towns(&coarse, block, |it| farm_reach(it) + FURLONG);
            markets.extend(
                near.into_iter().map(|(number, it)| (it.at, farm_reach(&region.sites[number]))),
            );
            let near = region.towns(land, block, Site::extent);
            towns.extend(near.into_iter().map(|(number, it)| (Arc::clone(&region), number, it.at)));
        }
        let relief = (land.detail.level() >= FIELD_LEVEL && !markets.is_empty())
            .then(|| Relief::new(&on_level(land, FIELD_LEVEL), block.grown(FIELD_RADIUS)));
        Self {
            stream: land.world.stream.stream("fields"),
            detail: land.detail,
            markets,
            towns,
            relief,
        }
    }

    pub(super) fn cover(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        if self.markets.is_empty() {
            return;
        }
        let is_finest = self.detail == Detail::FINEST;
        let steepest = if self.relief.is_some() { STEEPEST_GROUND } else { STEEPEST_FIELD };
        let mut furlongs = Furlongs { stream: self.stream, square: None, near: Default::default() };
        // The middle of the last field, and its tillage.
        let mut last: Option<(Point, f32)> = None;
        let mut markets: Vec<&(Point, f64)> = Vec::new();
        for (row, y) in ys.iter().enumerate() {
            let is_near = |it: &&(Point, f64)| (it.0.y - y.coordinate).abs() < it.1 + FIELD_RADIUS;
            markets.clear();
            markets.extend(self.markets.iter().filter(is_near));
            for (index, x) in (row * xs.len()..).zip(xs).filter(|_| !markets.is_empty()) {
                let (point, biome) = (Point::new(x.coordinate, y.coordinate), sheet.biome[index]);
                let is_farmed = markets.iter().any(|it| point.distance(it.0) < it.1 + FIELD_RADIUS);
                if !is_farmed || matches!(biome, Biome::Sea | Biome::Lake | Biome::River) {
                    continue;
                }
                let (slope, remoteness) = (length(sheet.slope[index]), self.remoteness(point));
                if remoteness < OUTSKIRTS && slope < STEEPEST_GROUND {
                    // The finest detail has the yard of each house, with gardens between them.
                    let is_garden = is_finest && remoteness > OUTSKIRTS / 2.0;
                    sheet.biome[index] = if is_garden { cleared(biome) } else { Biome::Town };
                } else if is_arable(biome) && slope < steepest && sheet.from_river[index] > BANK {
                    let field = furlongs.field(point);
                    let known = last.filter(|it| it.0 == field.middle);
                    let tillage = known.map_or_else(|| self.tillage(field.middle), |it| it.1);
                    last = Some((field.middle, tillage));
                    if field.luck < tillage && !(is_finest && field.from_edge < HEDGE) {
                        let is_ploughed = field.luck < PLOUGHED * tillage;
                        sheet.biome[index] =
                            if is_ploughed { Biome::Farmland } else { cleared(biome) };
                    }
                }
            }
        }
    }

    /// From 0 to 1: how much the field with this `middle` is worth farming.
    fn tillage(&self, middle: Point) -> f32 {
        if self.relief.as_ref().is_some_and(|it| it.slope(middle) > STEEPEST_FIELD) {
            return 0.0;
        }
        let shares =
            self.markets.iter().map(|it| ease((middle.distance(it.0) / it.1) as f32, [1.0, 0.3]));
        shares.fold(0.0, greater)
    }

    fn remoteness(&self, point: Point) -> f64 {
        let sites =
            self.towns.iter().map(|(region, number, at)| (&region.sites[*number], point - *at));
        let near =
            sites.filter(|(site, offset)| offset.x.abs().max(offset.y.abs()) < site.extent());
        near.map(|(site, offset)| site.remoteness(offset)).fold(f64::MAX, f64::min)
    }
}

fn is_arable(biome: Biome) -> bool {
    cleared(biome) != biome
        || matches!(biome, Biome::Meadow | Biome::Steppe | Biome::Savanna | Biome::Scrub)
}

/// Some nodes of one level.
struct Relief {
    patch: Patch,
    /// Where the first of them is.
    origin: Point,
}

impl Relief {
    fn new(land: &Land, bounds: Bounds) -> Self {
        let rect = land.nodes_in(Area::between(bounds.min.into(), bounds.max.into())).grown(1);
        Self {
            patch: land.world.gather_nodes(FIELD_LEVEL, rect, &[Layer::Ground]),
            origin: land.point_at(rect.min, [0.0; 2]).into(),
        }
    }

    /// The mean slope from the node nearest to `point` to those beside it.
    fn slope(&self, point: Point) -> f32 {
        let (rect, ground, cell) =
            (self.patch.rect, &self.patch[Layer::Ground], spacing(FIELD_LEVEL));
        let cells: [f64; 2] = (point - self.origin).into();
        let [x, y] =
            [0, 1].map(|axis| ((cells[axis] / cell + 0.5) as usize).clamp(1, rect.size[axis] - 2));
        let index = y * rect.size[0] + x;
        let rise = |side: usize| (ground[rect.neighbour(index, side)] - ground[index]).abs();
        length([rise(0) + rise(2), rise(1) + rise(3)]) / (2.0 * cell as f32)
    }
}

struct Field {
    middle: Point,
    /// From 0 to 1. The lower, the sooner it is tilled.
    luck: f32,
    /// The metres from a point to its edge.
    from_edge: f64,
}

/// Finds the field of one point after another.
struct Furlongs {
    stream: Stream,
    /// The square that the last point was in, and the middle and the hash of each furlong round it.
    square: Option<[i64; 2]>,
    near: [(Point, u64); 9],
}

impl Furlongs {
    fn field(&mut self, point: Point) -> Field {
        let share = |byte: u8| f64::from(byte) / 256.0;
        let square = [point.x, point.y].map(|it| (it / FURLONG).floor() as i64);
        if self.square.replace(square) != Some(square) {
            let furlong = |[x, y]: [i64; 2]| {
                let hash = self.stream.hash([x, y]);
                let [east, north, ..] = hash.to_le_bytes().map(|it| 0.15 + 0.7 * share(it));
                (Point::new(x as f64 + east, y as f64 + north) * FURLONG, hash)
            };
            let around = |it: usize| [square[0] + it as i64 % 3 - 1, square[1] + it as i64 / 3 - 1];
            self.near = std::array::from_fn(|it| furlong(around(it)));
        }
        let mut nearest = [(f64::MAX, 0); 2];
        for (index, (middle, _)) in self.near.iter().enumerate() {
            let squared = (point - *middle).dot(point - *middle);
            if squared < nearest[0].0 {
                nearest = [(squared, index), nearest[0]];
            } else if squared < nearest[1].0 {
                nearest[1] = (squared, index);
            }
        }
        let [(middle, hash), (other, _)] = nearest.map(|it| self.near[it.1]);
        let from_border = (nearest[1].0 - nearest[0].0) / (2.0 * middle.distance(other));

        let [_, _, east, north, width, depth, luck, _] = hash.to_le_bytes().map(share);
        let axis = Point::new(east - 0.5, north - 0.5).unit();
        let sides = [70.0 + 70.0 * width, 150.0 + 130.0 * depth];
        let row = ((point - middle).dot(axis) / sides[1]).floor();
        // The fields of each row are set off from those of the last.
        let offset = 0.37 * row;
        let column = ((point - middle).dot(axis.left()) / sides[0] + offset).floor();
        let middle = middle
            + axis * ((row + 0.5) * sides[1])
            + axis.left() * ((column + 0.5 - offset) * sides[0]);
        let inside = |axis: Point, side: f64| side / 2.0 - (point - middle).dot(axis).abs();
        let own = self.stream.unit([hash as i64, row as i64, column as i64]);
        Field {
            middle,
            luck: (0.45 * luck + 0.55 * own) as f32,
            from_edge: from_border.min(inside(axis, sides[1])).min(inside(axis.left(), sides[0])),
        }
    }
}
