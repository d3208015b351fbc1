//! Trees, grass and reeds.

use terrain_hex::Terrain;

use super::{Climate, placed};
use crate::scene::{Color, Layer, Paint, Path, Pen, PlaceRng, Point, SUNWARD, point};

/// A tree that suits the climate, with a crown of about `radius`.
pub(super) fn tree(
    layer: &mut Layer,
    rng: &mut PlaceRng,
    climate: Climate,
    radius: f32,
    color: Color,
) {
    let radius = radius * rng.between(0.82, 1.18);
    let color =
        color.mix(rng.pick([0xb5b63c, 0x2a7a68, 0x7fae3e].map(Color::rgb)), rng.between(0.0, 0.25));
    match climate {
        Climate::Cold => conifer(layer, rng, radius, color),
        Climate::Dry if rng.chance(0.7) => palm(layer, rng, radius * 1.2, color),
        Climate::Lush if rng.chance(0.3) => palm(layer, rng, radius * 1.2, color.lit(0.1)),
        _ => broadleaf(layer, rng, radius, color),
    }
}

fn cast_shadow(layer: &mut Layer, radius: f32, opacity: f32) {
    let (center, radius) = (SUNWARD * (-0.45 * radius), radius * 1.25);
    let glow = Paint::Glow { center, radius, core: 0.62, color: Color::SHADOW.alpha(opacity) };
    layer.fill(Path::new().circle(center, radius), glow);
}

/// A dome of leafy clumps, each brighter the more it faces the sun.
pub(super) fn broadleaf(layer: &mut Layer, rng: &mut PlaceRng, radius: f32, color: Color) {
    cast_shadow(layer, radius, 0.42);
    let count = (radius * 1.1) as u32;
    let clumps: Vec<_> = rng
        .spread(count, radius * 0.76)
        .into_iter()
        .map(|at| (at, (1.2 + radius * 0.27) * rng.between(0.85, 1.2)))
        .collect();
    let core = Path::new().circle(Point::ZERO, radius * 0.7);
    let silhouette = clumps.iter().fold(core, |path, &(at, size)| path.circle(at, size + 0.8));
    layer.fill(silhouette, color.lit(-0.52));

    for (at, size) in clumps {
        let light = (at.dot(SUNWARD) * 0.3 - at.length() * 0.16) / radius + 0.06;
        let tone = |light: f32| match light {
            ..0.0 => color.lit(light),
            _ => color.mix(Color::rgb(0xe4f08c), light),
        };
        let leaves = rng.ring(9, size * 1.04, 0.2);
        layer.fill(Path::new().blob(&placed(&leaves, 1.0, at)), tone(light - 0.16));
        let lit = placed(&leaves, 0.74, at + SUNWARD * (size * 0.24));
        layer.fill(Path::new().blob(&lit), tone(light + 0.04));
        let glint = placed(&leaves, 0.36, at + SUNWARD * (size * 0.46));
        layer.fill(Path::new().blob(&glint), tone(light + 0.22));
    }
}

/// Whorls of branches, with snow on the upper ones.
fn conifer(layer: &mut Layer, rng: &mut PlaceRng, radius: f32, color: Color) {
    cast_shadow(layer, radius, 0.38);
    let snowy = color.mix(Color::WHITE, 0.8);
    for (share, color) in
        [(1.1, color.lit(-0.35)), (0.84, color), (0.58, color.lit(0.2)), (0.3, snowy)]
    {
        let center = SUNWARD * ((1.1 - share) * radius * 0.2);
        let mut star = rng.ring(22, radius * share, 0.1);
        star.iter_mut().step_by(2).for_each(|notch| *notch = *notch * 0.64);
        let edge = Pen::new(color.lit(-0.5).alpha(0.6), 0.6);
        layer.shape(Path::new().polygon(placed(&star, 1.0, center)), color, edge);
    }
}

fn palm(layer: &mut Layer, rng: &mut PlaceRng, radius: f32, color: Color) {
    cast_shadow(layer, radius * 0.8, 0.36);
    for (share, light) in [(1.0, -0.18), (0.72, 0.12)] {
        for tip in rng.ring(7, radius * share, 0.12) {
            let (waist, across) = (tip * 0.55, tip.left() * 0.34);
            let frond = [Point::ZERO, waist + across, tip, tip, waist - across * 0.7];
            let tone = color.lit(light + 0.16 * tip.unit().dot(SUNWARD));
            layer.shape(Path::new().blob(&frond), tone, Pen::new(color.lit(-0.55), 0.6));
            let rib = Path::new().curve(&[Point::ZERO, waist + across * 0.15, tip * 0.9]);
            layer.stroke(rib, Pen::new(tone.lit(0.3), 0.6));
        }
    }
    layer.fill(Path::new().circle(Point::ZERO, 1.4), Color::rgb(0x6b5330));
}

/// Blades that fan out from `root`, with the tip of each.
fn blades(rng: &mut PlaceRng, root: Point, count: u32, height: f32) -> (Path, Vec<Point>) {
    let (mut path, mut tips) = (Path::new(), Vec::new());
    for index in 0..count {
        let lean = index as f32 / (count - 1) as f32 - 0.5;
        let foot = root + point(lean * count as f32 * 0.9, 0.0);
        let tip =
            foot + point(lean * 0.9, lean.abs() * 0.6 - 1.0) * (height * rng.between(0.75, 1.2));
        path = path.curve(&[foot, point(foot.x, (foot.y + tip.y) / 2.0), tip]);
        tips.push(tip);
    }
    (path, tips)
}

pub(super) fn grass(layer: &mut Layer, rng: &mut PlaceRng, climate: Climate) {
    let ground = climate.color(Terrain::Clear);
    let dark = ground.mix(Color::rgb(0x2c5220), 0.6);
    for root in rng.spread(3, 11.0) {
        let color = rng.pick([dark.alpha(0.55), dark.alpha(0.35), ground.lit(0.55).alpha(0.55)]);
        let count = 3 + rng.below(2);
        layer.stroke(blades(rng, root, count, 4.6).0, Pen::new(color, 0.9));
    }
}

pub(super) fn flowers(layer: &mut Layer, rng: &mut PlaceRng, climate: Climate) {
    let color = match climate {
        Climate::Mild | Climate::Lush => rng.pick([0xfffbe8, 0xf7e06e, 0xf3eef8]),
        _ => 0x85795f,
    };
    let heads = rng.spread(6, 8.0).into_iter();
    let path = heads.fold(Path::new(), |path, at| path.circle(at, rng.between(0.6, 1.1)));
    layer.fill(path, Color::rgb(color).alpha(0.7));
}

pub(super) fn reeds(layer: &mut Layer, rng: &mut PlaceRng) {
    let root = point(0.0, 5.0);
    let waterline = Path::new().line([root - point(6.0, -1.0), root + point(6.0, 1.0)]);
    layer.stroke(waterline, Pen::new(Color::SHADOW.alpha(0.35), 1.4));
    let (stems, tips) = blades(rng, root, 5, 11.0);
    layer.stroke(stems.clone(), Pen::new(Color::rgb(0x2c4526).alpha(0.8), 2.0));
    layer.stroke(stems, Pen::new(Color::rgb(rng.pick([0xb9c873, 0x9dba62])), 0.9));
    for tip in tips.into_iter().skip(1).step_by(2) {
        let head = Path::new().line([tip, tip + point(0.0, 2.4)]);
        layer.stroke(head, Pen::new(Color::rgb(0x5b3a1e), 2.0));
    }
}
