//! Sheer cliffs: a heavy line along the side of a hex, with teeth that point down the drop.

use terrain_hex::{BattleMap, Direction, Hex};

use crate::hex::lattice::Lattice;
use crate::scene::{Color, Key, Layer, Path, Pen, Point, point};

const ROCK: Color = Color::rgb(0x2e2622);
const TEETH_PER_SIDE: u8 = 5;
const TOOTH_LENGTH: f32 = 12.0;

pub(super) fn draw(layer: &mut Layer, lattice: &Lattice, map: &BattleMap) {
    let edges = map.tiles().flat_map(|tile| {
        let center = lattice.center(Hex::from(tile.position));
        let ends =
            move |side: Direction| [side, side.turned(1)].map(|it| center + lattice.corner(it));
        map.cliffs(tile.position).map(ends)
    });
    draw_edges(layer, edges, lattice.scale());
}

/// The legend's entry, if `map` has a cliff.
pub(super) fn key(map: &BattleMap, lattice: &Lattice, ground: Color) -> Option<Key> {
    map.tiles().find_map(|tile| map.cliffs(tile.position).next())?;
    let mut sample = Layer::default();
    draw_edges(&mut sample, [[point(46.0, -8.0), point(-46.0, -8.0)]].into_iter(), 2.0);
    Some(lattice.key("Cliff".into(), ground, sample))
}

/// Each edge has the high ground on its right.
fn draw_edges(layer: &mut Layer, edges: impl Iterator<Item = [Point; 2]>, scale: f32) {
    let (mut brinks, mut teeth) = (Path::new(), Path::new());
    for [from, to] in edges {
        let drop = (to - from).left().unit() * (TOOTH_LENGTH * scale);
        let along = |tooth: f32| from.lerp(to, tooth / f32::from(TEETH_PER_SIDE));
        for tooth in (0..TEETH_PER_SIDE).map(f32::from) {
            teeth = teeth.polygon([along(tooth), along(tooth + 0.5) + drop, along(tooth + 1.0)]);
        }
        brinks = brinks.line([from, to]);
    }
    layer.stroke(brinks.clone(), Pen::new(Color::SUNLIGHT.alpha(0.7), 7.5 * scale));
    layer.stroke(teeth.clone(), Pen::new(Color::SUNLIGHT.alpha(0.45), 2.0 * scale));
    layer.fill(teeth, ROCK);
    layer.stroke(brinks, Pen::new(ROCK, 4.0 * scale));
}
