//! The symbols of a world map, seen from the side and drawn for a hex of radius 56.

use std::collections::BTreeMap;

use super::looks::{Icon, Look};
use crate::scene::{Color, Layer, Paint, Path, Pen, PlaceRng, Point, Symbol, point};

/// The symbols of one map, each drawn when it is first needed.
pub(super) struct Icons {
    scale: f32,
    drawn: BTreeMap<(Icon, [u8; 4], [i32; 2]), Symbol>,
}

impl Icons {
    pub(super) const VARIANTS: u32 = 8;
    const SIZES: f32 = 3.0;

    pub(super) fn new(scale: f32) -> Self {
        Self { scale, drawn: BTreeMap::new() }
    }

    /// A symbol that is taller or denser the greater `prominence` is, from 0 to 1.
    pub(super) fn get(
        &mut self,
        Look { color, icon }: Look,
        prominence: f32,
        variant: u32,
    ) -> &Symbol {
        let grade = (prominence * Self::SIZES).round();
        let choice = [grade as i32, variant as i32];
        self.drawn.entry((icon, color.0, choice)).or_insert_with(|| {
            let (rng, size) = (&mut PlaceRng::new("icon", choice), grade / Self::SIZES);
            Symbol::new(self.scale, |layer| match icon {
                Icon::Blank => {}
                Icon::Waves => waves(layer, rng, variant),
                Icon::Grass | Icon::Marsh => tufts(layer, rng, color, icon == Icon::Marsh),
                Icon::Dunes => dunes(layer, rng, color),
                Icon::Broadleaves | Icon::MixedWoods | Icon::Conifers => {
                    forest(layer, rng, color, icon, size)
                }
                Icon::Hills => hills(layer, rng, color, size),
                Icon::Mountains => mountains(layer, rng, color, size),
            })
        })
    }
}

/// Places for `count` things, from the back to the front.
fn ranks(rng: &mut PlaceRng, count: u32, radius: f32) -> Vec<Point> {
    let mut places = rng.spread(count, radius);
    places.sort_by(|a, b| a.y.total_cmp(&b.y));
    places
}

fn waves(layer: &mut Layer, rng: &mut PlaceRng, variant: u32) {
    // A wave in every hex would read as a pattern, not as open water.
    if variant.is_multiple_of(3) {
        for at in rng.spread(2, 18.0) {
            let swell = |from: f32| {
                [point(from, 0.0), point(from + 7.0, 7.0), point(from + 14.0, 0.0)]
                    .map(|it| it + at)
            };
            let wave = Path::new().curve(&swell(-14.0)).curve(&swell(0.0));
            layer.stroke(wave, Pen::new(Color::WHITE.alpha(0.45), 2.0));
        }
    }
}

fn tufts(layer: &mut Layer, rng: &mut PlaceRng, ground: Color, wet: bool) {
    let count = 2 + rng.below(2) + u32::from(wet);
    for root in rng.spread(count, 30.0) {
        if wet {
            let pool = Path::new().line([root + point(-11.0, 2.0), root + point(11.0, 2.0)]);
            layer.stroke(pool, Pen::new(Color::rgb(0x4f8fa3), 3.0));
        }
        let height = if wet { 13.0 } else { 8.0 };
        let blade = |path: Path, lean: f32| {
            path.line([
                root + point(lean * 2.5, 0.0),
                root + point(lean * 6.0, lean.abs() * 2.5 - height),
            ])
        };
        let ink = ground.mix(Color::rgb(0x2c4a1c), if wet { 0.75 } else { 0.42 });
        layer.stroke([-1.0, 0.0, 1.0].into_iter().fold(Path::new(), blade), Pen::new(ink, 1.8));
    }
}

fn dunes(layer: &mut Layer, rng: &mut PlaceRng, ground: Color) {
    for at in ranks(rng, 2, 26.0) {
        let [left, crest, right, toe] =
            [point(-22.0, 5.0), point(2.0, -6.0), point(20.0, 5.0), point(3.0, 6.0)]
                .map(|it| it + at);
        layer.fill(Path::new().polygon([crest, right, toe]), ground.lit(-0.14));
        let skyline = Path::new().curve(&[left, at + point(-9.0, 2.0), crest]).line([crest, right]);
        layer.stroke(skyline, Pen::new(ground.lit(-0.34), 1.8));
    }
}

