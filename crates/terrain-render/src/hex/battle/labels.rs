//! The grid, and the numbers and words printed in each hex.

use std::collections::BTreeMap;

use terrain_hex::{Direction, OddQ, Terrain};

use super::board::Board;
use super::palette::Climate;
use super::words;
use crate::scene::{
    Align, Color, Font, INK, Layer, PAPER, Path, Pen, Point, Symbol, TextStyle, point,
};

/// On smaller hexes the letters would be under eight pixels high.
const SMALLEST_LABELLED: f32 = 0.75;
/// From the centre of a hex down to the baselines of its number and of its last line of words.
const NUMBER_BASELINE: f32 = -32.0;
const LAST_BASELINE: f32 = 39.0;
const LINE_HEIGHT: f32 = 10.5;
/// The width of the pen that sets a letter off from a painted hex.
const HALO: f32 = 2.2;

pub(super) fn draw(layer: &mut Layer, board: &Board) {
    draw_on(layer, board, false);
}

/// The same on bare paper, where no hex is dark, and colours are too pale to go by.
pub(super) fn draw_on_white(layer: &mut Layer, board: &Board) {
    draw_on(layer, board, true);
}

fn draw_on(layer: &mut Layer, board: &Board, is_white: bool) {
    let paper = if is_white { Color::WHITE } else { PAPER };
    draw_grid(layer, board, paper);
    if board.lattice.scale() < SMALLEST_LABELLED {
        return;
    }
    // Hachures are as dark as letters, so on bare paper they must be wiped away round them.
    let halo = if is_white { Pen::new(paper, 3.6) } else { Pen::new(paper.alpha(0.5), HALO) };
    let mut labels = Labels { scale: board.lattice.scale(), halo, symbols: BTreeMap::new() };
    let digits = board.size.map(|count| count.to_string().len().max(2));
    for cell in board.cells().iter().filter(|cell| cell.on_map) {
        let dark =
            cell.has_any(&[Terrain::HeavyWoods, Terrain::Swamp, Terrain::Mud, Terrain::Rubble])
                || cell.has_any(&[Terrain::LightWoods, Terrain::Building])
                || cell.climate == Climate::Volcanic
                || cell.is_covered()
                || cell.level_of("road").is_some_and(|surface| surface < 3)
                || (cell.depth > 0 && !cell.has(Terrain::Ice));
        let mut print = |text, role, x: f32, y: f32| {
            let at = cell.center + point(x, y) * labels.scale;
            layer.stamp(labels.symbol(text, role, dark && !is_white), at);
        };
        // The column and the row are set apart, so a sheet needs one symbol for each, not each hex.
        let OddQ { column, row } = cell.hex.into();
        let seam = (digits[0] as f32 - digits[1] as f32) * 3.0;
        print(format!("{:01$}", column + 1, digits[0]), Role::Column, seam, NUMBER_BASELINE);
        print(format!("{:01$}", row + 1, digits[1]), Role::Row, seam, NUMBER_BASELINE);
        let ground = words::ground(cell).filter(|_| is_white).map(String::from);
        for (line, text) in ground.into_iter().chain(words::lines(cell)).rev().enumerate() {
            print(text, Role::Note, 0.0, LAST_BASELINE - LINE_HEIGHT * line as f32);
        }
    }
}

fn draw_grid(layer: &mut Layer, board: &Board, paper: Color) {
    let lattice = &board.lattice;
    let corners =
        [Direction::NorthWest, Direction::North, Direction::NorthEast, Direction::SouthEast];
    // Half a pixel down, so that the level side fills one row of pixels and not half of two.
    let sides =
        |down: f32| Path::new().line(corners.map(|side| lattice.corner(side) + point(0.0, down)));
    let strength = lattice.scale().sqrt();
    let three_sides = Symbol::new(1.0, |layer| {
        layer.stroke(sides(1.5), Pen::new(Color::WHITE.alpha(0.27 * strength), 1.01));
        layer.stroke(sides(0.5), Pen::new(INK.alpha(0.48 * strength), 1.01));
    });
    let veil = Symbol::new(1.0, |layer| layer.fill(lattice.hexagon(1.0), paper.alpha(0.55)));
    for cell in board.cells().iter().filter(|cell| !cell.on_map) {
        layer.stamp(&veil, cell.center);
    }
    board.cells().iter().for_each(|cell| layer.stamp(&three_sides, cell.center));
}

/// The part that a text plays in a hex, which sets its font and where it lies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// The column's number, which ends at the origin.
    Column,
    /// The row's number, which starts at the origin.
    Row,
    /// A line of words, centred on the origin.
    Note,
}

/// The labels of one sheet, each drawn when it is first needed.
struct Labels {
    scale: f32,
    /// What sets dark letters off from their hex.
    halo: Pen,
    symbols: BTreeMap<(String, Role, bool), Symbol>,
}

impl Labels {
    fn symbol(&mut self, text: String, role: Role, on_dark: bool) -> &Symbol {
        self.symbols.entry((text, role, on_dark)).or_insert_with_key(|(text, ..)| {
            let (color, halo) = if on_dark {
                (PAPER, Pen::new(Color::SHADOW.alpha(0.6), HALO))
            } else {
                (INK, self.halo.clone())
            };
            let mut style = TextStyle::new(Font::Regular, 10.8, color);
            style.halo = Some(halo);
            let mut at = Point::ZERO;
            match role {
                Role::Column => at.x = -style.width(text),
                Role::Row => {}
                Role::Note => {
                    (style.font, style.size) = (Font::Bold, 9.2);
                    (style.align, style.tracking) = (Align::Middle, 0.05);
                }
            }
            Symbol::new(self.scale, |layer| layer.text(text, at, &style))
        })
    }
}
