//! Chooses the towns of a continent on level 0: where they are, and how large.

use terrain_core::{Stream, math};

use super::names::{Namer, Waterside};
use super::plane::Point;
use super::{Town, TownKind};
use crate::Land;
use crate::curves::{ease, greater, length, lesser};
use crate::lattice::{Layer, OCEAN, Patch, Rect, STEPS};
use crate::law::LAPSE_RATE;

/// Nobody settles an island of fewer nodes. Finer levels may drown it, or join it to another.
const SMALLEST_ISLAND: usize = 24;

/// The cubic metres a second in each of two rivers that make a confluence.
const TRIBUTARY: f32 = 3.0;

/// No town has a site of less merit.
const LEAST_MERIT: f32 = 0.02;

/// The nodes between towns on the best land, and on the worst.
const NEAREST: f32 = 2.6;
const FURTHEST: f32 = 10.0;

/// The people in a town that is one node from a better site, and the power of that distance by which
/// they grow. With a power near 2, the sizes of towns follow the rank-size rule of Zipf (1949).
const PEOPLE: f64 = 24.0;
const GROWTH: f64 = 1.75;
const MOST_PEOPLE: f64 = 48_000.0;

/// A town as level 0 has it.
#[derive(Debug)]
pub(super) struct Site {
    /// The index of its node in the continent.
    pub(super) node: usize,
    pub(super) town: Town,
    /// Unit vectors that say which way its outline has two lobes, and three.
    lobes: [Point; 2],
}

impl Site {
    /// No [`extent`](Self::extent) is more.
    pub(super) const FURTHEST: f64 = 1250.0;

    /// How far out a point is that lies `offset` from the middle: 1 at the edge of the town.
    #[inline]
    pub(super) fn remoteness(&self, offset: Point) -> f64 {
        let Point { x, y } = offset.unit();
        let twice = Point::new(x * x - y * y, 2.0 * x * y);
        let thrice = Point::new(twice.x * x - twice.y * y, twice.x * y + twice.y * x);
        let reach = 1.0 + 0.17 * twice.dot(self.lobes[0]) + 0.12 * thrice.dot(self.lobes[1]);
        offset.length() / (reach * f64::from(self.town.radius))
    }

    /// The metres from its middle within which all of it is built.
    pub(super) fn extent(&self) -> f64 {
        let radius = f64::from(self.town.radius);
        (radius + (0.9 * radius).min(280.0)).min(Self::FURTHEST)
    }

    /// The metres from its middle to the corners of its square.
    pub(super) fn square(&self) -> f64 {
        11.0 + 0.03 * f64::from(self.town.radius)
    }
}

/// The towns of `continent`, from the best site to the worst.
pub(super) fn choose(land: &Land, continent: &Patch, stream: Stream) -> Vec<Site> {
    let (rect, islands) = (continent.rect, island_sizes(continent));
    let (mut inflows, mut discharges) = (vec![0_u8; rect.count()], vec![0.0; rect.count()]);
    for channel in &continent.channels {
        let discharge = channel.discharge * land.config().rivers.min(1.0) as f32;
        if let (Some(here), Some(next)) = (rect.index(channel.node), rect.index(channel.next())) {
            discharges[here] = discharge;
            inflows[next] += u8::from(discharge > TRIBUTARY);
        }
    }

    // The flatter the world, the wider the belt of low coast that the next level drowns.
    let lowest = 1.0 + 24.0 * ease(land.config().ruggedness as f32, [0.9, 0.2]);
    let mut candidates: Vec<(f32, usize, Waterside)> = (0..rect.count())
        .filter(|&index| {
            islands[index] >= SMALLEST_ISLAND && continent[Layer::Ground][index] >= lowest
        })
        .filter_map(|index| {
            let (merit, waterside) = merit(continent, index, discharges[index], inflows[index] > 1);
            let luck = 0.7 + 0.6 * stream.unit(rect.node(index)) as f32;
            (merit > LEAST_MERIT).then_some((merit * luck, index, waterside))
        })
        .collect();
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));

    let crowding = (land.config().towns as f32).sqrt();
    let sight = (FURTHEST / crowding).min(1e6) as i64;
    let mut namer = Namer::new(stream.stream("names").rng());
    // The nodes from each to the nearest town, where that is near enough to matter.
    let mut gaps = vec![f32::MAX; rect.count()];
    let (mut sites, mut nodes) = (Vec::new(), Vec::new());
    let apart = |a: [i64; 2], b: [i64; 2]| length([(a[0] - b[0]) as f32, (a[1] - b[1]) as f32]);
    for (merit, index, waterside) in candidates {
        let room = (NEAREST / (1.6 * merit).min(1.0).sqrt()).min(FURTHEST) / crowding;
        if gaps[index] < room.clamp(2.0, 1e9) {
            continue;
        }
        let node = rect.node(index);
        let search = || nodes.iter().map(|&other| apart(node, other)).fold(f32::MAX, lesser);
        let nearest = if gaps[index] < sight as f32 { gaps[index] } else { search() };
        nodes.push(node);
        let around = Rect { min: node, size: [1; 2] }.grown(sight);
        let around = around.overlap(rect);
        for y in around.min[1]..=around.max()[1] {
            let first = rect.index([around.min[0], y]).unwrap_or_default();
            for (gap, x) in gaps[first..][..around.size[0]].iter_mut().zip(around.min[0]..) {
                *gap = lesser(*gap, apart(node, [x, y]));
            }
        }

        // A town serves the land as far as the next better one, and grows with it.
        let hinterland = f64::from(nearest).min((islands[index] as f64).sqrt());
        let mut rng = stream.stream("sizes").at(rect.node(index)).rng();
        let fortune = f64::from(merit.min(1.2) + 0.1) * (0.7 + rng.unit());
        let people = PEOPLE * math::pow(hinterland, GROWTH) * fortune;
        let people = 50.0 + people / (1.0 + people / MOST_PEOPLE);
        let town = Town {
            at: land.point_at(rect.node(index), [0.0; 2]),
            name: namer.name(waterside),
            kind: kind(people as u32),
            population: people as u32,
            radius: (21.0 * math::pow(people, 0.355)) as f32,
        };
        let lobes = [(); 2].map(|()| Point::towards(std::f64::consts::TAU * rng.unit()));
        sites.push(Site { node: index, town, lobes });
    }
    sites
}

