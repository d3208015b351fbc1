//! Seamless sheets join, whatever their seeds and layouts.

use serde_json::{Value, json};
use terrain_hex::{BattleMap, Direction, HexConfig, Layout, OddQ, Tile};

use super::{has, tactical};

/// The roads and the rivers that cross from `first` into `second`, when that lies `shift` from it.
fn crossings(first: &BattleMap, second: &BattleMap, shift: [i32; 2]) -> [usize; 2] {
    let leads = |tile: Tile<'_>, side| tile.feature("road").is_some_and(|road| road.has_exit(side));
    let mut counts = [0; 2];
    for (here, side) in first.tiles().flat_map(|tile| Direction::ALL.map(|side| (tile, side))) {
        let next = here.position.neighbor(side);
        let Some(there) = second.get(OddQ::new(next.column - shift[0], next.row - shift[1])) else {
            continue;
        };
        assert_eq!((here.elevation, there.elevation), (0, 0));
        assert_eq!(leads(here, side), leads(there, side.opposite()));
        assert!(!has(here, "building") && !has(there, "building"));
        counts[0] += usize::from(leads(here, side));
        counts[1] += usize::from(has(here, "water") && has(there, "water"));
    }
    counts
}

#[test]
fn any_two_sheets_join_on_every_edge() {
    for (size, roads, rivers) in
        [([16, 17], 1, 0), ([16, 17], 0, 1), ([20, 24], 3, 2), ([8, 9], 2, 0)]
    {
        let sheet = |(layout, seed): (&Layout, u64)| {
            let profiles = if seed % 3 == 0 { vec!["mech", "tracked"] } else { vec!["mech"] };
            let settings = json!({
                "seamless": true, "layout": layout, "size": size, "roads": roads, "rivers": rivers, "profiles": profiles,
            });
            tactical(seed, settings)
        };
        let sheets = Vec::from_iter(Layout::ALL.iter().cycle().zip(0..40).map(sheet));
        for pair in sheets.windows(2) {
            assert_eq!(crossings(&pair[0], &pair[1], [size[0], 0]), [roads / 2, rivers]);
            assert_eq!(crossings(&pair[0], &pair[1], [0, size[1]]), [roads - roads / 2, 0]);
            let is_on_border = |tile: &Tile<'_>| crate::around(&pair[0], *tile).count() < 6;
            let wet = pair[0].tiles().filter(is_on_border).filter(|&tile| has(tile, "water"));
            assert_eq!(wet.count(), 2 * rivers);
        }
    }
}

#[test]
fn what_could_not_join_is_refused() {
    let blamed = |name: &str, value: Value| {
        let config = json!({"style": "tactical", "seamless": true, name: value});
        serde_json::from_value::<HexConfig>(config).unwrap().resolved().unwrap_err().setting
    };
    assert_eq!(blamed("size", json!([15, 17])), "size");
    assert_eq!(blamed("size", json!([16, 7])), "size");
    assert_eq!(blamed("symmetry", json!("half-turn")), "symmetry");
    assert_eq!(blamed("roads", json!(0.5)), "roads");
    assert_eq!(blamed("rivers", json!(8)), "the number of west-east roads and rivers");
}
