//! The legend: one sample hex for each terrain and level on the map.

use terrain_core::names;
use terrain_hex::{BattleMap, Feature, Hex, OddQ, Orientation, Terrain, Tile};

use super::board::{Board, terrains};
use super::extras::Extra;
use super::levels::Levels;
use super::motifs::Motifs;
use super::palette::{Climate, Climates};
use super::{cliffs, zones};
use crate::hex::lattice::Lattice;
use crate::scene::{Color, Key, Layer, Point};

/// The entries for all that is on `map`. Unless hexes are `drawn`, they are plain colours.
pub(super) fn keys(map: &BattleMap, climate: Climate, levels: &Levels, drawn: bool) -> Vec<Key> {
    let lattice = Lattice::single(Orientation::Flat);
    let mut motifs = Motifs::new(lattice.scale());
    let mut key = |label: String, color: Color, features: &[Feature]| {
        let sample = if drawn { sample(features, climate, &mut motifs) } else { Layer::default() };
        lattice.key(label, color, sample)
    };
    let ground = climate.color(Terrain::Clear);

    let mut present = vec![false; Terrain::ALL.len()];
    map.tiles().flat_map(terrains).for_each(|terrain| present[terrain as usize] = true);
    let mut keys = Vec::new();
    for &terrain in Terrain::ALL.iter().filter(|&&terrain| present[terrain as usize]) {
        keys.push(key(names::label(terrain.name()), climate.color(terrain), &[terrain.into()]));
    }
    let is_frozen =
        |tile: Tile<'_>| tile.terrain() == Terrain::Ice && tile.feature("water").is_some();
    if drawn && map.tiles().any(is_frozen) {
        let features = [Terrain::Ice, Terrain::Water].map(Feature::from);
        keys.push(key("Ice on water".into(), climate.color(Terrain::Ice), &features));
    }
    for extra in Extra::drawn_on(map).into_iter().filter(|it| drawn || it.color().is_some()) {
        let feature = extra.example();
        let under = if feature.name() == "rapids" { Terrain::Water } else { Terrain::Clear };
        keys.push(key(
            extra.label.into(),
            extra.color().unwrap_or(ground),
            &[under.into(), feature],
        ));
    }
    if drawn {
        keys.extend(cliffs::key(map, &lattice, ground));
    }
    if drawn && map.scenario().is_some_and(|scenario| scenario.zone_depth(map.size()) > 0) {
        keys.push(zones::key(&lattice, ground));
    }
    if let steps @ [_, _, ..] = &levels.samples()[..] {
        keys.extend(steps.iter().map(|&level| {
            let color = levels.tinted(ground, level, climate);
            lattice.key(format!("Level {level}").replace('-', "−"), color, Layer::default())
        }));
    }
    keys
}

/// One full-sized hex with `features` among more of its like, centred on the origin.
pub(super) fn sample(features: &[Feature], climate: Climate, motifs: &mut Motifs) -> Layer {
    let mut map = BattleMap::from_fn([1, 1], |_| (0, Terrain::Clear)).expect("the size is allowed");
    map.set(OddQ::new(0, 0), 0, features).expect("it is the map's one hex");
    let lattice = Lattice::single(Orientation::Flat);
    let (board, mut view) = (Board::new(&map, lattice, Climates::only(climate)), Layer::default());
    super::landscape(&mut view, &board, &Levels::of(&map), motifs);
    let mut sample = Layer::default();
    sample.place(view, Point::ZERO - lattice.center(Hex::ORIGIN));
    sample
}
