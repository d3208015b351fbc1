//! Marks on sand, snow, mud, water, ice and pavement.

use super::placed;
use crate::scene::{Bounds, Color, Layer, Paint, Path, Pen, PlaceRng, Point, SUNWARD, point};

/// A wind-blown crescent, bright to windward and shaded in its lee, with ripples before it.
fn ridge(layer: &mut Layer, rng: &mut PlaceRng, [light, shade]: [Color; 2]) {
    let heading = Point::heading(rng.between(-0.1, -0.05));
    let (reach, bow) = (rng.between(22.0, 32.0), rng.between(3.0, 7.0));
    let sway = [rng.between(-1.0, 3.0), -bow, rng.between(-bow, 2.0), rng.between(0.0, 5.0)];
    let crest =
        [0, 1, 2, 3].map(|at| point(reach * (at as f32 / 1.5 - 1.0), sway[at]).turned(heading));
    let [start, first, second, end] = crest;
    for (depth, color) in [(-16.0, light), (15.0, shade)] {
        let away = point(0.0, depth).turned(heading);
        let flank = [start, start, first, second, end, end, second + away, first + away];
        let middle = first.lerp(second, 0.5);
        let fading = Paint::Linear([middle, middle + away], [color, color.alpha(0.0)]);
        layer.fill(Path::new().blob(&flank), fading);
    }
    let ripples = [(0.75, 6.0), (0.6, 11.0), (0.4, 16.0)]
        .map(|(size, gap)| placed(&crest, size, SUNWARD * gap));
    let ripples = ripples.iter().fold(Path::new(), |path, ripple| path.curve(ripple));
    layer.stroke(ripples, Pen::new(shade.alpha(0.2), 0.8).dashed(&[9.0, 3.0, 4.0, 3.0]));
}

pub(super) fn dune(layer: &mut Layer, rng: &mut PlaceRng) {
    ridge(layer, rng, [Color::SUNLIGHT.alpha(0.4), Color::rgb(0xa8743a).alpha(0.42)]);
}

pub(super) fn drift(layer: &mut Layer, rng: &mut PlaceRng) {
    ridge(layer, rng, [Color::WHITE.alpha(0.85), Color::rgb(0x7f9fcc).alpha(0.42)]);
}

/// A pair of wheel tracks, with clods thrown up around them.
pub(super) fn ruts(layer: &mut Layer, rng: &mut PlaceRng) {
    let (along, bend) = (rng.heading(), rng.within(9.0));
    let track = |side: f32| placed(&[along * -17.0, bend, along * 17.0], 1.0, along.left() * side);
    let wet = Color::rgb(0x3f2d1c);
    if rng.chance(0.5) {
        let tracks = Path::new().curve(&track(-3.0)).curve(&track(3.0));
        layer.stroke(tracks, Pen::new(wet.alpha(0.26), 2.2));
    }
    for (color, count) in [(wet.alpha(0.35), 9), (Color::SUNLIGHT.alpha(0.16), 6)] {
        let clods = rng.spread(count, 19.0).into_iter();
        layer.fill(
            clods.fold(Path::new(), |path, at| path.circle(at, rng.between(0.6, 1.7))),
            color,
        );
    }
}

/// Standing water under a dark bank.
fn hollow(layer: &mut Layer, rng: &mut PlaceRng, radius: f32, [bank, water]: [Color; 2]) {
    let edge: Vec<_> =
        rng.ring(10, radius, 0.42).iter().map(|at| point(at.x * 1.2, at.y * 0.75)).collect();
    layer.fill(Path::new().blob(&placed(&edge, 1.12, SUNWARD * -0.9)), Color::SUNLIGHT.alpha(0.16));
    layer.fill(Path::new().blob(&edge), bank);
    layer.fill(Path::new().blob(&placed(&edge, 0.86, SUNWARD * -0.8)), water);
    let glint = Path::new().line([point(-0.4, 0.1) * radius, point(0.25, 0.1) * radius]);
    layer.stroke(glint, Pen::new(Color::WHITE.alpha(0.35), 0.9));
}

pub(super) fn puddle(layer: &mut Layer, rng: &mut PlaceRng) {
    let radius = rng.between(6.0, 13.0);
    hollow(layer, rng, radius, [0x54402a, 0x9a9580].map(Color::rgb));
}

/// Open water in a swamp, with lily pads.
pub(super) fn pool(layer: &mut Layer, rng: &mut PlaceRng) {
    let radius = rng.between(10.0, 16.0);
    hollow(layer, rng, radius, [0x34554a, 0x568e88].map(Color::rgb));
    for _ in 0..rng.below(4) {
        let pad = Path::new().circle(rng.within(radius * 0.55), rng.between(1.3, 2.1));
        layer.shape(pad, Color::rgb(0x9cc267), Pen::new(Color::rgb(0x34554a), 0.5));
    }
}

