//! The land of natural maps.

use std::collections::BTreeSet;

use serde_json::json;
use terrain_hex::Terrain::{self, *};
use terrain_hex::{BattleMap, Biome, Direction, OddQ, Tile};

use crate::{around, natural};

fn share(map: &BattleMap, terrain: Terrain) -> f64 {
    mean(map.tiles().map(|tile| tile.terrain() == terrain))
}

fn mean(facts: impl Iterator<Item = bool>) -> f64 {
    let (hits, all) =
        facts.fold((0.0, 0.0), |(hits, all), fact| (hits + f64::from(fact), all + 1.0));
    hits / all
}

fn of(map: &BattleMap, terrain: Terrain) -> impl Iterator<Item = Tile<'_>> {
    map.tiles().filter(move |tile| tile.terrain() == terrain)
}

fn is_wood(tile: Tile<'_>) -> bool {
    matches!(tile.terrain(), LightWoods | HeavyWoods)
}

fn depth(tile: Tile<'_>) -> Option<i32> {
    tile.feature("water").map(|water| water.level())
}

#[test]
fn shares_are_within_two_points_of_the_weights() {
    for (&biome, seed) in Biome::ALL.iter().flat_map(|biome| [0, 1, 999].map(|seed| (biome, seed)))
    {
        let profiles =
            if seed == 1 { vec!["mech", "tracked", "wheeled", "hover"] } else { vec!["mech"] };
        let map = natural(seed, json!({"biome": biome, "size": [100, 100], "profiles": profiles}));
        for &terrain in Terrain::ALL {
            let weight = biome
                .weights()
                .iter()
                .find(|entry| entry.0 == terrain)
                .map_or(0.0, |entry| entry.1);
            let share = share(&map, terrain);
            assert!((share - weight).abs() < 0.02, "{biome} {seed}: {terrain} is {share}");
        }
    }
}

#[test]
fn the_specifications_distribution_scenarios_hold() {
    let map = |biome| natural(999, json!({"biome": biome, "size": [100, 100]}));
    let (temperate, desert) = (map("temperate"), map("desert"));
    assert!((0.55..=0.65).contains(&share(&temperate, Clear)));
    assert!((0.08..=0.12).contains(&share(&temperate, Water)));
    assert!((0.06..=0.10).contains(&share(&temperate, HeavyWoods)));
    assert!((0.45..=0.55).contains(&share(&desert, Sand)));
    assert!((0.25..=0.35).contains(&share(&desert, Rough)));
}

#[test]
fn any_weights_are_met() {
    let mut rng = terrain_core::Stream::from(1).rng();
    for seed in 0..40 {
        let mut weights = vec![(Terrain::ALL[seed % 13], 1)];
        for &terrain in
            Terrain::ALL.iter().filter(|&&terrain| seed >= 13 && terrain as usize != seed % 13)
        {
            weights.push((terrain, if rng.chance(0.4) { rng.range(1..=4u32) } else { 0 }));
        }
        let total: u32 = weights.iter().map(|entry| entry.1).sum();
        let table: std::collections::BTreeMap<_, _> = weights.iter().copied().collect();
        let settings = json!({"weights": table, "size": [60, 60], "profiles": [], "roads": 0});
        let map = natural(seed as u64, settings.clone());
        for (terrain, weight) in weights {
            let (share, wanted) = (share(&map, terrain), f64::from(weight) / f64::from(total));
            assert!((share - wanted).abs() < 0.02, "{terrain} is {share} with {settings}");
        }
    }
}

#[test]
fn a_woods_neighbour_is_a_wood_on_every_seed() {
    for (seed, size) in
        (0..150).map(|seed| (seed, [16, 17])).chain([(0, [100, 100]), (0, [32, 34])])
    {
        let map = natural(seed, json!({"size": size}));
        let woods = map.tiles().filter(|&tile| is_wood(tile));
        let cohesion = mean(woods.flat_map(|tile| around(&map, tile)).map(is_wood));
        assert!(cohesion >= 0.6, "seed {seed}: {cohesion}");
    }
}

#[test]
fn each_terrain_lies_where_it_belongs() {
    let map = natural(5, json!({"size": [64, 64]}));
    let jungle = natural(5, json!({"size": [64, 64], "biome": "jungle"}));
    let exposed = |terrain| {
        mean(of(&map, terrain).flat_map(|tile| around(&map, tile)).map(|next| !is_wood(next)))
    };
    assert!(exposed(HeavyWoods) < 0.12 && exposed(LightWoods) > 0.35);

    let by_water = |map: &BattleMap, terrain| {
        mean(of(map, terrain).map(|tile| around(map, tile).any(|next| depth(next).is_some())))
    };
    assert!(by_water(&map, Mud) > 0.8 && by_water(&map, Clear) < 0.2);
    // There is more swamp than shore, so it takes nearly all of the shore and spreads inland.
    let shares = [Swamp, LightWoods, HeavyWoods].map(|terrain| by_water(&jungle, terrain));
    assert!(shares[0] > 0.3 && shares[1] < 0.1 && shares[2] < 0.02, "{shares:?}");

    let on_slope = |terrain| {
        mean(
            of(&map, terrain)
                .map(|tile| around(&map, tile).any(|next| next.elevation != tile.elevation)),
        )
    };
    assert!(on_slope(Rough) > 0.95 && on_slope(Clear) < 0.65);
}

