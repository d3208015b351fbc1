//! Magma, fire, smoke, white water and the works of people. Each drawing fills one hex.

use super::placed;
use super::surfaces::fissure;
use crate::scene::{Bounds, Color, Layer, Path, Pen, PlaceRng, Point, SUNWARD, point};

const HAZARD_YELLOW: Color = Color::rgb(0xe8c33a);
const STEEL: Color = Color::rgb(0x9aa0a6);

/// Cracks in a crust, with the glow of the magma below.
pub(super) fn embers(layer: &mut Layer, rng: &mut PlaceRng) {
    let mut cracks = Path::new();
    for start in rng.spread(3, 20.0) {
        for arm in rng.ring(3, 1.0, 0.0) {
            cracks = cracks.line(fissure(rng, start, arm, 3));
        }
    }
    layer.stroke(cracks.clone(), Pen::new(Color::rgb(0xd8401a).alpha(0.45), 4.0));
    layer.stroke(cracks, Pen::new(Color::rgb(0xffa23c), 1.2));
}

/// Bright upwellings and dark rafts on liquid magma.
pub(super) fn slag(layer: &mut Layer, rng: &mut PlaceRng) {
    for (color, count, largest) in [(0xffc94a, 4, 10.0), (0x7a2618, 3, 4.5)] {
        for at in rng.spread(count, 24.0) {
            let radius = largest * rng.between(0.5, 1.0);
            let edge = placed(&rng.ring(8, radius, 0.4), 1.0, at);
            layer.fill(Path::new().blob(&edge), Color::rgb(color));
        }
    }
}

pub(super) fn flames(layer: &mut Layer, rng: &mut PlaceRng) {
    let tongue = [(0.0, -1.7), (0.0, -1.7), (0.9, 0.0), (0.5, 0.8), (-0.6, 0.8), (-0.8, -0.1)];
    let tongue = tongue.map(|(x, y)| point(x, y));
    for at in rng.spread(6, 25.0) {
        let size = rng.between(6.5, 10.5);
        for (share, color) in [(1.0, 0xd93a16), (0.68, 0xf7901e), (0.36, 0xffe27a)] {
            let foot = at + point(0.0, (1.0 - share) * size * 0.5);
            layer.fill(Path::new().blob(&placed(&tongue, size * share, foot)), Color::rgb(color));
        }
    }
}

/// Billows of `color`, thin enough to show what is under them.
pub(super) fn smoke(layer: &mut Layer, rng: &mut PlaceRng, color: Color) {
    for (count, radius) in [(9, 15.0), (5, 11.0)] {
        let puffs = rng.spread(count, radius * 1.9).into_iter();
        let cloud =
            puffs.fold(Path::new(), |path, at| path.circle(at, radius * rng.between(0.8, 1.2)));
        layer.fill(cloud, color.alpha(0.5));
    }
}

/// The white crests of rapids.
pub(super) fn foam(layer: &mut Layer, rng: &mut PlaceRng) {
    let crests = rng.spread(11, 30.0).into_iter().fold(Path::new(), |path, at| {
        let crest = [point(-1.0, -0.4), point(0.0, 0.7), point(1.0, -0.4)];
        path.curve(&placed(&crest, rng.between(4.0, 7.5), at))
    });
    layer.stroke(crests, Pen::new(Color::WHITE.alpha(0.85), 2.0));
}

/// The terraces of a geyser, round its pool.
pub(super) fn vent(layer: &mut Layer, rng: &mut PlaceRng) {
    let edge = rng.ring(10, 24.0, 0.18);
    for (share, color) in [(1.0, 0xc98f4a), (0.8, 0xeadfc0), (0.5, 0x5cc2c9), (0.24, 0x1f6f96)] {
        layer.fill(Path::new().blob(&placed(&edge, share, point(0.0, -4.0))), Color::rgb(color));
    }
}

/// Rows of a crop. They carry on into the next hex.
pub(super) fn furrows(layer: &mut Layer) {
    let rows = (-5..=5).map(|row| row as f32 * 8.0).fold(Path::new(), |path, y| {
        let reach = 52.0 - y.abs() * 0.58;
        path.line([point(-reach, y), point(reach, y)])
    });
    layer.stroke(rows, Pen::new(Color::rgb(0x6f7a2a).alpha(0.45), 2.0));
}

/// The pipes and vessels of heavy industry.
pub(super) fn pipework(layer: &mut Layer, rng: &mut PlaceRng) {
    let vessels = rng.spread(5, 28.0);
    let elbow = |pair: &[Point]| [pair[0], point(pair[0].x, pair[1].y), pair[1]];
    let pipes = vessels.windows(2).map(elbow).fold(Path::new(), Path::line);
    layer.stroke(pipes.clone(), Pen::new(Color::SHADOW.alpha(0.6), 4.6));
    layer.stroke(pipes, Pen::new(Color::rgb(0xb5794a), 2.6));
    for at in vessels {
        let radius = rng.between(5.0, 9.0);
        layer.fill(Path::new().circle(at - SUNWARD * 3.5, radius), Color::SHADOW.alpha(0.35));
        layer.shape(Path::new().circle(at, radius), STEEL, Pen::new(STEEL.lit(-0.7), 1.0));
        layer.fill(Path::new().circle(at + SUNWARD, radius * 0.45), STEEL.lit(0.35));
    }
}

/// A ring of sandbags.
pub(super) fn sandbags(layer: &mut Layer) {
    let (ring, burlap) = (Path::new().circle(Point::ZERO, 27.0), Color::rgb(0xcdb98a));
    layer.stroke(ring.clone(), Pen::new(burlap.lit(-0.65), 8.0));
    layer.stroke(ring, Pen::new(burlap, 5.5).dashed(&[4.0, 6.6]));
}

/// The deck of an elevator, inside a warning stripe.
pub(super) fn platform(layer: &mut Layer) {
    let deck = Path::new().rectangle(Bounds::new(point(-23.0, -23.0), point(46.0, 46.0)));
    layer.shape(deck.clone(), STEEL, Pen::new(Color::SHADOW, 5.0));
    layer.stroke(deck, Pen::new(HAZARD_YELLOW, 3.4).dashed(&[3.0, 8.5]));
    for up in [-1.0, 1.0] {
        let arrow = [point(-7.0, 3.0 * up), point(0.0, 13.0 * up), point(7.0, 3.0 * up)];
        layer.fill(Path::new().polygon(arrow), STEEL.lit(-0.6));
    }
}

/// The mark of a hex that nothing may enter.
pub(super) fn cross(layer: &mut Layer) {
    let arms = [-1.0, 1.0].map(|lean| [point(-16.0 * lean, -16.0), point(16.0 * lean, 16.0)]);
    let arms = arms.into_iter().fold(Path::new(), Path::line);
    layer.stroke(arms, Pen::new(Color::rgb(0xd9574a), 4.5));
}