pub(super) fn ripple(layer: &mut Layer, rng: &mut PlaceRng) {
    for (corner, opacity) in [(point(-10.0, -2.0), 0.5), (point(rng.between(-7.0, 0.0), 3.0), 0.28)]
    {
        let swell = |index: u32| corner + point(index as f32 * 3.6, (index % 2) as f32 * 2.6);
        let wave: Vec<_> = (0..4 + rng.below(4)).map(swell).collect();
        layer.stroke(Path::new().curve(&wave), Pen::new(Color::WHITE.alpha(opacity), 1.05));
    }
}

/// A jagged line of `steps` steps from `start`.
pub(super) fn fissure(rng: &mut PlaceRng, start: Point, heading: Point, steps: u32) -> Vec<Point> {
    let step = |at: &Point| {
        Some(*at + heading.turned(Point::heading(rng.between(-0.11, 0.11))) * rng.between(4.0, 8.0))
    };
    std::iter::successors(Some(start), step).take(steps as usize + 1).collect()
}

pub(super) fn crack(layer: &mut Layer, rng: &mut PlaceRng) {
    let at = rng.within(14.0);
    let gleams = [(0.0, 9.0), (5.0, 5.0)].into_iter().fold(Path::new(), |path, (shift, length)| {
        path.line(
            [-length, length].map(|along| at + point(along * 0.8 + shift, along * -0.6 + shift)),
        )
    });
    layer.stroke(gleams, Pen::new(Color::WHITE.alpha(0.3), 2.2));
    let mut lines = Vec::new();
    for arm in rng.ring(3, 1.0, 0.0) {
        let steps = 3 + rng.below(2);
        let line = fissure(rng, Point::ZERO, arm, steps);
        let branch = arm.turned(Point::heading(rng.pick([-0.15, 0.15])));
        lines.extend([fissure(rng, line[2], branch, 2), line]);
    }
    for (shift, color) in [(0.9, Color::rgb(0x3f7fa8).alpha(0.55)), (0.0, Color::WHITE.alpha(0.9))]
    {
        let moved = lines.iter().map(|line| placed(line, 1.0, SUNWARD * -shift));
        layer.stroke(moved.fold(Path::new(), Path::line), Pen::new(color, 0.9));
    }
}

/// Concrete slabs whose joints carry on into the next hex, with a little wear.
pub(super) fn paving(layer: &mut Layer, rng: &mut PlaceRng) {
    // A whole number of slabs spans the step from hex to hex, both across and down.
    const SLAB: Point = point(21.0, 24.0);
    for (column, row) in (-2..2).flat_map(|column| (-2..2).map(move |row| (column, row))) {
        let corner = point(column as f32 * SLAB.x, row as f32 * SLAB.y);
        // The four corner slabs lie mostly in other hexes.
        if (corner + SLAB * 0.5).length() < 40.0 {
            let tone = rng.pick([Color::SHADOW, Color::WHITE]).alpha(rng.between(0.0, 0.075));
            layer.fill(Path::new().rectangle(Bounds::new(corner, SLAB)), tone);
        }
    }
    let mut joints = Path::new();
    for offset in [-1.0, 0.0, 1.0] {
        let (x, y) = (offset * SLAB.x + 0.5, offset * SLAB.y + 0.5);
        let reach = 55.0 - 14.0 * f32::abs(offset);
        joints = joints
            .line([point(x, -47.0), point(x, 47.0)])
            .line([point(-reach, y), point(reach, y)]);
    }
    layer.stroke(joints, Pen::new(Color::SHADOW.alpha(0.13), 1.0));
    let at = rng.within(22.0);
    match rng.below(5) {
        0 => {
            let rim = Pen::new(Color::SHADOW.alpha(0.45), 0.9);
            layer.shape(Path::new().circle(at, 3.4), Color::SHADOW.alpha(0.22), rim);
        }
        1 | 2 => {
            let heading = rng.heading();
            let line = fissure(rng, at, heading, 3);
            layer.stroke(Path::new().line(line), Pen::new(Color::SHADOW.alpha(0.3), 0.8));
        }
        3 => {
            let stain = Paint::Glow {
                center: at,
                radius: 11.0,
                core: 0.1,
                color: Color::SHADOW.alpha(0.16),
            };
            layer.fill(Path::new().circle(at, 11.0), stain);
        }
        _ => {}
    }
}
