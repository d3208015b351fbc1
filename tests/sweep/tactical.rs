//! Tactical battle maps: every layout in every biome is playable, and about equal for both sides.

use std::ops::Range;

use terrain_hex::{BattleMap, Biome, Deployment, Layout, Terrain, Tile};
use terrain_kit::World;

use crate::hex::{VARIANTS, spill, sweep_with};

/// Each is tried besides those of the natural style.
const OWN_VARIANTS: [&str; 3] = [
    "seamless = true",
    "seamless = true\nrivers = 1\nroads = 2\nprofiles = 'mech,tracked'",
    "size = '16x34'\ndeployment = 'west-east'\nprofiles = 'mech,hover'",
];

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let variants = [&VARIANTS[..], &OWN_VARIANTS].concat();
    // The three counts have no common factor, so the seeds go through every combination.
    let recipe = |seed: u64| {
        let (layout, biome) = (nth(Layout::ALL, seed), nth(Biome::ALL, seed));
        format!(
            "kind = 'hex'\nstyle = 'tactical'\nlayout = '{layout}'\nbiome = '{biome}'\n{}",
            nth(&variants, seed)
        )
    };
    sweep_with(seeds, recipe, flaws)
}

fn nth<T: Copy>(items: &[T], seed: u64) -> T {
    items[seed as usize % items.len()]
}

fn flaws(world: &World) -> Vec<String> {
    let Ok(map) = world.battle_map() else { return vec!["it is no battle map".into()] };
    let mut levels = Vec::from_iter(map.tiles().map(|tile| tile.elevation));
    levels.sort_unstable();
    let hides = |tile: Tile<'_>| {
        [Terrain::LightWoods, Terrain::HeavyWoods, Terrain::Building].contains(&tile.terrain())
            || tile.feature("jungle").or(tile.feature("fuel_tank")).is_some()
    };
    let cover = imbalance(map, "cover", |tile| hides(tile).into());
    let high =
        imbalance(map, "high ground", |tile| (tile.elevation - levels[levels.len() / 2]).max(0));
    [cover, high, spill(map)].into_iter().flatten().collect()
}

/// A flaw if one half has over a fifth less `worth` than the other, and that is more than a trifle.
fn imbalance(map: &BattleMap, name: &str, worth: impl Fn(Tile<'_>) -> i32) -> Option<String> {
    let axis = usize::from(map.scenario()?.deployment == Deployment::NorthSouth);
    let (length, place) = (map.size()[axis] as i32, |tile: &Tile<'_>| {
        [tile.position.column, tile.position.row][axis]
    });
    let sum = |lines: Range<i32>| {
        map.tiles().filter(|it| lines.contains(&place(it))).map(&worth).sum::<i32>()
    };
    let (first, second) = (sum(0..length / 2), sum(length - length / 2..length));
    let allowed = (first.max(second) / 5).max(3).max(map.tiles().len() as i32 / 200);
    ((first - second).abs() > allowed).then(|| format!("{name} is {first} against {second}"))
}
