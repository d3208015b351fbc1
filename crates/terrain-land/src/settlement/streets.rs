//! Grows the streets of a town out from its roads, after Parish and Müller (2001).
//!
//! A street feels its way a few metres at a time. It leans to run round the middle or out from it,
//! along a river, and along the contours. It ends where it meets another, runs beside one, finds no
//! fit ground or leaves the town. Each new street is seeded with more.

use std::collections::VecDeque;

use terrain_core::Rng;

use super::layout::{Kerb, Layout};
use super::plane::Point;
use super::profile::{Brief, STEEPEST};
use super::{Road, RoadKind};

/// Metres between the points of a street.
const STEP: f64 = 8.0;

/// The fewest steps in a street.
const SHORTEST: usize = 5;

/// A street joins another that is so many metres ahead.
const SNAP: f64 = 15.0;

/// Metres between streets in the middle of a town, and at its edge.
const BLOCKS: [f64; 2] = [46.0, 80.0];

/// The most metres by which a street leaves the ground, and the steepest hillside that it runs along.
const EARTHWORK: f64 = 1.6;
const HILLSIDE: f64 = 0.36;

/// Where a street may start.
struct Shoot {
    from: [f64; 3],
    heading: Point,
    /// The metres of level ground that it starts on.
    apron: f64,
}

/// The streets of a town with these `roads`. They are all added to `layout`.
pub(super) fn grow(layout: &mut Layout, roads: &[Road], rng: &mut Rng) -> Vec<Road> {
    let mut shoots = VecDeque::new();
    let (middle, turn) = (layout.middle, rng.unit());
    for spoke in 0..5 {
        let heading = Point::towards(std::f64::consts::TAU * (turn + f64::from(spoke) * 0.4));
        shoots.push_back(Shoot {
            from: middle.at.at_height(middle.height),
            heading,
            apron: middle.apron(),
        });
    }
    roads.iter().for_each(|road| seed(layout, road, rng, &mut shoots));
    let from_middle = |shoot: &Shoot| middle.at.distance(shoot.from.into());
    shoots.make_contiguous().sort_by(|a, b| from_middle(a).total_cmp(&from_middle(b)));

    let mut streets = Vec::new();
    while let Some(shoot) = shoots.pop_front() {
        let Some((street, onwards)) = extend(layout, &shoot, rng) else { continue };
        layout.add_way(&street);
        seed(layout, &street, rng, &mut shoots);
        // Most streets go on across the one that they meet.
        if let Some(onwards) = onwards.filter(|_| rng.chance(0.65)) {
            shoots.push_front(onwards);
        }
        streets.push(street);
    }
    streets
}

/// Metres between the streets near `point`.
fn block(layout: &Layout, point: Point) -> f64 {
    BLOCKS[1] + (BLOCKS[0] - BLOCKS[1]) * layout.density(point)
}

/// Adds the places along `way` from which others may branch.
fn seed(layout: &Layout, way: &Road, rng: &mut Rng, shoots: &mut VecDeque<Shoot>) {
    let mut wait = BLOCKS[0] * (0.6 + 0.6 * rng.unit());
    for (index, pair) in way.points.windows(2).enumerate() {
        let (here, next) = (Point::from(pair[0]), Point::from(pair[1]));
        let is_in_town = layout.remoteness(here) < 0.9;
        let is_clear = here.distance(layout.middle.at) > layout.middle.apron() + 22.0;
        if wait <= 0.0 && is_in_town && is_clear && way.is_on_ground(index) {
            let along = (next - here).unit();
            let heading = (along.left() + along * (0.5 * rng.unit() - 0.25)).unit();
            for side in [1.0, -1.0].into_iter().filter(|_| rng.chance(0.8)) {
                shoots.push_back(Shoot { from: pair[0], heading: heading * side, apron: 0.0 });
            }
            wait = block(layout, here) * (0.8 + 0.6 * rng.unit());
        }
        wait -= here.distance(next);
    }
}

