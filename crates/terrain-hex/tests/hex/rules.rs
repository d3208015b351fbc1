//! The rules of movement that only other people's boards need, and the search for a way.

use std::collections::BTreeMap;

use serde_json::json;
use terrain_hex::Terrain::*;
use terrain_hex::{BattleMap, Feature, Movement, MovementProfile, OddQ, Stand};

use crate::natural;
use crate::play::{PROFILES, column, costs, ground};

const DECK: Stand = Stand::Bridge(OddQ::new(0, 1));
const NORTH_AND_SOUTH: i32 = 9;
const EAST_AND_WEST: i32 = 36;

fn clear(level: i32) -> (i32, Vec<Feature>) {
    (level, vec![Clear.into()])
}

fn bridge(over: Feature, exits: i32, height: i32) -> (i32, Vec<Feature>) {
    let bridge = Feature::named("bridge", 2).with_exits(exits);
    (0, vec![over, bridge, Feature::named("bridge_elev", height)])
}

#[test]
fn rare_terrains_cost_what_megamek_charges() {
    for (name, level, expected) in [
        ("ultra_sublevel", 0, [0, 0, 0, 0]),
        ("space", 1, [0, 0, 0, 0]),
        ("magma", 1, [1, 1, 0, 1]),
        ("magma", 2, [0, 0, 0, 0]),
        ("black_ice", 1, [2, 2, 2, 1]),
        ("geyser", 1, [1, 1, 1, 1]),
        ("geyser", 2, [2, 2, 0, 2]),
        ("jungle", 1, [3, 0, 0, 0]),
        ("heavy_industrial", 3, [2, 1, 1, 1]),
    ] {
        let map = column(&[clear(0), (0, vec![Clear.into(), Feature::named(name, level)])]);
        assert_eq!(costs(&map, ground(0), ground(1)), expected, "{name}:{level}");
    }
}

#[test]
fn a_pit_is_crossed_by_a_bridge_but_not_by_a_road() {
    let (pit, road) = (Feature::named("ultra_sublevel", 0), Feature::named("road", 1));
    let map = column(&[(0, vec![road.clone()]), (0, vec![pit.clone(), road])]);
    assert_eq!(costs(&map, ground(0), ground(1)), [0; 4]);
    let map = column(&[clear(0), bridge(pit, NORTH_AND_SOUTH, 0)]);
    assert_eq!((costs(&map, ground(0), DECK), costs(&map, DECK, ground(0))), ([1; 4], [1; 4]));
}

#[test]
fn vehicles_go_down_a_cliff_but_up_it_only_by_road() {
    let map = |exits, road: &[Feature]| {
        let top = [&[Feature::named("cliff_top", 1).with_exits(exits)], road].concat();
        column(&[clear(1), (1, top), (0, road.to_vec())])
    };
    let sheer = map(8, &[]);
    assert_eq!(costs(&sheer, ground(2), ground(1)), [2, 0, 0, 0]);
    assert_eq!(costs(&sheer, ground(1), ground(2)), [2, 3, 3, 3]);
    assert_eq!(costs(&sheer, ground(0), ground(1)), [1; 4]);
    assert_eq!(costs(&map(1, &[]), ground(2), ground(1)), [2, 3, 3, 3]);
    assert_eq!(costs(&map(8, &[Feature::named("road", 1)]), ground(2), ground(1)), [2, 3, 3, 3]);

    let climber = MovementProfile::tracked().with_cost("cliff_top", 4);
    assert_eq!(Movement::new(&sheer, &climber).steps(ground(2)), [(ground(1), 7)]);
}

