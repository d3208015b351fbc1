//! The grid, and the numbers and words printed in each hex.

use std::collections::BTreeMap;

use terrain_hex::{Direction, Feature, OddQ, Terrain};

use super::board::{Board, Spot};
use super::extras;
use crate::scene::{
    Align, Color, Font, INK, Layer, PAPER, Path, Pen, Point, Symbol, TextStyle, point,
};

/// On smaller hexes the letters would be under eight pixels high.
const SMALLEST_LABELLED: f32 = 0.75;

pub(super) fn draw(layer: &mut Layer, board: &Board) {
    draw_grid(layer, board);
    if board.lattice.scale() < SMALLEST_LABELLED {
        return;
    }
    let mut press = Press { scale: board.lattice.scale(), blocks: BTreeMap::new() };
    let digits = board.size.map(|count| count.to_string().len().max(2));
    for spot in board.spots().iter().filter(|spot| spot.on_map) {
        let dark =
            spot.has_any(&[Terrain::HeavyWoods, Terrain::Swamp, Terrain::Mud, Terrain::Rubble])
                || spot.has_any(&[Terrain::LightWoods, Terrain::Building])
                || spot.level_of("road").is_some_and(|surface| surface < 3)
                || (spot.depth > 0 && !spot.has(Terrain::Ice));
        let mut print = |text, face, x: f32, y: f32| {
            let at = spot.center + point(x, y) * press.scale;
            layer.stamp(press.block(text, face, dark), at);
        };
        // The column and the row are set apart, so a sheet needs one block for each, not each hex.
        let OddQ { column, row } = spot.hex.into();
        let seam = (digits[0] as f32 - digits[1] as f32) * 3.0;
        print(format!("{:01$}", column + 1, digits[0]), Face::Column, seam, -32.0);
        print(format!("{:01$}", row + 1, digits[1]), Face::Row, seam, -32.0);
        for (line, words) in notes(spot).into_iter().rev().enumerate() {
            print(words, Face::Note, 0.0, 39.0 - 10.5 * line as f32);
        }
    }
}

fn draw_grid(layer: &mut Layer, board: &Board) {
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
    let veil = Symbol::new(1.0, |layer| layer.fill(lattice.hexagon(1.0), PAPER.alpha(0.55)));
    for spot in board.spots().iter().filter(|spot| !spot.on_map) {
        layer.stamp(&veil, spot.center);
    }
    board.spots().iter().for_each(|spot| layer.stamp(&three_sides, spot.center));
}

/// What a player must know of a hex and cannot be sure of from its motif.
fn notes(spot: &Spot) -> Vec<String> {
    let mut notes: Vec<String> = spot.features.iter().filter_map(word).map(String::from).collect();
    if let (Some(class), Some(strength)) = (spot.level_of("building"), spot.level_of("bldg_cf")) {
        let class = ["LIGHT", "MEDIUM", "HEAVY", "HARD"].get((class as usize).wrapping_sub(1));
        notes.push(format!("{} CF {strength}", class.unwrap_or(&"WALL")));
    }
    notes.extend(spot.level_of("bldg_elev").map(|storeys| format!("HEIGHT {storeys}")));
    if let Some(height) = spot.level_of("bridge_elev") {
        notes.push(format!("BRIDGE {}", spot.elevation.saturating_add(height)).replace('-', "−"));
    }
    if spot.has(Terrain::Water) {
        notes.push(format!("DEPTH {}", spot.depth));
    }
    if spot.elevation != 0 {
        notes.push(format!("LEVEL {}", spot.elevation).replace('-', "−"));
    }
    notes
}

fn word(feature: &Feature) -> Option<&'static str> {
    match (feature.terrain(), feature.level()) {
        (Some(Terrain::LightWoods), _) => Some("LIGHT"),
        (Some(Terrain::HeavyWoods), ..=0) => Some("HEAVY"),
        (Some(Terrain::HeavyWoods), _) => Some("ULTRA"),
        (Some(Terrain::Rough), _) => Some("ROUGH"),
        (Some(Terrain::Rubble), _) => Some("RUBBLE"),
        (Some(Terrain::Snow), 1..) => Some("DEEP"),
        _ => extras::word(feature),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Face {
    /// Ends at the origin.
    Column,
    /// Starts at the origin.
    Row,
    Note,
}

/// Sets each distinct label once.
struct Press {
    scale: f32,
    blocks: BTreeMap<(String, Face, bool), Symbol>,
}

impl Press {
    fn block(&mut self, text: String, face: Face, on_dark: bool) -> &Symbol {
        self.blocks.entry((text, face, on_dark)).or_insert_with_key(|(text, ..)| {
            let (color, halo) =
                if on_dark { (PAPER, Color::SHADOW.alpha(0.6)) } else { (INK, PAPER.alpha(0.5)) };
            let mut style = TextStyle::new(Font::Regular, 10.8, color);
            style.halo = Some(Pen::new(halo, 2.2));
            let mut at = Point::ZERO;
            match face {
                Face::Column => at.x = -style.width(text),
                Face::Row => {}
                Face::Note => {
                    (style.font, style.size) = (Font::Bold, 9.2);
                    (style.align, style.tracking) = (Align::Middle, 0.05);
                }
            }
            Symbol::new(self.scale, |layer| layer.text(text, at, &style))
        })
    }
}
