//! MegaMek's terrains that we do not generate. Each gets a word, and most a colour.

use terrain_core::names;
use terrain_hex::{BattleMap, Feature};

use super::board::{Board, Spot};
use crate::hex::lattice::Lattice;
use crate::scene::{Color, Key, Layer};

/// Each name, its word, and the colour of the ground under it.
const EXTRAS: [(&str, &str, Option<u32>); 14] = [
    ("planted_fields", "FIELDS", Some(0xcdb95e)),
    ("tundra", "TUNDRA", Some(0xa9ab8d)),
    ("heavy_industrial", "INDUSTRY", Some(0x77706a)),
    ("magma", "MAGMA", Some(0xc8542a)),
    ("hazardous_liquid", "HAZARD", Some(0xa3c13a)),
    ("impassable", "BLOCKED", Some(0x55505a)),
    ("space", "SPACE", Some(0x34344c)),
    ("jungle", "JUNGLE", None),
    ("rapids", "RAPIDS", None),
    ("geyser", "GEYSER", None),
    ("fire", "FIRE", None),
    ("smoke", "SMOKE", None),
    ("fortified", "FORTIFIED", None),
    ("elevator", "ELEVATOR", None),
];

fn colored() -> impl Iterator<Item = (&'static str, Color)> {
    EXTRAS.into_iter().filter_map(|(name, _, color)| Some((name, Color::rgb(color?))))
}

pub(super) fn word(feature: &Feature) -> Option<&'static str> {
    EXTRAS.iter().find(|(name, ..)| *name == feature.name()).map(|&(_, word, _)| word)
}

pub(super) fn hides_ground(spot: &Spot) -> bool {
    spot.features.len() > 1 && colored().any(|(name, _)| spot.feature(name).is_some())
}

pub(super) fn tint(layer: &mut Layer, board: &Board) {
    for (name, color) in colored() {
        let region = board.region(|spot| spot.feature(name).is_some()).built();
        layer.fill(region.grown(-board.lattice.scale()), color.alpha(0.9));
    }
}

pub(super) fn keys(map: &BattleMap, lattice: &Lattice) -> Vec<Key> {
    let mut names: Vec<&str> = Vec::new();
    let features = map.tiles().flat_map(|tile| tile.features);
    for feature in features.filter(|feature| feature.terrain().is_none()) {
        if word(feature).is_some() && !names.contains(&feature.name()) {
            names.push(feature.name());
        }
    }
    let present = colored().filter(|(name, _)| names.contains(name));
    present.map(|(name, color)| lattice.key(names::label(name), color, Layer::default())).collect()
}