#[test]
fn a_bridge_is_mounted_over_its_side_by_those_who_could_enter_its_water() {
    let map = column(&[clear(0), bridge(Water.into(), EAST_AND_WEST, 0), (0, vec![Water.into()])]);
    assert_eq!(costs(&map, ground(0), DECK), [2, 0, 0, 1]);
    assert_eq!(costs(&map, DECK, ground(0)), [1, 0, 0, 1]);
    assert_eq!(costs(&map, ground(2), DECK), [3, 0, 0, 1]);
    assert_eq!(costs(&map, DECK, ground(2)), [0, 0, 0, 1]);
    // A mech may wade in under it, and leave by the bank.
    assert_eq!(costs(&map, ground(2), ground(1)), [2, 0, 0, 0]);
    assert_eq!(costs(&map, ground(1), ground(0))[0], 2);
    assert_eq!(costs(&map, ground(1), ground(2))[0], 0);

    for name in PROFILES {
        let movement = Movement::by_bridge_exits(&map, &name.parse().unwrap());
        assert_eq!([ground(0), DECK, ground(2)].map(|from| movement.steps(from)), [[], [], []]);
    }
}

#[test]
fn a_unit_passes_under_a_bridge_that_is_as_high_as_itself() {
    for (height, expected) in [(0, [0; 4]), (1, [0, 1, 1, 1]), (2, [1; 4])] {
        let map = column(&[clear(0), bridge(Clear.into(), EAST_AND_WEST, height)]);
        assert_eq!(costs(&map, ground(0), ground(1)), expected, "{height}");
    }
}

#[test]
fn pavement_is_a_road_whatever_lies_on_it_unless_the_board_parts_them() {
    let icy = (0, vec![Pavement.into(), Feature::named("black_ice", 1)]);
    let wooded_road = (0, vec![HeavyWoods.into(), Feature::named("road", 1)]);
    let mut map = column(&[icy.clone(), icy, wooded_road]);
    assert_eq!(costs(&map, ground(0), ground(1)), [1; 4]);
    assert_eq!(costs(&map, ground(1), ground(2)), [1; 4]);
    map.notes_mut().options.insert("exit_roads_to_pavement".into(), "false".into());
    assert_eq!(costs(&map, ground(1), ground(2)), [3, 0, 0, 0]);
}

/// The cost of every place from `start`, by relaxing steps until nothing improves.
fn all_costs(movement: &Movement, start: Stand) -> BTreeMap<Stand, u32> {
    let (mut best, mut pending) = (BTreeMap::from([(start, 0)]), vec![start]);
    while let Some(from) = pending.pop() {
        for (to, step) in movement.steps(from) {
            let cost = best[&from] + step;
            if best.get(&to).is_none_or(|&known| cost < known) {
                best.insert(to, cost);
                pending.push(to);
            }
        }
    }
    best
}

#[test]
fn a_path_is_made_of_steps_and_none_is_cheaper() {
    let (mut found, mut missing) = (0, 0);
    for (seed, name) in (0..8).zip(PROFILES.iter().cycle()) {
        let map = natural(seed, json!({"size": [10, 9], "rivers": 1, "roads": 1, "max_level": 8}));
        let movement = Movement::new(&map, &name.parse().unwrap());
        let stands = Vec::from_iter(map.tiles().flat_map(|tile| movement.stands(tile.position)));
        let start = stands[7 * seed as usize];
        let expected = all_costs(&movement, start);
        for &goal in &stands {
            let path = movement.path(start, goal);
            assert_eq!(path.as_ref().map(|path| path.1), expected.get(&goal).copied());
            let Some((way, cost)) = path else {
                missing += 1;
                continue;
            };
            let step = |pair: &[Stand]| {
                movement.steps(pair[0]).into_iter().find(|step| step.0 == pair[1]).unwrap().1
            };
            assert_eq!((way[0], way[way.len() - 1]), (start, goal));
            assert_eq!(way.windows(2).map(step).sum::<u32>(), cost);
            found += 1;
        }
    }
    assert!(found > 300 && missing > 0, "{found} {missing}");
}

#[test]
fn no_path_starts_or_ends_where_the_unit_cannot_be() {
    let map = BattleMap::from_fn([1, 2], |at| (0, [Clear, Building][at.row as usize])).unwrap();
    let movement = Movement::new(&map, &MovementProfile::mech());
    assert_eq!(movement.path(ground(0), ground(0)), Some((vec![ground(0)], 0)));
    for nowhere in [ground(1), ground(-1), ground(i32::MAX), DECK] {
        assert_eq!(movement.path(ground(0), nowhere), None);
        assert_eq!(movement.path(nowhere, nowhere), None);
    }
}
