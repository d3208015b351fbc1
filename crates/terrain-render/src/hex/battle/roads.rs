//! Roads and bridges, as smooth lines through their hexes.

use std::collections::BTreeMap;

use terrain_hex::{Direction, Feature, Hex};

use super::board::{Board, Cell};
use crate::scene::{Color, Layer, Path, Pen, Point, SUNWARD, point};

/// From the middle of a road to the nearest trunk or boulder.
const VERGE: f32 = 22.0;

pub(super) struct Roads {
    pieces: BTreeMap<Hex, Piece>,
    scale: f32,
}

/// The road in one hex.
struct Piece {
    /// Where its branches meet, or what its bend is pulled towards.
    knot: Point,
    ends: Vec<Point>,
    is_unpaved: bool,
    is_bridge: bool,
}

impl Roads {
    pub(super) fn of(board: &Board) -> Self {
        let piece = |cell: &Cell| {
            let (way, knot) = (way(cell)?, knot(board, cell));
            let end = |side| match board.get(cell.hex.neighbor(side)) {
                Some(next) if exits(board, next).contains(&side.opposite()) => {
                    knot.lerp(self::knot(board, next), 0.5)
                }
                Some(next) if next.on_map => cell.center.lerp(next.center, 0.5),
                // A street that zigzags along a row leaves the sheet as straight as it came.
                _ if knot.x == cell.center.x && knot.y != cell.center.y => {
                    knot + point(board.lattice.step(side).x * 1.2, 0.0)
                }
                _ => cell.center + board.lattice.step(side) * 1.2,
            };
            let ends = exits(board, cell).into_iter().map(end).collect();
            let is_bridge = way.name() == "bridge";
            let is_unpaved = !is_bridge && way.level() >= 3;
            Some((cell.hex, Piece { knot, ends, is_unpaved, is_bridge }))
        };
        Self {
            pieces: board.cells().iter().filter_map(piece).collect(),
            scale: board.lattice.scale(),
        }
    }

    /// Whether a road runs so close to `at`, which is in or on `cell`, that nothing may stand there.
    pub(super) fn passes_near(&self, cell: &Cell, at: Point) -> bool {
        let is_near = |from: Point, to: Point| {
            let along = to - from;
            let share = ((at - from).dot(along) / along.dot(along).max(1.0)).clamp(0.0, 1.0);
            (at - from.lerp(to, share)).length() < VERGE * self.scale
        };
        let mut pieces = cell.hex.within(1).filter_map(|hex| self.pieces.get(&hex));
        pieces.any(|piece| piece.ends.iter().any(|&end| is_near(piece.knot, end)))
    }

    pub(super) fn draw(&self, layer: &mut Layer) {
        let pen = |color, width: f32| Pen::new(color, width * self.scale);
        let dashes = |lengths: [f32; 2]| lengths.map(|length| length * self.scale);

        let dirt = self.path(Point::ZERO, |piece| piece.is_unpaved);
        layer.stroke(dirt.clone(), pen(Color::rgb(0x5e4a30).alpha(0.35), 23.0));
        layer.stroke(dirt.clone(), pen(Color::rgb(0xc9ad7c), 19.0));
        layer.stroke(dirt.clone(), pen(Color::rgb(0xa58858), 11.0));
        layer.stroke(dirt, pen(Color::rgb(0xc9ad7c), 6.0));

        let shadow = self.path(SUNWARD * (-8.0 * self.scale), |piece| piece.is_bridge);
        layer.stroke(shadow, pen(Color::SHADOW.alpha(0.35), 36.0));
        let paved = self.path(Point::ZERO, |piece| !piece.is_unpaved);
        layer.stroke(paved.clone(), pen(Color::SHADOW.alpha(0.22), 29.0));
        let deck = self.path(Point::ZERO, |piece| piece.is_bridge);
        for (color, width) in [(0x3d3c3a, 39.0), (0xe4dfd2, 36.5), (0x6d6a64, 30.0)] {
            layer.stroke(deck.clone(), pen(Color::rgb(color), width));
        }
        layer.stroke(paved.clone(), pen(Color::rgb(0xcfcbc0), 25.5));
        layer.stroke(paved, pen(Color::rgb(0x585b61), 22.0));
        let lanes = self.path(Point::ZERO, |piece| !piece.is_unpaved && piece.ends.len() == 2);
        layer
            .stroke(lanes, pen(Color::rgb(0xeadb9c).alpha(0.85), 1.4).dashed(&dashes([9.0, 12.0])));
    }

    fn path(&self, shift: Point, includes: impl Fn(&Piece) -> bool) -> Path {
        self.pieces.values().filter(|piece| includes(piece)).fold(Path::new(), |path, piece| {
            let knot = piece.knot + shift;
            match piece.ends[..] {
                [] => path.circle(knot, 4.0 * self.scale),
                [from, to] => path.curve(&[from + shift, knot, to + shift]),
                _ => piece.ends.iter().fold(path, |path, &end| path.line([knot, end + shift])),
            }
        })
    }
}

fn way<'a>(cell: &'a Cell) -> Option<&'a Feature> {
    cell.feature("bridge").or_else(|| cell.feature("road")).filter(|_| cell.on_map)
}

fn exits(board: &Board, cell: &Cell) -> Vec<Direction> {
    let Some(own) = way(cell) else { return Vec::new() };
    let leads = |side| match own.exits() {
        Some(_) => own.has_exit(side),
        None => board.get(cell.hex.neighbor(side)).and_then(way).is_some(),
    };
    Direction::ALL.into_iter().filter(|&side| leads(side)).collect()
}

/// A bend is pulled to its inside. That turns the zigzag of a row of hexes into a straight line.
fn knot(board: &Board, cell: &Cell) -> Point {
    let exits = exits(board, cell);
    let turning: Vec<_> = exits.iter().filter(|side| !exits.contains(&side.opposite())).collect();
    match turning[..] {
        [&from, &to] => cell.center + (board.lattice.step(from) + board.lattice.step(to)) * 0.25,
        _ => cell.center,
    }
}
