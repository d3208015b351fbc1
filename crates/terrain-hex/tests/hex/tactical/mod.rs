//! The tactical style, judged from its finished maps.

mod figures;
mod layouts;
mod seams;

use std::collections::BTreeSet;

use serde_json::{Value, json};
use terrain_core::Digester;
use terrain_hex::{BattleMap, Biome, HexConfig, Layout, OddQ, Seed, Style, Terrain, Tile};

use crate::around;

fn tactical(seed: u64, mut settings: Value) -> BattleMap {
    settings["style"] = "tactical".into();
    crate::natural(seed, settings)
}

fn has(tile: Tile<'_>, name: &str) -> bool {
    tile.feature(name).is_some()
}

fn is_wood(tile: Tile<'_>) -> bool {
    ["light_woods", "heavy_woods", "jungle"].iter().any(|name| has(tile, name))
}

fn count(map: &BattleMap, counts: impl Fn(Tile<'_>) -> bool) -> usize {
    map.tiles().filter(|&tile| counts(tile)).count()
}

/// The groups of touching hexes that `belongs` accepts, the largest first.
fn patches(map: &BattleMap, belongs: impl Fn(Tile<'_>) -> bool) -> Vec<Vec<OddQ>> {
    let mut left = BTreeSet::from_iter(map.tiles().filter(|&it| belongs(it)).map(|it| it.position));
    let mut patches = Vec::new();
    while let Some(first) = left.pop_first() {
        let (mut patch, mut done) = (vec![first], 0);
        while let Some(&at) = patch.get(done) {
            patch.extend(at.neighbors().into_iter().filter(|next| left.remove(next)));
            done += 1;
        }
        patches.push(patch);
    }
    patches.sort_by_key(|patch| std::cmp::Reverse(patch.len()));
    patches
}

#[test]
fn the_seed_picks_every_layout_and_the_map_says_which() {
    let mut picked = BTreeSet::new();
    for seed in 0..200 {
        let map = tactical(seed, json!({}));
        let layout: Layout = map.notes().tags[0].parse().unwrap();
        assert_eq!(map, tactical(seed, json!({"layout": layout})));
        picked.insert(layout);
    }
    assert!(picked.iter().eq(Layout::ALL));
}

#[test]
fn each_biome_has_its_theme_and_its_own_terrain() {
    let expected: [(_, _, &[&str], &[&str]); 10] = [
        ("temperate", "grass", &["rapids", "planted_fields", "fortified"], &["magma"]),
        ("desert", "desert", &["sand", "rough", "cliff_top"], &["snow", "heavy_woods"]),
        ("arctic", "snow", &["snow", "ice"], &["sand"]),
        ("urban", "grass", &["fuel_tank", "heavy_industrial", "rubble", "light_woods"], &["swamp"]),
        ("jungle", "tropical", &["jungle", "heavy_woods", "swamp"], &["snow"]),
        ("volcanic", "volcano", &["magma", "geyser", "fire"], &["water"]),
        ("lunar", "lunar", &["rough"], &["light_woods", "water"]),
        ("martian", "mars", &["sand", "rough"], &["light_woods", "water"]),
        ("swamp", "tropical", &["swamp", "mud", "water"], &["jungle"]),
        ("tundra", "snow", &["tundra", "foliage_elev", "snow", "geyser"], &["jungle"]),
    ];
    assert!(Biome::ALL.iter().map(|biome| biome.name()).eq(expected.map(|it| it.0)));
    for (biome, theme, present, absent) in expected {
        let maps = Vec::from_iter((0..40).map(|seed| tactical(seed, json!({"biome": biome}))));
        let occurs =
            |name: &&str| maps.iter().flat_map(BattleMap::tiles).any(|tile| has(tile, name));
        assert_eq!(
            Vec::from_iter(present.iter().chain(absent).copied().filter(occurs)),
            present,
            "{biome}"
        );
        assert_eq!(maps[0].notes().theme.as_deref(), Some(theme));
    }
}

/// If this fails, released maps have moved: mend the change, and never these numbers.
#[test]
fn every_layout_keeps_its_maps() {
    const BIOMES: [&str; 10] = [
        "temperate",
        "desert",
        "arctic",
        "urban",
        "jungle",
        "volcanic",
        "lunar",
        "martian",
        "swamp",
        "tundra",
    ];
    let variants = [
        json!({}),
        json!({"size": [33, 20], "rivers": 1, "roads": 2, "profiles": ["wheeled", "hover"]}),
        json!({"symmetry": "half-turn", "hilliness": 0.8, "max_level": 5}),
        json!({"seamless": true, "profiles": ["mech", "tracked"]}),
    ];
    let pin = |layout: Option<&str>| {
        let mut digester = Digester::new("tactical maps");
        for (seed, mut settings) in variants.iter().cycle().take(60).cloned().enumerate() {
            (settings["layout"], settings["biome"]) = (json!(layout), json!(BIOMES[seed / 6]));
            digester.u64(tactical(seed as u64, settings).digest().value());
        }
        digester.finish().to_string()
    };
    #[rustfmt::skip]
let pins = [
        (None, "559be55beb3c1f82"),
        (Some("open-ground"), "9925567dc69dadef"),
        (Some("rolling-hills"), "4df22ee3b93ceefa"),
        (Some("river-valley"), "374e91ce4060542a"),
        (Some("lake"), "db3d0b2c3b3a067b"),
        (Some("coast"), "9b6e4eba81cbc51b"),
        (Some("canyon"), "2f0020af4166f35b"),
        (Some("mountain-pass"), "09eeb77bcf3af28f"),
        (Some("mesas"), "aeb91ff813626c45"),
        (Some("craters"), "537f178168272ae1"),
        (Some("farmland"), "be95f2d766c717fe"),
        (Some("village"), "32083a84797d2435"),
        (Some("city"), "9278beffcb39a165"),
        (Some("walled-base"), "95858aefabb49ddd"),
    ];
    let found = pins.map(|(layout, _)| (layout, pin(layout)));
    assert_eq!(found, pins.map(|(layout, pin)| (layout, pin.to_owned())));
}

#[test]
fn weights_are_a_tendency() {
    let share = |weight: f64, terrain: Terrain| {
        let settings = json!({"layout": "rolling-hills", "weights": {"clear": 1.0 - weight, terrain.name(): weight}});
        let hexes = (0..20)
            .map(|seed| count(&tactical(seed, settings.clone()), |it| it.terrain() == terrain));
        hexes.sum::<usize>() as f64 / (20.0 * 272.0)
    };
    for terrain in
        [Terrain::LightWoods, Terrain::HeavyWoods, Terrain::Rough, Terrain::Swamp, Terrain::Sand]
    {
        let [little, much] = [0.1, 0.3].map(|weight| share(weight, terrain));
        assert!(little > 0.01 && much > 2.0 * little && much < 0.35, "{terrain}: {little}, {much}");
    }
}

#[test]
fn each_setting_moves_the_map_its_own_way() {
    let over_layouts = |settings: Value, counts: &dyn Fn(Tile<'_>) -> bool| -> usize {
        let with = |layout| {
            let mut settings = settings.clone();
            settings["layout"] = json!(layout);
            count(&tactical(5, settings), counts)
        };
        Layout::ALL.iter().map(with).sum()
    };
    let high = [0.0, 0.4, 1.0]
        .map(|it| over_layouts(json!({"hilliness": it}), &|tile| tile.elevation > 0));
    let wet = [0, 2, 3].map(|it| over_layouts(json!({"rivers": it}), &|tile| has(tile, "water")));
    let paved = [0, 1, 3].map(|it| over_layouts(json!({"roads": it}), &|tile| has(tile, "road")));
    for figures in [high, wet, paved] {
        assert!(figures.is_sorted_by(|a, b| a < b), "{figures:?}");
    }
    for max_level in [1, 4, 12] {
        let map = tactical(5, json!({"layout": "mountain-pass", "max_level": max_level}));
        assert_eq!(map.tiles().map(|tile| tile.elevation).max(), Some(max_level));
    }
}

#[test]
fn cover_is_never_far_on_wooded_land() {
    for seed in 0..60 {
        let map = tactical(seed, json!({"size": [32, 34]}));
        let shelters = |tile: &Tile<'_>| {
            is_wood(*tile)
                || has(*tile, "building")
                || around(&map, *tile).any(|it| it.elevation > tile.elevation)
        };
        let cover = Vec::from_iter(map.tiles().filter(shelters).map(|tile| tile.position));
        let land = map.tiles().filter(|&tile| !has(tile, "water"));
        let exposed = land.filter(|tile| cover.iter().all(|at| at.distance(tile.position) > 4));
        assert!(exposed.count() <= 10, "seed {seed}");
    }
}

#[test]
fn the_smallest_and_thinnest_maps_are_made() {
    for (&layout, seed) in Layout::ALL.iter().zip(0_u64..) {
        for size in [[1, 1], [2, 2], [1, 300], [300, 1], [3, 3], [5, 4], [6, 60]] {
            let config = HexConfig::new(Style::Tactical).with_layout(layout).with_size(size);
            assert_eq!(BattleMap::generate(&Seed::from(seed), &config).unwrap().size(), size);
        }
    }
}