fn forest(layer: &mut Layer, rng: &mut PlaceRng, ground: Color, icon: Icon, size: f32) {
    for foot in ranks(rng, 5 + (size * 3.0) as u32, 38.0) {
        let foot = foot + point(0.0, 14.0);
        let leaves = ground.mix(Color::rgb(0x1f6438), rng.between(0.25, 0.65));
        let (radius, edge) = (rng.between(11.0, 14.5), Pen::new(leaves.lit(-0.6), 1.6));
        let shadow = Path::new().line([foot, foot + point(9.0, 0.0)]);
        layer.stroke(shadow, Pen::new(Color::SHADOW.alpha(0.2), 8.0));
        let trunk = Path::new().line([foot, foot - point(0.0, 9.0)]);
        layer.stroke(trunk, Pen::new(Color::rgb(0x4d3824), 3.0));
        // Mixed woods turn to pine as they climb.
        if icon == Icon::Conifers || (icon == Icon::MixedWoods && rng.chance(f64::from(size) * 0.8))
        {
            let half = [(0.0, -2.7), (0.55, -1.5), (0.3, -1.5), (0.85, -0.4), (0.0, -0.3)];
            let flank = |side: f32| half.map(|(x, y)| foot + point(x * side, y) * radius);
            let whole =
                Path::new().polygon(flank(1.0).into_iter().chain(flank(-1.0).into_iter().rev()));
            layer.fill(whole.clone(), leaves.lit(-0.25));
            layer.fill(Path::new().polygon(flank(-1.0)), leaves.lit(0.08));
            layer.stroke(whole, edge);
        } else {
            let (middle, crown) =
                (foot - point(0.0, radius + 4.0), rng.ring(9, radius * 1.08, 0.13));
            let crown = |share, shift| {
                crown.iter().map(|&at| middle + shift + at * share).collect::<Vec<_>>()
            };
            layer.shape(Path::new().blob(&crown(1.0, Point::ZERO)), leaves.lit(-0.1), edge);
            layer.fill(
                Path::new().blob(&crown(0.66, point(-2.2, -2.8))),
                leaves.mix(Color::rgb(0xd8ec8a), 0.3),
            );
        }
    }
}

fn hills(layer: &mut Layer, rng: &mut PlaceRng, ground: Color, size: f32) {
    let side = rng.pick([-1.0, 1.0]);
    for (foot, share) in [(point(12.0 * side, 0.0), 1.0), (point(-13.0 * side, 24.0), 0.85)] {
        let reach = (29.0 + 8.0 * size) * share * rng.between(0.9, 1.1);
        let height = (19.0 + 13.0 * size) * share * rng.between(0.85, 1.15);
        let skyline =
            [(-1.0, 0.0), (-0.7, -0.3), (-0.35, -1.0), (0.25, -1.05), (0.65, -0.35), (1.0, 0.0)]
                .map(|(x, y)| foot + point(x * reach, y * height));
        let ends = [foot + point(-reach * 0.4, -height * 0.6), foot + point(reach * 0.6, 0.0)];
        let light = Paint::Linear(ends, [ground.lit(0.3), ground.lit(-0.24)]);
        layer.fill(Path::new().curve(&skyline), light);
        layer.stroke(Path::new().curve(&skyline), Pen::new(ground.lit(-0.58), 2.0));
    }
}

fn mountains(layer: &mut Layer, rng: &mut PlaceRng, ground: Color, size: f32) {
    let side = rng.pick([-1.0, 1.0]);
    let height = (60.0 + 34.0 * size) * rng.between(0.92, 1.08);
    peak(layer, rng, ground, point(5.0 * side, 22.0), height);
    peak(layer, rng, ground, point(-22.0 * side, 35.0), height * 0.52);
}

/// A peak split by a crooked ridge into a sunny and a shaded face, under snow if it is tall.
fn peak(layer: &mut Layer, rng: &mut PlaceRng, ground: Color, foot: Point, height: f32) {
    const LOWEST_SNOWY: f32 = 68.0;
    let reach = 15.0 + height * 0.48;
    let summit = foot + point(rng.between(-5.0, 5.0), -height);
    let mut descent = |to: Point, sway: f32| {
        [0.0, 0.22, 0.42, 0.68, 1.0].map(|share| {
            summit.lerp(to, share) + point(rng.between(-sway, sway) * share.sqrt(), 0.0)
        })
    };
    let [left, right] = [-reach, reach].map(|x| descent(foot + point(x, 0.0), 5.0));
    let ridge = descent(foot + point(4.0, 7.0), 11.0);
    let snow = Color::rgb(0xfbfcfd);
    for (flank, rock, snow) in
        [(left, ground.lit(0.36), snow), (right, ground.lit(-0.34), Color::rgb(0xb3c3d9))]
    {
        layer.fill(Path::new().polygon(flank.into_iter().chain(ridge.into_iter().rev())), rock);
        if height > LOWEST_SNOWY {
            let hem = [
                flank[2],
                flank[2].lerp(ridge[1], 0.5),
                flank[2].lerp(ridge[3], 0.45),
                ridge[1].lerp(ridge[2], 0.8),
            ];
            layer.fill(
                Path::new().polygon([ridge[1], summit, flank[1]].into_iter().chain(hem)),
                snow,
            );
        }
    }
    let skyline = Path::new().line(left.into_iter().rev().chain(right));
    layer.stroke(skyline, Pen::new(ground.lit(-0.72), 2.2));
}
