//! Movement, sight and the record of repairs.

use serde_json::json;
use terrain_hex::Terrain::{self, *};
use terrain_hex::{BattleMap, Feature, Movement, MovementProfile, OddQ, Remedy, Stand};

use crate::natural;

pub(crate) const PROFILES: [&str; 4] = ["mech", "tracked", "wheeled", "hover"];

/// One column of hexes, from the north.
pub(crate) fn column(hexes: &[(i32, Vec<Feature>)]) -> BattleMap {
    let mut map = BattleMap::from_fn([1, hexes.len() as u32], |_| (0, Clear)).unwrap();
    for (row, (level, features)) in (0..).zip(hexes) {
        map.set(OddQ::new(0, row), *level, features).unwrap();
    }
    map
}

/// What each profile pays for the step, or 0 if it cannot take it.
pub(crate) fn costs(map: &BattleMap, from: Stand, to: Stand) -> [u32; 4] {
    PROFILES.map(|name| {
        let steps = Movement::new(map, &name.parse().unwrap()).steps(from);
        steps.into_iter().find(|step| step.0 == to).map_or(0, |step| step.1)
    })
}

pub(crate) fn ground(row: i32) -> Stand {
    Stand::Ground(OddQ::new(0, row))
}

#[test]
fn steps_cost_what_the_rule_book_says() {
    let plain = |terrain: Terrain| vec![Feature::from(terrain)];
    let water = |depth| Feature::new(Water, depth);
    for (level, features, expected) in [
        (0, plain(Clear), [1, 1, 1, 1]),
        (1, plain(Clear), [2, 3, 3, 3]),
        (-2, plain(Clear), [3, 0, 0, 0]),
        (3, plain(Clear), [0, 0, 0, 0]),
        (0, plain(LightWoods), [2, 2, 0, 0]),
        (0, plain(HeavyWoods), [3, 0, 0, 0]),
        (0, plain(Rough), [2, 2, 0, 2]),
        (0, plain(Swamp), [2, 3, 3, 1]),
        (0, plain(Sand), [1, 1, 2, 1]),
        (0, plain(Building), [0, 0, 0, 0]),
        (0, vec![water(0)], [1, 1, 1, 1]),
        (0, vec![water(1)], [3, 0, 0, 1]),
        (0, vec![water(2)], [6, 0, 0, 1]),
        (0, vec![water(3)], [0, 0, 0, 1]),
        (0, vec![Ice.into(), water(3)], [2, 2, 2, 1]),
    ] {
        let map = column(&[(0, plain(Clear)), (level, features.clone())]);
        assert_eq!(costs(&map, ground(0), ground(1)), expected, "{level} {features:?}");
    }
}

#[test]
fn a_road_opens_barred_ground_only_along_its_exits() {
    let wooded = |exits| (0, vec![HeavyWoods.into(), Feature::named("road", 1).with_exits(exits)]);
    let map = column(&[wooded(8), wooded(1), wooded(1)]);
    assert_eq!(costs(&map, ground(0), ground(1)), [1, 1, 1, 1]);
    assert_eq!(costs(&map, ground(1), ground(2)), [3, 0, 0, 0]);
}

#[test]
fn a_bridge_is_mounted_from_its_own_height_and_passed_under_if_high() {
    let map = |height| {
        let bridge = Feature::named("bridge", 2).with_exits(9);
        let span = vec![Water.into(), bridge, Feature::named("bridge_elev", height)];
        column(&[(height, vec![Clear.into()]), (0, span), (0, vec![Clear.into()])])
    };
    let deck = Stand::Bridge(OddQ::new(0, 1));
    assert_eq!(costs(&map(2), ground(0), deck), [1, 1, 1, 1]);
    assert_eq!(costs(&map(2), ground(2), deck), [3, 0, 0, 0]);
    let under = |height| {
        Movement::new(&map(height), &MovementProfile::hover()).stands(OddQ::new(0, 1)).count() == 2
    };
    assert!(under(2) && !under(0));
}

#[test]
fn a_profile_is_stored_by_name_unless_it_is_changed() {
    let mut profile = MovementProfile::hover();
    assert_eq!(serde_json::to_value(&profile).unwrap(), "hover");
    profile.costs.insert("snow:1".into(), 4);
    let table = serde_json::to_value(&profile).unwrap();
    assert_eq!(table["costs"]["snow:1"], 4);
    assert_eq!(serde_json::from_value::<MovementProfile>(table).unwrap(), profile);
}

