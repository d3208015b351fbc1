//! Buildings, with one roof over all the hexes that their exits join.

use std::collections::BTreeSet;

use terrain_hex::{Direction, Hex, Terrain};

use super::board::{Board, Cell};
use super::motifs::{Motif, Motifs};
use crate::hex::borders::Borders;
use crate::scene::{Color, Layer, Path, Pen, PlaceRng, Point, SUNWARD};

/// The roofs of light, medium, heavy and hardened buildings.
const ROOFS: [u32; 4] = [0xa88068, 0xa3967c, 0x6d8196, 0x565c6b];

pub(super) fn draw(layer: &mut Layer, board: &Board, motifs: &mut Motifs) {
    let mut buildings = buildings(board);
    // The tall ones go last, so that their shadows fall on their neighbours.
    buildings.sort_by_key(|wings| storeys(wings[0]));
    for wings in buildings {
        let motif = match (&wings[..], wings[0].level_of("building")) {
            ([only], Some(0)) if rng(only).chance(0.4) => Motif::Houses,
            ([_], Some(1)) => Motif::Houses,
            ([only], _) if storeys(only) <= 3 => Motif::Offices,
            _ => {
                draw_block(layer, board, &wings);
                Motif::Rooftop
            }
        };
        for wing in wings {
            layer.stamp(
                motifs.get(motif, rng(wing).below(motif.variants()), wing.climate),
                wing.center,
            );
        }
    }
    for cell in
        board.cells().iter().filter(|cell| cell.on_map && cell.feature("fuel_tank").is_some())
    {
        layer.stamp(motifs.get(Motif::FuelTanks, 0, cell.climate), cell.center);
    }
}

fn rng(cell: &Cell) -> PlaceRng {
    PlaceRng::new("building", [cell.hex.q, cell.hex.r])
}

fn storeys(cell: &Cell) -> i32 {
    cell.level_of("bldg_elev").unwrap_or(1)
}

/// The hexes of each building. Parts of different heights count as different buildings.
fn buildings<'a>(board: &'a Board<'a>) -> Vec<Vec<&'a Cell<'a>>> {
    let is_built = |cell: &Cell| cell.on_map && cell.has(Terrain::Building);
    let (mut seen, mut buildings) = (BTreeSet::new(), Vec::new());
    for first in board.cells().iter().filter(|cell| is_built(cell)) {
        let (mut wings, mut pending) = (Vec::new(), vec![first]);
        while let Some(wing) = pending.pop() {
            if is_built(wing) && storeys(wing) == storeys(first) && seen.insert(wing.hex) {
                let leads = |&side: &Direction| {
                    wing.feature("building").is_some_and(|own| own.has_exit(side))
                };
                let sides = Direction::ALL.into_iter().filter(leads);
                pending.extend(sides.filter_map(|side| board.get(wing.hex.neighbor(side))));
                wings.push(wing);
            }
        }
        buildings.extend((!wings.is_empty()).then_some(wings));
    }
    buildings
}

/// A flat roof inside a parapet, and a shadow as long as the building is tall.
fn draw_block(layer: &mut Layer, board: &Board, wings: &[&Cell]) {
    let hexes: BTreeSet<Hex> = wings.iter().map(|wing| wing.hex).collect();
    let borders = Borders::trace(&board.lattice, hexes.iter().copied(), |hex| hexes.contains(&hex));
    let scale = board.lattice.scale();
    let plan = |inset: f32, shift: Point| {
        let moved = borders
            .polygons(inset)
            .into_iter()
            .map(|corners| corners.into_iter().map(move |at| at + shift));
        moved.fold(Path::new(), Path::polygon)
    };
    let length = (4.0 + 2.6 * storeys(wings[0]).clamp(1, 10) as f32) * scale;
    for share in [1.0, 0.75, 0.5, 0.25] {
        layer.fill(plan(0.085, SUNWARD * (-length * share)), Color::SHADOW.alpha(0.14));
    }
    let class = wings[0].level_of("building").unwrap_or(1).clamp(1, 4);
    let roof = Color::rgb(ROOFS[class as usize - 1]).lit(rng(wings[0]).between(-0.1, 0.1));
    layer.shape(plan(0.085, Point::ZERO), roof.lit(0.45), Pen::new(roof.lit(-0.7), 1.2 * scale));
    layer.fill(plan(0.12, Point::ZERO), roof.lit(-0.35));
    layer.fill(plan(0.13, SUNWARD * -scale), roof);
}
