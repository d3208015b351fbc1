//! The rivers, roads and bridges of natural maps.

use std::collections::BTreeSet;

use serde_json::json;
use terrain_hex::{
    BattleMap, Biome, Direction, Feature, Movement, MovementProfile, OddQ, Stand, Terrain, Tile,
};

use crate::{around, natural};

fn is_water(tile: Tile<'_>) -> bool {
    tile.feature("water").is_some()
}

fn way(tile: Tile<'_>) -> Option<&Feature> {
    tile.feature("road").or(tile.feature("bridge"))
}

/// Whether `steps` lead from some hex of an edge to the opposite edge, or to a `goal`.
fn crosses<'a>(
    map: &'a BattleMap,
    steps: impl Fn(Tile<'a>) -> Vec<Tile<'a>>,
    goal: impl Fn(Tile<'a>) -> bool,
) -> bool {
    let [last_column, last_row] = map.size().map(|side| side as i32 - 1);
    let edges =
        |at: OddQ| [at.row == 0, at.column == 0, at.row == last_row, at.column == last_column];
    (0..4).any(|edge| {
        let mut pending: Vec<_> = map.tiles().filter(|tile| edges(tile.position)[edge]).collect();
        let mut seen = BTreeSet::new();
        while let Some(tile) = pending.pop() {
            if seen.insert(tile.position) {
                pending.extend(steps(tile));
            }
        }
        seen.into_iter().any(|at| edges(at)[(edge + 2) % 4] || goal(map.get(at).unwrap()))
    })
}

#[test]
fn rivers_run_downhill_to_an_edge_or_a_lake_and_never_spill() {
    let mut falls = 0;
    for seed in 0..60 {
        // A desert has no lakes, so all its water is river.
        let biome = ["desert", "temperate"][seed as usize % 2];
        let settings = json!({"biome": biome, "rivers": 1 + seed % 3, "hilliness": 0.8, "size": [24, 22], "roads": 2});
        let map = natural(seed, settings);
        let downstream = |tile: Tile<'_>| {
            let is_below = |&next: &Tile<'_>| {
                is_water(tile) && is_water(next) && next.elevation <= tile.elevation
            };
            around(&map, map.get(tile.position).unwrap()).filter(is_below).collect()
        };
        let is_lake = |tile| around(&map, tile).filter(|&next| is_water(next)).count() == 6;
        assert!(crosses(&map, downstream, is_lake), "seed {seed}");
        for tile in map.tiles().filter(|&tile| is_water(tile)) {
            let mut lower =
                around(&map, tile).filter(|next| next.elevation < tile.elevation).peekable();
            falls += usize::from(lower.peek().is_some());
            assert!(lower.all(is_water), "seed {seed}: {tile:?}");
        }
    }
    assert!(falls >= 10, "{falls}");
}

#[test]
fn roads_cross_the_map_and_can_be_driven_both_ways() {
    let mut bridges = 0;
    for (seed, &biome) in (0..100).zip(Biome::ALL.iter().cycle()) {
        let symmetry = ["none", "none", "half-turn", "mirror"][seed as usize % 4];
        let map = natural(
            seed,
            json!({
                "biome": biome, "roads": 1 + seed % 3, "rivers": 1, "hilliness": 0.7, "max_level": 5,
                "symmetry": symmetry, "size": [if symmetry == "mirror" { 17 } else { 16 }, 16 + seed % 7],
            }),
        );
        let onward = |tile: Tile<'_>| -> Vec<_> {
            let sides = Direction::ALL
                .into_iter()
                .filter(|&side| way(tile).is_some_and(|way| way.has_exit(side)));
            sides.filter_map(|side| map.get(tile.position.neighbor(side))).collect()
        };
        assert!(crosses(&map, onward, |_| false), "seed {seed}");

        let stand = |tile: Tile<'_>| {
            if is_water(tile) { Stand::Bridge(tile.position) } else { Stand::Ground(tile.position) }
        };
        let surface =
            |tile: Tile<'_>| tile.elevation + tile.feature("bridge_elev").map_or(0, Feature::level);
        let trucks = Movement::new(&map, &MovementProfile::wheeled());
        for (tile, next) in
            map.tiles().flat_map(|tile| onward(tile).into_iter().map(move |next| (tile, next)))
        {
            assert!(
                trucks.steps(stand(tile)).iter().any(|step| step.0 == stand(next)),
                "seed {seed}: {tile:?}"
            );
            assert!(onward(next).contains(&tile), "seed {seed}: {tile:?}");
            if is_water(tile) {
                assert!(
                    tile.feature("bridge_cf").unwrap().level() >= 100
                        && tile.feature("road").is_none()
                );
                assert!(surface(tile) == surface(next) && surface(tile) >= tile.elevation);
                bridges += 1;
            }
        }
    }
    assert!(bridges > 100, "{bridges}");
}

#[test]
fn roads_follow_easy_ground() {
    let maps: Vec<_> =
        (0..20).map(|seed| natural(seed, json!({"roads": 1, "size": [32, 34]}))).collect();
    let paved: Vec<_> =
        maps.iter().flat_map(BattleMap::tiles).filter(|&tile| way(tile).is_some()).collect();
    let easy =
        paved.iter().filter(|tile| tile.terrain() == Terrain::Clear && tile.elevation <= 1).count();
    assert!(easy * 100 > paved.len() * 75, "{easy} of {}", paved.len());
}

#[test]
fn there_are_as_many_as_are_asked_for() {
    let count = |seed, setting: &str, value: f64, counts: fn(Tile<'_>) -> bool| {
        let mut settings = json!({"biome": "desert", "size": [40, 40], "rivers": 0, "roads": 0});
        settings[setting] = value.into();
        natural(seed, settings).tiles().filter(|&tile| counts(tile)).count()
    };
    let is_road: fn(Tile<'_>) -> bool = |tile| way(tile).is_some();
    for (setting, counts) in [("roads", is_road), ("rivers", is_water)] {
        let lengths = [0.0, 1.0, 4.0].map(|value| count(1, setting, value, counts));
        assert!(lengths[0] == 0 && lengths[1] >= 40 && lengths[2] > 2 * lengths[1], "{lengths:?}");
        let present = (0..24).filter(|&seed| count(seed, setting, 0.5, counts) > 0).count();
        assert!((6..=18).contains(&present), "{setting}: {present}");
    }
}
