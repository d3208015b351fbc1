//! Each layout has what it is named for.

use serde_json::json;
use terrain_hex::{BattleMap, Direction, Layout, Movement, MovementProfile, OddQ, Stand, Tile};

use super::{count, has, patches, tactical};
use crate::around;

const MIDDLE: OddQ = OddQ::new(8, 8);

/// Whether a sheet of 16x17 hexes has the marks of `layout`.
fn has_marks(map: &BattleMap, layout: Layout) -> bool {
    let named = |name: &str| count(map, |tile| has(tile, name));
    let above = |level| count(map, |tile| tile.elevation > level);
    let steep =
        count(map, |tile| around(map, tile).any(|foot| foot.elevation + 2 <= tile.elevation));
    let largest = |belongs: &dyn Fn(Tile<'_>) -> bool| {
        patches(map, belongs).into_iter().next().unwrap_or_default()
    };
    let water = largest(&|tile| has(tile, "water"));
    let storeys =
        Vec::from_iter(map.tiles().filter_map(|it| Some(it.feature("bldg_elev")?.level())));
    match layout {
        Layout::OpenGround => above(0) < 75 && above(2) == 0 && named("building") == 0,
        Layout::RollingHills => above(0) >= 55 && above(1) >= 10,
        Layout::RiverValley => crosses(&water) && above(0) >= 70,
        Layout::Lake => water.len() >= 20 && !crosses(&water),
        Layout::Coast => named("water") >= 40 && named("sand") >= 5 && steep > 0,
        Layout::Canyon => {
            crosses(&largest(&|tile| tile.elevation == 0)) && above(2) >= 90 && steep >= 15
        }
        Layout::MountainPass => {
            let peaks = |columns: std::ops::Range<i32>| {
                count(map, |it| it.elevation >= 4 && columns.contains(&it.position.column))
            };
            peaks(0..8) > 0 && peaks(8..16) > 0 && map.get(MIDDLE).unwrap().elevation <= 3
        }
        Layout::Mesas => patches(map, |tile| tile.elevation >= 2).len() >= 3 && steep >= 20,
        Layout::Craters => largest(&|tile| tile.elevation < 0).len() >= 15 && above(0) >= 20,
        Layout::Farmland => named("planted_fields") >= 30 && !storeys.is_empty(),
        Layout::Village => (7..45).contains(&storeys.len()) && named("road") >= 20,
        Layout::City => {
            storeys.len() >= 35
                && storeys.iter().any(|&it| it <= 2)
                && storeys.iter().any(|&it| it >= 4)
        }
        Layout::WalledBase => {
            storeys.len() >= 28 && named("fortified") >= 2 && named("fuel_tank") > 0
        }
        _ => false,
    }
}

fn crosses(hexes: &[OddQ]) -> bool {
    let spans = |axis: fn(&OddQ) -> i32, last| {
        [0, last].iter().all(|&end| hexes.iter().any(|at| axis(at) == end))
    };
    spans(|at| at.column, 15) || spans(|at| at.row, 16)
}

#[test]
fn each_layout_has_its_marks() {
    let mut lacking = Vec::new();
    for &layout in Layout::ALL {
        let lacks = |&seed: &u64| !has_marks(&tactical(seed, json!({"layout": layout})), layout);
        lacking.extend((0..40).filter(lacks).map(|seed| (layout, seed)));
    }
    assert_eq!(lacking, []);
}

#[test]
fn no_avenue_runs_straight_from_edge_to_edge() {
    for (seed, size) in (0..60).zip([[16, 17], [32, 17], [32, 34]].into_iter().cycle()) {
        let map = tactical(seed, json!({"layout": "city", "size": size}));
        let runs_on = |column, row| {
            let road = map.get(OddQ::new(column, row)).and_then(|tile| tile.feature("road"));
            road.is_some_and(|road| road.has_exit(Direction::South))
        };
        assert!(
            !(0..size[0]).any(|column| (0..size[1] - 1).all(|row| runs_on(column, row))),
            "seed {seed}"
        );
    }
}

#[test]
fn a_mech_can_climb_out_of_a_canyon_and_on_to_every_large_mesa() {
    for (layout, seed) in
        ["canyon", "mesas"].into_iter().flat_map(|it| (0..30).map(move |seed| (it, seed)))
    {
        let map = tactical(seed, json!({"layout": layout}));
        let mech = Movement::new(&map, &MovementProfile::mech());
        let floor = patches(&map, |tile| tile.elevation == 0)[0][0];
        for top in patches(&map, |tile| tile.elevation >= 3).iter().filter(|top| top.len() >= 12) {
            let is_reached = |&at| mech.path(Stand::Ground(floor), Stand::Ground(at)).is_some();
            assert!(top.iter().any(is_reached), "{layout} {seed}: {}", top[0]);
        }
    }
}