/// The street that grows from `shoot`, if it is long enough, and its way on across the one it meets.
fn extend(layout: &Layout, shoot: &Shoot, rng: &mut Rng) -> Option<(Road, Option<Shoot>)> {
    let (ground, start) = (&layout.ground, Point::from(shoot.from));
    let (mut points, mut heading) = (vec![shoot.from], shoot.heading);
    let (limit, mut curl) = (0.75 + 0.35 * rng.unit(), 0.0);
    // A large town bridges its river here and there, and any town a brook.
    let widest = if rng.chance(0.2) { 0.09 * f64::from(layout.site.town.radius) } else { 3.0 };
    let (mut met, mut dry) = (None, 1);
    for _ in 0..rng.range(18..60_u32) {
        let last = points[points.len() - 1];
        let is_wet = dry < points.len();
        curl = 0.85 * curl + 0.05 * (rng.unit() - 0.5);
        if !is_wet && points.len() > 2 {
            heading = steer(layout, last.into(), heading, curl, widest);
        }
        let next = Point::from(last) + heading * STEP;
        let (height, rise) = ground.tangent(next);
        let river = ground.river(next).filter(|it| it.1 < 6.0).map(|it| it.0);
        let is_level = river.is_some() || next.distance(start) < shoot.apron;
        let climb = if is_level { 0.0 } else { 0.95 * STEEPEST * STEP };
        let level = height.clamp(last[2] - climb, last[2] + climb);
        let is_fit = match river {
            Some(it) => {
                2.0 * it.half_width < widest
                    && heading.dot((it.ends[1] - it.ends[0]).unit()).abs() < 0.65
            }
            None => {
                ground.is_ashore(next)
                    && rise.length() < HILLSIDE
                    && (level - height).abs() < EARTHWORK + 0.1 * shoot.apron
            }
        };
        let is_inside = (is_wet || layout.remoteness(next) < limit) && layout.holds(next, STEP);
        if !is_fit || !is_inside {
            break;
        }
        if next.distance(start) > shoot.apron + STEP + 1.0 {
            match obstacle(layout, next, heading, start) {
                Obstacle::None => {}
                Obstacle::Beside => break,
                Obstacle::Ahead(kerb) => {
                    let gap = kerb.ends[0].distance(last.into());
                    met = (kerb.is_on_ground && (kerb.height - last[2]).abs() < 0.1 * gap)
                        .then_some(kerb);
                    break;
                }
            }
        }
        points.push(next.at_height(level));
        dry = if river.is_some() { dry } else { points.len() };
    }

    match met {
        Some(kerb) => {
            let (last, end) = (points[points.len() - 1], kerb.ends[0].at_height(kerb.height));
            points.extend([1.0, 2.0].map(|third| {
                std::array::from_fn(|axis| last[axis] + (end[axis] - last[axis]) * third / 3.0)
            }));
            points.push(end);
        }
        None => points.truncate(dry),
    }
    let end = points[points.len() - 1];
    let brief = Brief {
        kind: RoadKind::Street,
        heights: [shoot.from[2], end[2]],
        aprons: [shoot.apron, 0.0],
    };
    let length = super::plane::runs(&points)[points.len() - 1];
    if length < brief.least_length().max(shoot.apron + SHORTEST as f64 * STEP) {
        return None;
    }
    let street = brief.build(ground, points.into_iter().map(Point::from).collect());
    Some((street, met.map(|_| Shoot { from: end, heading, apron: 0.0 })))
}

/// The heading of a street's next step. It keeps away from rivers wider than `widest`.
fn steer(layout: &Layout, at: Point, heading: Point, curl: f64, widest: f64) -> Point {
    const TURNS: [f64; 7] = [0.0, 0.04, -0.04, 0.1, -0.1, 0.22, -0.22];
    const SIGHT: f64 = 3.0 * STEP;
    let ground = &layout.ground;
    let river = ground.river(at).filter(|it| it.0.half_width > 3.0);
    let grain = river.map_or(at - layout.middle.at, |(it, _)| it.ends[1] - it.ends[0]).unit();
    // The sine of four times the angle between them pulls towards the grain or across it.
    let (along, across) = (heading.dot(grain), heading.left().dot(grain));
    let lean = curl + 0.3 * along * across * (along * along - across * across);
    let drawback = |turn: f64| {
        let ahead = at + (heading + heading.left() * (2.0 * turn)).unit() * SIGHT;
        let grade = (ground.height(ahead) - ground.height(at)) / SIGHT;
        let bank = ground
            .river(ahead)
            .filter(|it| 2.0 * it.0.half_width >= widest)
            .map_or(0.0, |it| (1.0 - it.1 / 22.0).max(0.0));
        let shore = if ground.is_ashore(ahead) { 0.0 } else { 5.0 };
        (grade / 0.06) * (grade / 0.06)
            + 150.0 * (turn - lean) * (turn - lean)
            + 14.0 * bank
            + shore
    };
    let turns = TURNS.map(|turn| turn + lean).map(|turn| (drawback(turn), turn));
    let turn = turns.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |it| it.1);
    (heading + heading.left() * turn).unit()
}

enum Obstacle {
    None,
    /// A way that runs the same way, too near for two rows of houses between them.
    Beside,
    Ahead(Kerb),
}

/// What a street from `start` finds when it comes to `at`.
fn obstacle(layout: &Layout, at: Point, heading: Point, start: Point) -> Obstacle {
    let room = 0.62 * block(layout, at);
    let (mut nearest, mut is_crowded) = (None::<(f64, &Kerb)>, false);
    for kerb in layout.kerbs.near(at, room) {
        let to = kerb.ends[0] - at;
        let (far, ahead) = (to.length(), to.dot(heading));
        if far < SNAP && ahead > -0.5 * STEP && kerb.ends[0].distance(start) > STEP {
            // The straightest way to it, unless another is much nearer.
            let effort = far + 2.0 * to.dot(heading.left()).abs();
            nearest = nearest.filter(|it| it.0 <= effort).or(Some((effort, kerb)));
        }
        is_crowded |= far < room && ahead.abs() < STEP && kerb.heading.dot(heading).abs() > 0.8;
    }
    match nearest {
        Some((_, kerb)) if kerb.heading.dot(heading).abs() < 0.85 => Obstacle::Ahead(*kerb),
        None if !is_crowded => Obstacle::None,
        _ => Obstacle::Beside,
    }
}