fn kind(population: u32) -> TownKind {
    match population {
        ..1_000 => TownKind::Village,
        1_000..10_000 => TownKind::Town,
        _ => TownKind::City,
    }
}

/// Whether the node at `index` is above the sea. It may be under a lake.
pub(super) fn is_land(continent: &Patch, index: usize) -> bool {
    continent.directions[index] != OCEAN && continent[Layer::Ground][index] >= 0.0
}

/// Whether a node of land will still be that on finer levels. They drown capes and low shores.
pub(super) fn is_firm(continent: &Patch, index: usize) -> bool {
    let around = (0..STEPS.len()).map(|way| continent.rect.neighbour(index, way));
    let sea = around.clone().filter(|&it| !is_land(continent, it)).count();
    let heights: f32 = around.map(|it| continent[Layer::Ground][it]).sum();
    sea <= 3 && heights + 2.0 * continent[Layer::Ground][index] > 0.0
}

pub(super) fn is_lake(continent: &Patch, index: usize) -> bool {
    let level = continent[Layer::WaterLevel][index];
    level > 0.0 && continent[Layer::Ground][index] < level
}

/// For each node, the number of nodes in its land mass, and 0 at sea.
fn island_sizes(continent: &Patch) -> Vec<usize> {
    let mut sizes = vec![0; continent.rect.count()];
    for first in 0..sizes.len() {
        if sizes[first] > 0 || !is_land(continent, first) {
            continue;
        }
        let (mut island, mut next) = (vec![first], 0);
        sizes[first] = 1;
        while let Some(&index) = island.get(next) {
            next += 1;
            // The border of a continent is ocean, so land has all its neighbours.
            for near in (0..4).map(|side| continent.rect.neighbour(index, side)) {
                if sizes[near] == 0 && is_land(continent, near) {
                    sizes[near] = 1;
                    island.push(near);
                }
            }
        }
        island.iter().for_each(|&index| sizes[index] = island.len());
    }
    sizes
}

/// How well people could live at a node: about 0.4 on a mild plain, and over 1 at a river's mouth.
fn merit(continent: &Patch, index: usize, discharge: f32, is_confluence: bool) -> (f32, Waterside) {
    let (rect, ground) = (continent.rect, continent[Layer::Ground][index]);
    let around: [usize; STEPS.len()] = std::array::from_fn(|way| rect.neighbour(index, way));
    let count =
        |is: fn(&Patch, usize) -> bool| around.iter().filter(|&&it| is(continent, it)).count();
    let (sea, lake) = (around.len() - count(is_land), count(is_lake));
    if is_lake(continent, index) || sea + lake > 4 || !is_firm(continent, index) {
        return (0.0, Waterside::None);
    }

    let river = ease(discharge.sqrt().sqrt(), [0.7, 4.0]);

    let rises = around.map(|it| (greater(continent[Layer::Ground][it], 0.0) - ground).abs());
    let relief = rises.iter().sum::<f32>() / rises.len() as f32;
    // Among mountains only the floors of large valleys will do.
    let valley = ease(continent[Layer::Area][index], [60.0, 400.0]);
    let gentleness =
        greater(ease(relief, [230.0, 10.0]), 0.45 * valley * ease(relief, [900.0, 200.0]));

    let temperature = continent[Layer::Warmth][index] - LAPSE_RATE * ground;
    let moisture = continent[Layer::Rain][index] / (0.3 + 0.045 * greater(temperature, 0.0));
    let fertility = greater(ease(moisture, [0.1, 0.7]), 0.7 * river).max(0.07)
        * ease(temperature, [-2.0, 8.0])
        * (1.0 - 0.5 * ease(ground, [300.0, 2000.0]));

    // A bay shelters ships, and a cape does not.
    let harbour = match sea {
        0 => 0.0,
        1 | 2 => 0.4,
        _ => 0.25,
    };
    let bonus = |is: bool, worth: f32| if is { worth } else { 0.0 };
    let trade = 0.65 * river + harbour + bonus(lake > 0, 0.25) + bonus(is_confluence, 0.2);
    let waterside = match (sea + lake > 0, river > 0.1) {
        (true, _) => Waterside::Shore,
        (false, true) => Waterside::River,
        (false, false) => Waterside::None,
    };
    (gentleness * fertility * (0.4 + trade), waterside)
}
