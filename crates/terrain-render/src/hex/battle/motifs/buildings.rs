//! Roofs and ruins.

use crate::scene::{
    Align, Bounds, Color, Font, Layer, Paint, Path, Pen, PlaceRng, Point, SUNWARD, TextStyle, point,
};

const FLAT_ROOFS: [u32; 5] = [0x6f7c8e, 0xa58f78, 0xc2b292, 0x5f6875, 0x9c6f5e];
const PITCHED_ROOFS: [u32; 5] = [0xb5624a, 0xa5533f, 0x5d7488, 0xc07c52, 0x5f8579];

fn area(left: f32, top: f32, right: f32, bottom: f32) -> Bounds {
    Bounds { min: point(left, top), max: point(right, bottom) }
}

/// Gives the areas of a plan, which is mirrored at random.
fn lots(rng: &mut PlaceRng) -> impl Fn(f32, f32, f32, f32) -> Bounds + use<> {
    let side = rng.pick([-1.0, 1.0]);
    move |left, top, right, bottom| {
        area((left * side).min(right * side), top, (left * side).max(right * side), bottom)
    }
}

/// Light buildings. Every plan leaves room for the hex's number above and its level below.
pub(super) fn houses(layer: &mut Layer, rng: &mut PlaceRng) {
    let [first, second, third] = [(); 3].map(|()| Color::rgb(rng.pick(PITCHED_ROOFS)));
    let lot = lots(rng);
    if rng.chance(0.5) {
        pitched_roof(layer, lot(-31.0, -28.0, 29.0, -6.0), first);
        pitched_roof(layer, lot(-32.0, 1.0, -3.0, 25.0), second);
        pitched_roof(layer, lot(5.0, 0.0, 29.0, 27.0), third);
    } else {
        pitched_roof(layer, lot(-31.0, -20.0, -7.0, 27.0), first);
        pitched_roof(layer, lot(-31.0, -28.0, 31.0, -4.0), first);
        flat_roof(layer, lot(6.0, 6.0, 29.0, 25.0), 4.0, Color::rgb(rng.pick(FLAT_ROOFS)));
    }
}

/// A stronger building that fits in one hex.
pub(super) fn offices(layer: &mut Layer, rng: &mut PlaceRng) {
    let (flat, lot) = (Color::rgb(rng.pick(FLAT_ROOFS)), lots(rng));
    match rng.below(4) {
        0 => {
            flat_roof(layer, lot(-31.0, -28.0, 31.0, 27.0), 7.0, flat);
            plant(layer, rng, lot(12.0, -22.0, 26.0, 21.0));
            let tower = lot(-25.0, -22.0, 7.0, 14.0);
            flat_roof(layer, tower, 9.0, flat.lit(0.18));
            helipad(layer, tower.min.lerp(tower.max, 0.5));
        }
        1 => {
            flat_roof(layer, lot(-2.0, -6.0, 34.0, 26.0), 6.0, flat.lit(0.15));
            plant(layer, rng, lot(4.0, 0.0, 28.0, 20.0));
            flat_roof(layer, lot(-31.0, -28.0, 0.0, 26.0), 11.0, flat);
            plant(layer, rng, lot(-25.0, -22.0, -6.0, 20.0));
        }
        2 => factory(layer, lot(-32.0, -26.0, 32.0, 25.0), flat),
        _ => {
            flat_roof(layer, area(-30.0, -28.0, 30.0, 27.0), 8.0, flat);
            flat_roof(layer, area(-21.0, -20.0, 20.0, 18.0), 7.0, flat.lit(0.14));
            plant(layer, rng, area(-15.0, -14.0, 14.0, 12.0));
        }
    }
}

/// What stands on one hex of a large roof.
pub(super) fn rooftop(layer: &mut Layer, rng: &mut PlaceRng) {
    let lot = lots(rng);
    match rng.below(5) {
        0 => helipad(layer, point(0.0, -6.0)),
        1 => {
            tank(layer, point(-14.0, -8.0), 8.0);
            plant(layer, rng, area(0.0, -20.0, 22.0, 4.0));
        }
        2 => plant(layer, rng, area(-25.0, -20.0, 25.0, 4.0)),
        _ => {
            flat_roof(layer, lot(-24.0, -20.0, 0.0, 3.0), 4.0, Color::rgb(0xa9adb0));
            plant(layer, rng, lot(5.0, -20.0, 26.0, 4.0));
        }
    }
}

