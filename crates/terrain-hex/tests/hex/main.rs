//! The crate as a user sees it. One binary, because linking costs more than these tests.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod classic;
mod coords;
mod cut;
mod heightmap;
mod land;
mod play;
mod reference;
mod rules;
mod settings;
mod sight;
mod storage;
mod table;
mod tactical;
mod ways;

use terrain_hex::{BattleMap, Biome, Heightmap, HexConfig, Style, Tile, generate};

fn battle_map(style: Style, biome: Biome, size: [u32; 2], seed: u64) -> BattleMap {
    let mut config = HexConfig::new(style);
    (config.biome, config.size) = (Some(biome), Some(size));
    generate(&seed.into(), &config).unwrap().into_battle_map().unwrap()
}

fn natural(seed: u64, settings: serde_json::Value) -> BattleMap {
    let config = serde_json::from_value(settings).unwrap();
    generate(&seed.into(), &config).unwrap().into_battle_map().unwrap()
}

fn around<'a>(map: &'a BattleMap, tile: Tile<'_>) -> impl Iterator<Item = Tile<'a>> + use<'a> {
    tile.position.neighbors().into_iter().filter_map(|at| map.get(at))
}

fn heightmap(seed: u64, change: impl FnOnce(&mut HexConfig)) -> Heightmap {
    let mut config = HexConfig::new(Style::Heightmap);
    change(&mut config);
    generate(&seed.into(), &config).unwrap().into_heightmap().unwrap()
}

/// Each row as text: a letter for the terrain and a digit for the elevation of each hex.
fn rows(map: &BattleMap) -> Vec<String> {
    let letters = b".wW~rmsnipBuz";
    let hexes: Vec<String> = map
        .tiles()
        .map(|tile| format!("{}{}", char::from(letters[tile.terrain() as usize]), tile.elevation))
        .collect();
    hexes.chunks(map.size()[0] as usize).map(|row| row.join(" ")).collect()
}
