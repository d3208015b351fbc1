//! Natural battle maps: all biomes are playable at several sizes, and keep their shares and patches.

use std::ops::Range;

use terrain_hex::{BattleMap, Biome, HexMap, Terrain, Tile};
use terrain_kit::{Map, Settings, World};

use crate::survey::survey;

/// Each is tried with each biome.
pub(crate) const VARIANTS: [&str; 8] = [
    "",
    "size = '32x34'",
    "profiles = 'mech,tracked,wheeled,hover'",
    "size = '32x17'\nprofiles = 'mech,tracked,wheeled,hover'\nrivers = 1\nroads = 0",
    "symmetry = 'half-turn'\nprofiles = 'mech,wheeled'",
    "size = '21x18'\nsymmetry = 'mirror'\nprofiles = 'tracked,hover'",
    "hilliness = 0.9\nmax_level = 6\nrivers = 2\nroads = 2\nprofiles = 'mech,tracked'",
    "size = '100x100'",
];

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let recipe = |seed: u64| {
        let (biome, variant) = (seed as usize % Biome::ALL.len(), seed as usize / Biome::ALL.len());
        format!(
            "kind = 'hex'\nbiome = '{}'\n{}",
            Biome::ALL[biome],
            VARIANTS[variant % VARIANTS.len()]
        )
    };
    sweep_with(seeds, recipe, flaws)
}

/// The failures of a survey, and then all that `flaws` finds.
pub(crate) fn sweep_with(
    seeds: Range<u64>,
    recipe: impl Fn(u64) -> String + Sync,
    flaws: fn(&World) -> Vec<String>,
) -> Vec<String> {
    let (mut failures, flaws) = survey(seeds, recipe, flaws);
    for (seed, flaws) in flaws {
        failures.extend(flaws.into_iter().map(|flaw| format!("seed {seed}: {flaw}")));
    }
    failures
}

/// What the generator promises of the land, which is no fault in a map made by hand.
fn flaws(world: &World) -> Vec<String> {
    let (Map::Hex(HexMap::Battle(map)), Some(Settings::Hex(config))) =
        (world.map(), world.recipe().map(|recipe| &recipe.settings))
    else {
        return vec!["it is no battle map".into()];
    };
    let (biome, mut flaws) = (config.biome.unwrap_or_default(), Vec::new());
    for &(terrain, weight) in biome.weights().iter().filter(|_| map.size() == [100, 100]) {
        let share = map.tiles().filter(|tile| tile.terrain() == terrain).count() as f64 / 1e4;
        flaws.extend(((share - weight).abs() > 0.02).then(|| format!("{terrain} covers {share}")));
    }
    let is_wood =
        |tile: &Tile<'_>| matches!(tile.terrain(), Terrain::LightWoods | Terrain::HeavyWoods);
    let by_woods = Vec::from_iter(map.tiles().filter(is_wood).flat_map(|tile| around(map, tile)));
    let wooded = by_woods.iter().filter(|tile| is_wood(tile)).count();
    if biome == Biome::Temperate && wooded * 100 < by_woods.len() * 60 {
        flaws.push(format!("{wooded} of the woods' {} neighbours are woods", by_woods.len()));
    }
    flaws.extend(spill(map));
    flaws
}

/// A flaw if any water lies above dry land beside it.
pub(crate) fn spill(map: &BattleMap) -> Option<String> {
    let is_water = |tile: &Tile<'_>| tile.feature("water").is_some();
    let spills = |water: &Tile<'_>| {
        around(map, *water).any(|bank| bank.elevation < water.elevation && !is_water(&bank))
    };
    map.tiles()
        .filter(is_water)
        .find(spills)
        .map(|tile| format!("water spills at {}", tile.position))
}

fn around<'a>(map: &'a BattleMap, tile: Tile<'_>) -> impl Iterator<Item = Tile<'a>> + use<'a> {
    tile.position.neighbors().into_iter().filter_map(|at| map.get(at))
}