pub(super) fn fuel_tanks(layer: &mut Layer) {
    for center in [point(-17.0, -12.0), point(17.0, -12.0), point(0.0, 14.0)] {
        tank(layer, center, 14.5);
    }
}

/// The shadow of a box of `height`: its plan swept away from the sun.
fn cast_shadow(layer: &mut Layer, plan: Bounds, height: f32) {
    let [north_west, north_east, south_east, south_west] = plan.corners();
    for (share, opacity) in [(1.3, 0.16), (1.05, 0.26)] {
        let away = SUNWARD * (-height * share);
        let swept = [north_east + away, south_east + away, south_west + away];
        let corners = [north_west, north_east].into_iter().chain(swept).chain([south_west]);
        layer.fill(Path::new().polygon(corners), Color::SHADOW.alpha(opacity));
    }
}

fn edge(color: Color) -> Pen {
    Pen::new(color.lit(-0.7), 1.0)
}

/// A deck inside a parapet.
fn flat_roof(layer: &mut Layer, plan: Bounds, height: f32, color: Color) {
    cast_shadow(layer, plan, height);
    layer.shape(Path::new().rectangle(plan), color.lit(0.45), edge(color));
    let deck = plan.grown(-2.5);
    layer.fill(Path::new().rectangle(deck), color.lit(-0.35));
    let sunlit = Bounds { min: deck.min + point(1.5, 1.8), ..deck };
    let sheen = Paint::Linear([deck.min, deck.max], [color.lit(0.06), color.lit(-0.1)]);
    layer.fill(Path::new().rectangle(sunlit), sheen);
}

/// Air handlers and skylights, on a grid within `deck`.
fn plant(layer: &mut Layer, rng: &mut PlaceRng, deck: Bounds) {
    const BAY: f32 = 10.0;
    let [columns, rows] = [deck.size().x, deck.size().y].map(|side| (side / BAY) as u32);
    for bay in 0..columns * rows {
        let corner = deck.min + Point::from([bay % columns, bay / columns]) * BAY + point(1.0, 1.0);
        let unit = Bounds::new(corner, point(7.0, 7.0));
        let metal = Color::rgb(0xd3d6d6);
        match rng.below(5) {
            0 | 1 => {
                cast_shadow(layer, unit, 2.0);
                layer.shape(Path::new().rectangle(unit), metal, Pen::new(metal.lit(-0.6), 0.6));
                layer.fill(Path::new().circle(corner + point(3.5, 3.5), 2.2), metal.lit(-0.5));
            }
            2 => {
                layer.shape(Path::new().rectangle(unit), Color::rgb(0x7fb4cf), Pen::new(metal, 0.9))
            }
            _ => {}
        }
    }
}

fn helipad(layer: &mut Layer, center: Point) {
    let paint = Color::rgb(0xf3d66b);
    layer.stroke(Path::new().circle(center, 10.0), Pen::new(paint, 1.3));
    let style = TextStyle { align: Align::Middle, ..TextStyle::new(Font::Bold, 13.0, paint) };
    layer.text("H", center + point(0.0, 4.6), &style);
}

/// A hipped roof with its ridge along the longer side.
fn pitched_roof(layer: &mut Layer, plan: Bounds, color: Color) {
    cast_shadow(layer, plan, 6.0);
    let half = plan.size().x.min(plan.size().y) / 2.0;
    let (eaves, ridge) = (plan.corners(), plan.grown(-half).corners());
    layer.fill(Path::new().rectangle(plan), color);
    for (from, light) in [0.24, -0.2, -0.34, 0.08].into_iter().enumerate() {
        let to = (from + 1) % 4;
        layer.fill(
            Path::new().polygon([eaves[from], eaves[to], ridge[to], ridge[from]]),
            color.lit(light),
        );
    }
    let courses = [0.25, 0.5, 0.75].into_iter().map(|share| plan.grown(-half * share));
    layer.stroke(
        courses.fold(Path::new(), Path::rectangle),
        Pen::new(Color::SHADOW.alpha(0.16), 0.7),
    );
    let hips =
        (0..4).fold(Path::new(), |path, at| path.line([eaves[at], ridge[at], ridge[(at + 1) % 4]]));
    layer.stroke(hips, Pen::new(color.lit(0.4), 0.8));
    layer.stroke(Path::new().rectangle(plan), edge(color));
}

