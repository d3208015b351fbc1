//! Hex boards and battlefields, given as plain data.

use terrain_validate::{
    Battlefield, Board, BoardHex, BoardTerrain, Severity, check_battlefield, check_board,
};

/// A column of two hexes: a clear one, and under it one with these terrains. Each leads north.
struct Column<'a>(&'a [(&'a str, i32)]);

impl Board for Column<'_> {
    fn size(&self) -> [u32; 2] {
        [1, 2]
    }

    fn hex(&self, [_, row]: [u32; 2]) -> BoardHex<'_> {
        let terrains = self.0.iter().filter(|_| row == 1);
        let terrains = terrains.map(|&(name, level)| BoardTerrain { name, level, exits: Some(1) });
        BoardHex { level: 0, terrains: terrains.collect() }
    }
}

fn findings(terrains: &[(&str, i32)]) -> Vec<(&'static str, Severity)> {
    check_board(&Column(terrains)).iter().map(|it| (it.rule, it.severity)).collect()
}

#[test]
fn what_megamek_takes_has_no_findings() {
    for name in ["elevator", "solaris_elevator", "industrial_elevator", "ultra_sublevel"] {
        assert_eq!(findings(&[(name, -2)]), [], "{name}");
    }
    assert_eq!(
        findings(&[("building", 6), ("bldg_cf", 9), ("bldg_elev", 1), ("bldg_fluff", 3)]),
        []
    );
}

#[test]
fn a_detail_of_a_building_needs_the_building() {
    for name in ["fluff", "class", "armor", "basement_type", "base_collapsed"] {
        let found = findings(&[(&format!("bldg_{name}"), 1)]);
        assert_eq!(found, [("structure-incomplete", Severity::Error)], "{name}");
    }
}

#[test]
fn only_what_stops_a_board_from_loading_is_an_error() {
    assert_eq!(findings(&[("swamp", 0)]), [("terrain-level", Severity::Error)]);
    assert_eq!(findings(&[("wods", 1)]), [("terrain-unknown", Severity::Warning)]);
    let roof = [("bridge", 1), ("bridge_cf", 80), ("bridge_elev", 2)];
    assert_eq!(findings(&roof), [("bridge-approach", Severity::Note)]);
}

#[test]
fn a_huge_count_of_nodes_costs_nothing_until_they_are_reached() {
    const STRIDE: u32 = 1_000_000_000;
    let field = Battlefield::new(u32::MAX, [vec![vec![0]], vec![vec![4 * STRIDE]]], vec![STRIDE]);
    let standing = check_battlefield(&field, |node| {
        vec![(node.saturating_sub(STRIDE), 1), (node.saturating_add(STRIDE), 1)]
    });
    assert_eq!(standing.cost, [Some(1), Some(3)]);
    let unfair = &standing.findings[0];
    assert_eq!((unfair.rule, unfair.severity), ("unfair-start", Severity::Warning));
}

#[test]
fn a_one_way_field_says_which_side_is_stuck() {
    let field = Battlefield::new(3, [vec![vec![0]], vec![vec![2]]], vec![1]);
    let cut_off = &check_battlefield(&field, |node| vec![(node + 1, 1)]).findings[0];
    assert_eq!((cut_off.rule, cut_off.severity), ("zones-cut-off", Severity::Error));
    assert_eq!(cut_off.message, "unit: no way leads from the second zone to the first");
}
