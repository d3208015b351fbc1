//! The line where each deployment zone ends.

use std::collections::BTreeSet;

use terrain_hex::{BattleMap, Direction, Hex};

use super::board::Board;
use crate::hex::lattice::Lattice;
use crate::scene::{Color, Key, Layer, Path, Pen, point};

pub(super) fn draw(layer: &mut Layer, board: &Board, map: &BattleMap) {
    let lattice = &board.lattice;
    for zone in map.scenario().into_iter().flat_map(|scenario| scenario.zones(map.size())) {
        let zone: BTreeSet<Hex> = zone.into_iter().map(Hex::from).collect();
        let mut line = Path::new();
        for (&hex, side) in zone.iter().flat_map(|hex| Direction::ALL.map(|side| (hex, side))) {
            let next = hex.neighbor(side);
            if !zone.contains(&next) && board.get(next).is_some_and(|cell| cell.on_map) {
                let ends =
                    [side, side.turned(1)].map(|side| lattice.center(hex) + lattice.corner(side));
                line = line.line([0.14, 0.86].map(|share| ends[0].lerp(ends[1], share)));
            }
        }
        stroke(layer, line, lattice.scale());
    }
}

pub(super) fn key(lattice: &Lattice, ground: Color) -> Key {
    let mut sample = Layer::default();
    stroke(&mut sample, Path::new().line([point(-32.0, 0.0), point(32.0, 0.0)]), 2.0);
    lattice.key("Deployment zone".into(), ground, sample)
}

fn stroke(layer: &mut Layer, line: Path, scale: f32) {
    layer.stroke(line.clone(), Pen::new(Color::SHADOW.alpha(0.4), 4.6 * scale));
    layer.stroke(line, Pen::new(Color::WHITE.alpha(0.9), 2.4 * scale));
}