/// A saw-tooth roof, glazed on its steep sides.
fn factory(layer: &mut Layer, plan: Bounds, color: Color) {
    const TEETH: u32 = 5;
    cast_shadow(layer, plan, 7.0);
    let size = point(plan.size().x / TEETH as f32, plan.size().y);
    for tooth in 0..TEETH {
        let corner = plan.min + point(size.x * tooth as f32, 0.0);
        let slope = Paint::Linear([corner, corner + point(size.x, 0.0)], [color, color.lit(0.4)]);
        layer.fill(Path::new().rectangle(Bounds::new(corner, size)), slope);
        let glass = Bounds { min: corner + point(size.x - 3.5, 0.0), max: corner + size };
        layer.fill(Path::new().rectangle(glass), Color::rgb(0x3f5b72));
    }
    layer.stroke(Path::new().rectangle(plan), edge(color));
}

fn tank(layer: &mut Layer, center: Point, radius: f32) {
    let steel = Color::rgb(0xcfd0cb);
    let shadow = Path::new().line([center, center - SUNWARD * 7.0]);
    layer.stroke(shadow, Pen::new(Color::SHADOW.alpha(0.36), 2.0 * radius));
    let ends = [center + SUNWARD * radius, center - SUNWARD * radius];
    let dome = Paint::Linear(ends, [steel.lit(0.7), steel.lit(-0.3)]);
    layer.shape(Path::new().circle(center, radius), dome, edge(steel));
    let seams = Path::new().circle(center, radius - 2.5).circle(center, 2.0);
    layer.stroke(seams, Pen::new(Color::SHADOW.alpha(0.3), 0.8));
}

/// A short row of parking bays, some of them taken.
pub(super) fn vehicles(layer: &mut Layer, rng: &mut PlaceRng) {
    const BAY: Point = point(9.0, 15.0);
    let (heading, bays) = (rng.pick([point(1.0, 0.0), point(0.0, 1.0)]), 2 + rng.below(3));
    for bay in 0..=bays {
        let corner = point((bay as f32 - bays as f32 / 2.0) * BAY.x, -BAY.y / 2.0);
        let place = |at: Point| (corner + at).turned(heading);
        let line = Path::new().line([Point::ZERO, point(0.0, BAY.y)].map(place));
        layer.stroke(line, Pen::new(Color::WHITE.alpha(0.55), 0.9));
        if bay < bays && rng.chance(0.45) {
            let paint = Color::rgb(rng.pick([0xb8463a, 0xe9e6dc, 0x3f6c9e, 0xe0b341]));
            let part =
                |top, bottom| Path::new().polygon(area(2.2, top, 6.8, bottom).corners().map(place));
            layer.shape(part(2.0, 13.0), paint, Pen::new(paint.lit(-0.6), 0.7));
            layer.fill(part(4.5, 11.5), Color::rgb(0x2c3a48));
            layer.fill(part(6.5, 10.3), paint.lit(0.15));
        }
    }
}

/// A scorched floor, and the stretches of wall that still stand.
pub(super) fn ruin(layer: &mut Layer, rng: &mut PlaceRng) {
    let half = point(rng.between(20.0, 28.0), rng.between(17.0, 24.0));
    let plan = Bounds::new(half * -1.0, half * 2.0);
    layer.fill(Path::new().rectangle(plan), Color::SHADOW.alpha(0.2));
    let (corners, mut walls) = (plan.corners(), Vec::new());
    for (index, corner) in corners.into_iter().enumerate() {
        if index == 0 || rng.chance(0.7) {
            let mut stump = |next: usize| corner.lerp(corners[next % 4], rng.between(0.15, 0.48));
            walls.push([stump(index + 3), corner, stump(index + 1)]);
        }
    }
    let wall = Color::rgb(0xd2cabb);
    for (shift, color, width) in
        [(3.0, Color::SHADOW.alpha(0.38), 5.0), (0.0, wall.lit(-0.7), 4.4), (0.0, wall, 2.8)]
    {
        let moved = walls.iter().map(|wall| wall.map(|at| at - SUNWARD * shift));
        layer.stroke(moved.fold(Path::new(), Path::line), Pen::new(color, width));
    }
}
