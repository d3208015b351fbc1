//! Tactical maps play like designed boards, and differ from one another as those do.

use serde_json::json;
use terrain_core::Stream;
use terrain_hex::{BattleMap, Feature, Hex, OddQ, Terrain};

use super::{count, is_wood, patches, tactical};
use crate::around;

/// The 10th percentile, the median and the 90th of 248 of MegaMek's wooded boards.
const DESIGNED: [(&str, [f64; 3]); 6] = [
    ("woods a sheet", [4.0, 10.0, 19.0]),
    ("copses a sheet", [0.0, 6.0, 16.0]),
    ("hexes a wood", [2.0, 3.9, 11.0]),
    ("pairs in sight at 7 to 15 hexes", [0.49, 0.73, 0.89]),
    ("hex sides with a rise", [0.05, 0.24, 0.40]),
    ("rises of two levels or more", [0.0, 0.10, 0.68]),
];

/// Those of [`DESIGNED`], for one sheet.
fn figures(map: &BattleMap) -> [f64; 6] {
    let share = |part: usize, whole: usize| part as f64 / whole.max(1) as f64;
    let woods = patches(map, is_wood);
    let sides = map
        .tiles()
        .flat_map(|tile| around(map, tile).map(move |it| it.elevation.abs_diff(tile.elevation)));
    let rises = Vec::from_iter(sides);
    let rising = |least| rises.iter().filter(|&&rise| rise >= least).count();

    let (hexes, mut rng) =
        (Vec::from_iter(map.tiles().map(|tile| tile.position)), Stream::from(0).rng());
    let pairs = std::iter::repeat_with(|| [(); 2].map(|()| *rng.choose(&hexes).unwrap()));
    let far = pairs.filter(|[a, b]| (7..=15).contains(&a.distance(*b))).take(200);
    [
        woods.len() as f64,
        woods.iter().filter(|wood| wood.len() <= 3).count() as f64,
        share(count(map, is_wood), woods.len()),
        share(far.filter(|&[a, b]| has_plain_sight(map, a, b)).count(), 200),
        share(rising(1), rises.len()),
        share(rising(2), rising(1)),
    ]
}

/// The rule that the designed boards were measured by: two mechs, and one line of hexes.
fn has_plain_sight(map: &BattleMap, a: OddQ, b: OddQ) -> bool {
    let eye = [a, b].map(|at| map.get(at).unwrap().elevation + 2).into_iter().max().unwrap();
    let between = Hex::from(a).line_to(b.into()).map(OddQ::from).filter(|&at| at != a && at != b);
    let mut density = 0;
    for tile in between.filter_map(|at| map.get(at)) {
        let trees = i32::from(is_wood(tile)) + i32::from(tile.terrain() == Terrain::HeavyWoods);
        density += if tile.elevation + 2 >= eye { trees } else { 0 };
        if tile.elevation + tile.feature("bldg_elev").map_or(0, Feature::level) >= eye {
            return false;
        }
    }
    density < 3
}

#[test]
fn medians_are_near_those_of_designed_boards_and_spreads_at_least_half() {
    for first in [0, 1000, 77_000] {
        let maps =
            Vec::from_iter((first..first + 80).map(|seed| figures(&tactical(seed, json!({})))));
        for (index, (name, [low, median, high])) in DESIGNED.into_iter().enumerate() {
            let mut ours = Vec::from_iter(maps.iter().map(|figures| figures[index]));
            ours.sort_by(f64::total_cmp);
            let found @ [our_low, our_median, our_high] = [8, 40, 71].map(|rank| ours[rank]);
            assert!(
                (our_median - median).abs() <= 0.2 * (high - low),
                "{name} from {first}: {found:?}"
            );
            assert!(our_high - our_low >= 0.5 * (high - low), "{name} from {first}: {found:?}");
        }
    }
}

#[test]
fn cities_are_nearly_flat_and_have_trees() {
    for seed in 0..40 {
        let [woods, .., rises, _] =
            figures(&tactical(seed, json!({"layout": "city", "biome": "urban"})));
        assert!(woods > 0.0 && rises < 0.08, "seed {seed}: {woods} woods, {rises} rises");
    }
}