#[test]
fn hills_follow_their_settings() {
    let levels =
        |settings| natural(3, settings).tiles().map(|tile| tile.elevation).collect::<BTreeSet<_>>();
    assert!(levels(json!({})).into_iter().eq(0..=3));
    assert!(levels(json!({"max_level": 7, "size": [40, 40]})).into_iter().eq(0..=7));
    assert!(levels(json!({"hilliness": 0})).into_iter().eq(0..=0));
    let raised = [0.2, 0.5, 0.9].map(|hilliness| {
        mean(natural(3, json!({"hilliness": hilliness})).tiles().map(|tile| tile.elevation > 0))
    });
    assert!(raised[0] + 0.15 < raised[1] && raised[1] + 0.15 < raised[2], "{raised:?}");
}

#[test]
fn lakes_are_level_low_and_deeper_in_the_middle() {
    for (seed, biome) in (0..30).zip(["temperate", "arctic", "jungle"].into_iter().cycle()) {
        let map = natural(seed, json!({"biome": biome, "rivers": 0}));
        let mut deepest = 0;
        for tile in map.tiles() {
            let Some(own) = depth(tile) else { continue };
            let shore = around(&map, tile).filter(|&next| depth(next).is_none()).count();
            assert!(
                tile.elevation == 0 && (shore > 0 || own >= 2) && (shore < 2 || own <= 1),
                "{seed} {tile:?}"
            );
            deepest = deepest.max(own);
        }
        assert!(deepest >= 2, "seed {seed}");
    }
}

#[test]
fn a_city_has_streets_blocks_and_whole_buildings() {
    let map = natural(2, json!({"biome": "urban", "size": [32, 34]}));
    let exits = |tile: Tile<'_>| tile.feature("road").and_then(|road| road.exits()).unwrap_or(0);
    assert!(map.tiles().filter(|&tile| exits(tile).count_ones() >= 3).count() >= 15);
    assert!(
        mean(of(&map, Building).map(|tile| around(&map, tile).any(|next| exits(next) != 0))) > 0.7
    );

    let plan = |at: OddQ| {
        let tile = map.get(at).unwrap();
        let level = |name| tile.feature(name).unwrap().level();
        [level("building"), level("bldg_cf"), level("bldg_elev"), tile.elevation]
    };
    let (mut strengths, mut heights, mut joins) = (BTreeSet::new(), BTreeSet::new(), 0);
    for tile in of(&map, Building) {
        let own @ [class, strength, height, _] = plan(tile.position);
        strengths.insert((class, strength));
        heights.insert(height);
        for side in Direction::ALL.into_iter().filter(|&side| tile.features[0].has_exit(side)) {
            let next = tile.position.neighbor(side);
            assert!(
                plan(next) == own && map.get(next).unwrap().features[0].has_exit(side.opposite())
            );
            joins += 1;
        }
    }
    assert!(strengths.into_iter().eq([(1, 15), (2, 40), (3, 90), (4, 120)]));
    assert!(heights.len() >= 5 && joins > 50);
}

#[test]
fn clusters_have_their_density_and_size() {
    let rubble = |density: f64, size: u32| {
        let clusters = json!([{"terrain": "rubble", "density": density, "size": size}]);
        let map = natural(4, json!({"size": [50, 50], "clusters": clusters, "profiles": []}));
        let neighbors = of(&map, Rubble).flat_map(|tile| around(&map, tile));
        (share(&map, Rubble), mean(neighbors.map(|next| next.terrain() == Rubble)))
    };
    let [single, small, large] = [rubble(0.02, 1), rubble(0.1, 4), rubble(0.1, 30)];
    assert_eq!([single.0, small.0, large.0], [0.02, 0.1, 0.1]);
    assert!(single.1 == 0.0 && small.1 > 0.25 && large.1 > small.1 + 0.2, "{small:?} {large:?}");
}

#[test]
fn bad_settings_are_refused_by_name() {
    let cluster = json!([{"terrain": "mud", "density": 2, "size": 1}]);
    let profile =
        |key: &str| json!([{"name": "x", "max_climb": 1, "climb_cost": 1, "barred": [key]}]);
    for (settings, expected) in [
        (json!({"hilliness": 1.5}), "hilliness is 1.5, but must be from 0.0 to 1.0"),
        (json!({"max_level": 0}), "max_level is 0"),
        (json!({"rivers": -1}), "rivers is -1.0"),
        (json!({"roads": 9}), "roads is 9.0"),
        (json!({"weights": {"mud": -1}}), "weights.mud is -1.0"),
        (json!({"weights": {}}), "the sum of weights is 0"),
        (json!({"weights": {"mud": 1}, "biome": "urban"}), "biome is given"),
        (json!({"clusters": cluster}), "clusters[0].density is 2.0"),
        (json!({"symmetry": "mirror"}), "symmetry is mirror, but must be none or half-turn"),
        (
            json!({"symmetry": "half-turn", "size": [15, 17]}),
            "symmetry is half-turn, but must be none or mirror",
        ),
        (json!({"size": [2, 2], "profiles": ["mech"]}), "zones need 3 hexes from edge to edge"),
        (
            json!({"profiles": profile("watr")}),
            "profiles[0].barred is \"watr\", but must be the name of a terrain (did you mean water?)",
        ),
        (json!({"profiles": profile("water:deep")}), "a name and a level"),
    ] {
        let config = serde_json::from_value(settings).unwrap();
        let error = terrain_hex::generate(&0.into(), &config).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
