//! Line of sight, a rule at a time.

use terrain_hex::Terrain::*;
use terrain_hex::{BattleMap, Feature, OddQ};

use crate::play::column;

const MECH: u32 = 2;
const VEHICLE: u32 = 1;

/// Whether units of these heights see each other from the ends of a level column.
fn sees(heights: [u32; 2], hexes: &[&[Feature]]) -> bool {
    let map = column(&Vec::from_iter(hexes.iter().map(|features| (0, features.to_vec()))));
    let north = (OddQ::new(0, 0), heights[0]);
    let south = (OddQ::new(0, hexes.len() as i32 - 1), heights[1]);
    assert_eq!(map.line_of_sight(north, south), map.line_of_sight(south, north));
    map.line_of_sight(north, south)
}

/// The fewest hexes of `features` that hide two units of `height`, if eight or fewer do.
fn hexes_to_block(height: u32, features: &[Feature]) -> Option<usize> {
    (1..=8).find(|&count| {
        !sees([height; 2], &[vec![&[][..]], vec![features; count], vec![&[]]].concat())
    })
}

#[test]
fn each_sort_of_cover_blocks_at_its_own_depth_and_height() {
    let named = Feature::named;
    for (features, mechs, vehicles) in [
        (vec![LightWoods.into()], Some(3), Some(3)),
        (vec![HeavyWoods.into(), named("foliage_elev", 1)], None, Some(2)),
        (vec![named("jungle", 3)], Some(1), Some(1)),
        (vec![named("smoke", 1)], Some(3), Some(3)),
        (vec![named("smoke", 2)], Some(2), Some(2)),
        (vec![named("smoke", 4)], Some(3), Some(3)),
        (vec![LightWoods.into(), named("smoke", 2)], Some(1), Some(1)),
        (vec![named("fuel_tank", 1), named("fuel_tank_elev", 1)], None, Some(1)),
        (vec![named("fuel_tank", 1), named("fuel_tank_elev", 2)], Some(1), Some(1)),
        (vec![named("heavy_industrial", 1)], None, Some(3)),
        (vec![named("heavy_industrial", 5)], Some(3), Some(3)),
        (vec![named("planted_fields", 1)], None, Some(6)),
        (vec![named("screen", 1)], Some(1), Some(1)),
        (vec![named("bridge", 1), named("bridge_elev", 2)], None, None),
    ] {
        let found = [MECH, VEHICLE].map(|height| hexes_to_block(height, &features));
        assert_eq!(found, [mechs, vehicles], "{features:?}");
    }
}

#[test]
fn ultra_heavy_woods_are_three_levels_tall() {
    assert_eq!(hexes_to_block(3, &[Feature::new(HeavyWoods, 1)]), Some(1));
    assert_eq!(hexes_to_block(3, &[HeavyWoods.into()]), None);
}

#[test]
fn a_hovercraft_floats_and_a_submerged_mech_sees_only_through_water() {
    let [ford, shallow, deep] = [0, 1, 2].map(|depth| [Feature::new(Water, depth)]);
    let frozen = [Ice.into(), Feature::new(Water, 3)];
    assert!(sees([VEHICLE, VEHICLE], &[&deep, &[], &[]]));
    assert!(sees([MECH, VEHICLE], &[&shallow, &[], &[]]));
    assert!(sees([MECH, MECH], &[&frozen, &[], &[]]));
    assert!(!sees([MECH, MECH], &[&deep, &[]]));
    assert!(sees([MECH, MECH], &[&deep, &shallow, &deep]));
    assert!(sees([MECH, VEHICLE], &[&deep, &deep, &deep]));
    for between in [&ford[..], &[]] {
        assert!(!sees([MECH, MECH], &[&deep, &deep, between, &deep, &shallow]));
    }
}

#[test]
fn a_hex_whose_corner_the_line_clips_is_in_the_way() {
    let (from, to) = (OddQ::new(0, 0), OddQ::new(3, 2));
    let is_hidden_by = |wall: OddQ| {
        let map = BattleMap::from_fn([4, 4], |at| (5 * i32::from(at == wall), Clear)).unwrap();
        !map.line_of_sight((from, MECH), (to, MECH))
    };
    let hexes = (0..4).flat_map(|column| (0..4).map(move |row| OddQ::new(column, row)));
    let walls = Vec::from_iter(hexes.filter(|&at| at != from && at != to && is_hidden_by(at)));
    // Four steps have three hexes between their ends, but the line passes through four.
    assert_eq!(from.distance(to), 4);
    assert_eq!(walls, [(1, 0), (1, 1), (2, 1), (2, 2)].map(|(column, row)| OddQ::new(column, row)));
}
