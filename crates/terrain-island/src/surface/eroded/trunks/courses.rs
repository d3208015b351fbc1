//! The trunks of the coarse tree as winding lines, with the height of their floors.

use terrain_core::Stream;
use terrain_core::ndarray::Array2;
use terrain_core::noise::{Basis, Noise2, NoiseConfig};

use super::Site;
use super::blocks::Blocks;
use super::capture::Tree;
use crate::geometry::{Point, between, distance, length, minus, plus, times};
use crate::surface::eroded::cones::distances;

/// The most that points lie apart.
const SPACING: f64 = 2.0;

/// At an amount of 1, a floor nears its greatest height over this many square roots of its area.
/// That makes its profile hollow.
const REACH: f64 = 5.0;

/// The least that it falls from one point to the next.
const LEAST_FALL: f64 = 4e-5;

/// How often, and how far, a point moves to the middle of its neighbours, which rounds the corners.
const SMOOTHINGS: u32 = 4;
const SMOOTHING: f64 = 0.6;

/// The length of a bend, the most that it swings out, and the area from which it swings that far.
const BEND_LENGTH: f64 = 15.0;
const SWING: f64 = 5.0;
const FULL_SWING_AREA: f64 = 3000.0;

/// A bend swings at most this share of the way to the nearest water.
const CLEARANCE: f64 = 0.8;

/// A point of a trunk. Each comes after its receiver, and a mouth is its own.
pub(super) struct TrunkPoint {
    pub(super) position: Point,
    pub(super) level: f64,
    pub(super) receiver: usize,
    area: f64,
}

pub(super) fn trace(blocks: &Blocks, tree: &Tree, site: Site<'_>, seed: Stream) -> Vec<TrunkPoint> {
    let mut points = divide(blocks, tree, site);
    grade(&mut points, site);
    wind(&mut points, site, seed);
    points
}

fn cell([x, y]: Point) -> [usize; 2] {
    [(y + 0.5) as usize, (x + 0.5) as usize]
}

/// Points along each trunk's ways, from the first water that it meets, at the ground's height.
fn divide(blocks: &Blocks, tree: &Tree, site: Site<'_>) -> Vec<TrunkPoint> {
    let blocks = &blocks.all;
    let is_trunk = |&it: &usize| blocks[it].is_free && tree.areas[it] >= site.least_area();
    let mut trunks = Vec::from_iter((0..blocks.len()).filter(is_trunk));
    trunks.sort_by_key(|&it| -tree.areas[it]);

    let (mut points, mut nodes) = (Vec::new(), vec![None; blocks.len()]);
    for block in trunks {
        let mut add = |position: Point, receiver: Option<usize>| {
            let (level, number) = (site.heights[cell(position)].max(0.0).into(), points.len());
            let (receiver, area) = (receiver.unwrap_or(number), tree.areas[block].into());
            points.push(TrunkPoint { position, level, receiver, area });
            number
        };
        let way = tree.ways[block];
        let (upper, mut lower) = (blocks[block].position(), blocks[way.to].position());
        let mut last = nodes[way.to].unwrap_or_else(|| {
            let mut along = shares(way.length * SPACING).map(|share| between(upper, lower, share));
            lower = along.find(|&point| site.is_wet(cell(point))).unwrap_or(lower);
            add(lower, None)
        });
        for share in shares(distance(lower, upper) / SPACING) {
            last = add(between(lower, upper, share), Some(last));
        }
        nodes[block] = Some(last);
    }
    points
}

/// The ends of at least `count` equal parts of a line, as shares of it.
fn shares(count: f64) -> impl Iterator<Item = f64> {
    let parts = count as u32 + 1;
    (1..=parts).map(move |part| f64::from(part) / f64::from(parts))
}

/// Lowers each floor so that it falls all the way, and lies below all the ground upstream.
fn grade(points: &mut [TrunkPoint], site: Site<'_>) {
    let (kept, reach) = (site.kept_share(), REACH * site.amount * site.amount);
    let mut ceilings = Vec::from_iter(points.iter().map(|point| kept * point.level));
    for (number, point) in points.iter().enumerate().rev() {
        ceilings[point.receiver] = ceilings[point.receiver].min(ceilings[number] - LEAST_FALL);
    }
    for (number, ceiling) in ceilings.into_iter().enumerate() {
        let TrunkPoint { receiver, area, .. } = points[number];
        if receiver != number {
            let share = (SPACING / (reach * area.sqrt())).min(1.0);
            let below = points[receiver].level;
            points[number].level = below + (share * (ceiling - below)).max(LEAST_FALL);
        }
    }
}

/// Rounds the corners, and then swings each point sideways by noise. Mouths stay.
fn wind(points: &mut [TrunkPoint], site: Site<'_>, seed: Stream) {
    // The larger branches come first, so going backwards leaves each point with its largest.
    let mut donors = Vec::from_iter(0..points.len());
    let moving = Vec::from_iter((0..points.len()).filter(|&it| points[it].receiver != it));
    moving.iter().rev().for_each(|&it| donors[points[it].receiver] = it);
    let mut shift = |moved: &dyn Fn(&TrunkPoint, [Point; 2]) -> Point| {
        let before = Vec::from_iter(points.iter().map(|point| point.position));
        for &it in &moving {
            let neighbours = [before[points[it].receiver], before[donors[it]]];
            points[it].position = moved(&points[it], neighbours);
        }
    };
    for _ in 0..SMOOTHINGS {
        shift(&|own, [below, above]| between(own.position, between(below, above, 0.5), SMOOTHING));
    }

    let bends = NoiseConfig::new(Basis::Simplex, 1.0 / BEND_LENGTH, 1);
    let bends = Noise2::new(seed, &bends).expect("the frequency is in range");
    let is_wet = Array2::from_shape_fn(site.heights.dim(), |(y, x)| site.is_wet([y, x]));
    let to_water = distances(&is_wet);
    shift(&|own, [below, above]| {
        let [x, y] = minus(above, below);
        let room = CLEARANCE * f64::from(to_water[cell(own.position)]);
        let swing = room.min(SWING * (own.area / FULL_SWING_AREA).sqrt().min(1.0));
        let swing = swing * f64::from(bends.sample(own.position));
        plus(own.position, times([y, -x], swing / length([x, y]).max(f64::EPSILON)))
    });
}
