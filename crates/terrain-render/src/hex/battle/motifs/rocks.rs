//! Stones, boulders and broken masonry.

use super::{Climate, placed};
use crate::scene::{Color, Layer, Path, Pen, PlaceRng, Point, SUNWARD, point};

pub(super) fn gravel(layer: &mut Layer, rng: &mut PlaceRng) {
    let (mut shadows, mut tops) = (Path::new(), Path::new());
    for at in rng.spread(8, 14.0) {
        let size = rng.between(0.6, 1.7);
        shadows = shadows.circle(at - SUNWARD * 0.8, size);
        tops = tops.circle(at, size * 0.8);
    }
    layer.fill(shadows, Color::SHADOW.alpha(0.38));
    layer.fill(tops, Color::rgb(0xe6dfcf).alpha(0.6));
}

/// The specks on bare ground, too faint to be taken for rough.
pub(super) fn grit(layer: &mut Layer, rng: &mut PlaceRng) {
    for color in [Color::SHADOW.alpha(0.2), Color::SUNLIGHT.alpha(0.16)] {
        let specks = rng.spread(3, 12.0).into_iter();
        layer.fill(
            specks.fold(Path::new(), |path, at| path.circle(at, rng.between(0.7, 1.4))),
            color,
        );
    }
}

/// A small hollow in bare ground, lit on the side away from the sun.
pub(super) fn pockmark(layer: &mut Layer, rng: &mut PlaceRng) {
    let radius = rng.between(3.0, 6.5);
    layer.fill(Path::new().circle(SUNWARD * -1.2, radius), Color::SUNLIGHT.alpha(0.16));
    layer.fill(Path::new().circle(Point::ZERO, radius), Color::SHADOW.alpha(0.2));
}

/// One large stone with smaller ones around it.
pub(super) fn boulders(layer: &mut Layer, rng: &mut PlaceRng, climate: Climate) {
    let color = climate.stone();
    let radius = rng.between(5.5, 11.0);
    let company = 1 + rng.below(3);
    for at in rng.ring(company, radius + 3.0, 0.15) {
        let size = rng.between(2.4, 4.6);
        stone(layer, &placed(&rng.ring(5, size, 0.2), 1.0, at), at, size, color.lit(-0.06));
    }
    let color = color.lit(rng.between(-0.1, 0.1));
    stone(layer, &rng.ring(7, radius, 0.2), Point::ZERO, radius, color);
}

/// Tumbled blocks and a bent girder.
pub(super) fn debris(layer: &mut Layer, rng: &mut PlaceRng) {
    if rng.chance(0.5) {
        let along = rng.heading() * 10.0;
        let girder = Path::new().line([along * -1.0, rng.within(3.0), along]);
        layer.stroke(girder, Pen::new(Color::rgb(0x5a3a2c), 1.4));
    }
    for at in rng.spread(5, 10.0) {
        let (heading, size) = (rng.heading(), rng.between(1.8, 4.6));
        let corners = [point(-1.0, -0.6), point(1.0, -0.7), point(0.8, 0.6), point(-0.9, 0.7)];
        let block = placed(&corners.map(|corner| corner.turned(heading)), size, at);
        let color = Color::rgb(rng.pick([0xbdb8ae, 0xa39f98, 0xcfc8ba, 0xa8664c]));
        stone(layer, &block, at, size * 0.7, color);
    }
}

/// A flat top, and a facet down to each side of `base` that is lit by the way it faces.
fn stone(layer: &mut Layer, base: &[Point], center: Point, height: f32, color: Color) {
    let shadow = placed(base, 1.0, SUNWARD * (-0.42 * height));
    layer.fill(Path::new().polygon(shadow), Color::SHADOW.alpha(0.34));
    let footprint = Path::new().polygon(base.iter().copied());
    layer.fill(footprint.clone(), color);
    let summit = center + SUNWARD * (height * 0.25);
    let top: Vec<_> = base.iter().map(|corner| corner.lerp(summit, 0.45)).collect();
    for from in 0..base.len() {
        let to = (from + 1) % base.len();
        let light = (base[to] - base[from]).left().unit().dot(SUNWARD);
        let facet = Path::new().polygon([base[from], base[to], top[to], top[from]]);
        layer.fill(facet, color.lit(light * 0.42 - 0.04));
    }
    layer.fill(Path::new().polygon(top), color.lit(0.16));
    layer.stroke(footprint, Pen::new(color.lit(-0.68).alpha(0.8), 0.7));
}