#[test]
fn sight_is_mutual_for_every_pair_and_height() {
    let map = natural(6, json!({"size": [9, 8], "hilliness": 0.7}));
    let units: Vec<_> =
        map.tiles().flat_map(|tile| [1, 2].map(|height| (tile.position, height))).collect();
    let mut seen = 0;
    for (a, b) in units.iter().flat_map(|&a| units.iter().map(move |&b| (a, b))) {
        assert_eq!(map.line_of_sight(a, b), map.line_of_sight(b, a), "{a:?} {b:?}");
        seen += usize::from(map.line_of_sight(a, b));
    }
    assert!((20..80).contains(&(100 * seen / units.len().pow(2))));
}

#[test]
fn a_line_along_a_side_or_the_border_is_blocked_from_either_side() {
    for (wall, row) in [([1, 0], 0), ([1, 0], 1), ([1, 1], 1)] {
        let map =
            BattleMap::from_fn([3, 2], |at| (3 * i32::from([at.column, at.row] == wall), Clear))
                .unwrap();
        assert!(
            !map.line_of_sight((OddQ::new(0, row), 2), (OddQ::new(2, row), 2)),
            "{wall:?} {row}"
        );
    }
    let sees_through = |woods: [Terrain; 2]| {
        let hexes = [Clear, woods[0], woods[1], Clear].map(|terrain| (0, vec![terrain.into()]));
        column(&hexes).line_of_sight((OddQ::new(0, 0), 2), (OddQ::new(0, 3), 2))
    };
    assert!(sees_through([LightWoods, LightWoods]) && !sees_through([LightWoods, HeavyWoods]));
}

#[test]
fn repairs_are_few_and_account_for_every_change_of_terrain() {
    let mut remedies = std::collections::BTreeSet::new();
    for seed in 0..60 {
        let biome = ["temperate", "jungle"][seed as usize % 2];
        let map = natural(seed, json!({"biome": biome, "profiles": PROFILES}));
        let repairs = &map.notes().repairs;
        remedies.extend(repairs.iter().map(|repair| repair.remedy));
        if repairs.iter().all(|repair| repair.remedy != Remedy::Redraw) {
            let raw = natural(seed, json!({"biome": biome, "profiles": []}));
            assert!(repairs.len() <= 6 * PROFILES.len() && raw.notes().repairs.is_empty());
            for (before, after) in raw.tiles().zip(map.tiles()) {
                let is_recorded =
                    repairs.iter().any(|repair| repair.hexes.contains(&after.position));
                assert!(
                    before.terrain() == after.terrain() || is_recorded,
                    "seed {seed}: {after:?}"
                );
            }
        }
    }
    // Only a board that is cut from land gets ramps.
    assert!(remedies.iter().eq(Remedy::ALL.iter().filter(|&&remedy| remedy != Remedy::Ramp)));
}

#[test]
fn a_profile_that_cannot_play_is_named() {
    let land = ["clear", "light_woods", "heavy_woods", "rough", "mud", "pavement"];
    let boat = json!({"name": "boat", "max_climb": 1, "climb_cost": 0, "barred": land});
    let config =
        serde_json::from_value(json!({"profiles": [boat], "weights": {"clear": 1}})).unwrap();
    assert_eq!(
        terrain_hex::generate(&0.into(), &config).unwrap_err().to_string(),
        "profile is \"boat\", but must be one that can play on this land: no map that was tried gave \
         both zones enough room"
    );
}

#[test]
fn a_natural_map_reads_back_with_its_scenario_and_repairs() {
    let mut map = natural(1, json!({"biome": "jungle", "profiles": PROFILES}));
    map.set(OddQ::new(0, 0), 0, &[Feature::named("moon_dust", 3).with_exits(-1)]).unwrap();
    map.set_theme(OddQ::new(0, 0), "lunar").unwrap();
    let document = serde_json::to_value(&map).unwrap();
    let dust = json!({"type": "other", "name": "moon_dust", "level": 3, "exits": -1});
    assert_eq!(document["hexes"][0]["features"][0], dust);
    assert!(!map.notes().repairs.is_empty());
    assert_eq!(serde_json::from_value::<BattleMap>(document).unwrap(), map);
}
