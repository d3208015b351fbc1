//! The legend: one sample hex for each terrain and level on the map.

use terrain_core::names;
use terrain_hex::{BattleMap, Feature, Hex, OddQ, Orientation, Terrain, Tile};

use super::board::{Board, terrains};
use super::levels::Levels;
use super::motifs::Motifs;
use super::palette::Climate;
use super::{extras, zones};
use crate::hex::lattice::Lattice;
use crate::scene::{Key, Layer, Point};

pub(super) fn keys(map: &BattleMap, climate: Climate, levels: &Levels, drawn: bool) -> Vec<Key> {
    let lattice = Lattice::single(Orientation::Flat);
    let mut motifs = Motifs::new(climate, lattice.scale());
    let mut present = vec![false; Terrain::ALL.len()];
    map.tiles().flat_map(terrains).for_each(|terrain| present[terrain as usize] = true);

    let mut key = |label: String, terrain: Terrain, is_afloat: bool| {
        let mut sample = Layer::default();
        if drawn && let Some(one_hex) = one_hex(terrain, is_afloat) {
            let (board, mut view) = (Board::new(&one_hex, lattice, climate), Layer::default());
            super::landscape(&mut view, &board, &Levels::of(&one_hex), &mut motifs, false);
            sample.place(view, Point::ZERO - lattice.center(Hex::ORIGIN));
        }
        lattice.key(label, climate.color(terrain), sample)
    };
    let kinds = Terrain::ALL.iter().filter(|&&terrain| present[terrain as usize]);
    let mut keys = Vec::from_iter(kinds.map(|&kind| key(names::label(kind.name()), kind, false)));
    let is_frozen =
        |tile: Tile<'_>| tile.terrain() == Terrain::Ice && tile.feature("water").is_some();
    if drawn && map.tiles().any(is_frozen) {
        keys.push(key("Ice on water".into(), Terrain::Ice, true));
    }
    keys.extend(extras::keys(map, &lattice));
    if drawn && map.scenario().is_some_and(|scenario| scenario.zone_depth(map.size()) > 0) {
        keys.push(zones::key(&lattice, climate.color(Terrain::Clear)));
    }
    if let steps @ [_, _, ..] = levels.steps() {
        keys.extend(steps.iter().map(|&level| {
            let color = levels.tinted(climate.color(Terrain::Clear), level, climate);
            lattice.key(format!("Level {level}").replace('-', "−"), color, Layer::default())
        }));
    }
    keys
}

fn one_hex(terrain: Terrain, is_afloat: bool) -> Option<BattleMap> {
    let mut map = BattleMap::from_fn([1, 1], |_| (0, terrain)).ok()?;
    if is_afloat {
        let features = [terrain, Terrain::Water].map(|terrain| Feature::new(terrain, 1));
        map.set(OddQ::new(0, 0), 0, &features).ok()?;
    }
    Some(map)
}
