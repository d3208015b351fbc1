//! The classic styles, against known maps and against the method written out the slow way.

use std::f64::consts::PI;

use terrain_hex::Terrain::*;
use terrain_hex::{BattleMap, Biome, OddQ, Style, Terrain};

use crate::{battle_map, rows};

const STYLES: [Style; 2] = [Style::Classic, Style::ClassicJs];

#[test]
fn first_rows_are_those_of_the_original() {
    let first_row =
        |style, biome, size, seed| rows(&battle_map(style, biome, size, seed)).remove(0);
    let [exact, rounded] = STYLES.map(|style| first_row(style, Biome::Temperate, [10, 10], 42));
    assert_eq!(exact, "w2 .1 W1 W2 .1 .2 m2 .1 W1 .1");
    assert_eq!(rounded, ".2 .1 .1 ~1 .2 ~1 ~1 ~1 ~1 .1");
    let [exact, rounded] = STYLES.map(|style| first_row(style, Biome::Arctic, [7, 12], 0));
    assert_eq!(exact, ".2 i2 n2 .2 n2 n2 n2");
    assert_eq!(rounded, ".2 n2 .2 i2 i2 n2 .1");
}

/// The method with whole tables, no skipping and a generator of its own.
fn slowly(style: Style, biome: Biome, size: [u32; 2], mut state: u64) -> BattleMap {
    let mut next = move || {
        state = match style {
            Style::Classic => state * 1_103_515_245 + 12_345,
            _ => (state as f64 * 1_103_515_245.0 + 12_345.0) as u64,
        } % (1 << 31);
        state as f64 / 2_147_483_647.0
    };
    let side = size[0].max(size[1]) as usize + 4;
    let [heights, growth]: [Vec<f64>; 2] =
        [(); 2].map(|()| (0..side * side).map(|_| next() * PI * 2.0).collect());
    let perlin = |angles: &[f64], x: f64, y: f64| {
        let dot = |i: f64, j: f64| {
            let (i, j) = (x.floor() + i, y.floor() + j);
            let angle = angles[j as usize * side + i as usize];
            libm::cos(angle) * (x - i) + libm::sin(angle) * (y - j)
        };
        let mix = |a: f64, b: f64, t: f64| a + t * t * t * (t * (t * 6.0 - 15.0) + 10.0) * (b - a);
        let [top, bottom] = [0.0, 1.0].map(|j| mix(dot(0.0, j), dot(1.0, j), x.fract()));
        mix(top, bottom, y.fract())
    };
    let ground = |at: OddQ| {
        let layered = |angles: &[f64], scale: f64, frequencies: &[f64], total: f64| {
            let [x, y] = [at.column, at.row].map(|index| f64::from(index) * scale);
            let sum: f64 = frequencies.iter().map(|f| perlin(angles, x * f, y * f) / f).sum();
            (sum / total + 1.0) / 2.0
        };
        let level = ((layered(&heights, 0.15, &[1.0, 2.0, 4.0], 1.75) * 4.0).floor() as i32).min(3);
        let fertile = layered(&growth, 0.2, &[1.0, 2.0], 1.5) > 0.3;
        let weights = biome.weights().iter().map(|&(terrain, weight)| match terrain {
            Water if level <= 1 => (terrain, weight * 2.0),
            Water => (terrain, weight * 0.3),
            LightWoods | HeavyWoods if fertile => (terrain, weight * 1.5),
            _ => (terrain, weight),
        });
        let (roll, mut sum) =
            (next() * weights.clone().map(|(_, weight)| weight).sum::<f64>(), 0.0);
        let mut reached = weights.filter_map(|(terrain, weight)| {
            sum += weight;
            (roll <= sum).then_some(terrain)
        });
        let terrain = reached.next().unwrap();
        (if terrain == Water { level.min(1) } else { level }, terrain)
    };
    BattleMap::from_fn(size, ground).unwrap()
}

#[test]
fn skipping_unused_gradients_changes_no_hex() {
    let sizes = [[1, 1], [2, 1], [6, 11], [16, 17], [1, 400], [400, 1], [3, 257], [101, 96]];
    for (seed, size) in (0..).step_by(7919).zip(sizes) {
        for (style, &biome) in
            STYLES.iter().flat_map(|&style| Biome::ALL.iter().map(move |b| (style, b)))
        {
            let (fast, slow) =
                (battle_map(style, biome, size, seed), slowly(style, biome, size, seed));
            assert!(fast.tiles().eq(slow.tiles()), "{style} {biome} {size:?}");
        }
    }
}

#[test]
fn a_seed_always_gives_its_own_map() {
    for style in STYLES {
        let map = |seed| battle_map(style, Biome::Temperate, [10, 10], seed);
        assert_eq!(map(42), map(42));
        assert_ne!(map(42), map(43));
        let players = [(); 2].map(|()| battle_map(style, Biome::Desert, [20, 20], 12345).digest());
        assert_eq!(players[0], players[1]);
    }
}

#[test]
fn every_hex_of_every_shape_is_there_and_valid() {
    let sizes = [[1, 1], [5, 5], [10, 10], [20, 10], [50, 50], [200, 200], [1, 4096], [4096, 1]];
    for (style, [width, height]) in
        STYLES.into_iter().flat_map(|style| sizes.map(|size| (style, size)))
    {
        let map = battle_map(style, Biome::Temperate, [width, height], 5);
        let positions = (0..height as i32)
            .flat_map(|row| (0..width as i32).map(move |column| OddQ::new(column, row)));
        assert!(map.tiles().map(|tile| tile.position).eq(positions));
        for tile in map.tiles() {
            let water = tile.terrain() == Water;
            assert!((0..=if water { 1 } else { 3 }).contains(&tile.elevation));
            assert!(Biome::Temperate.weights().iter().any(|weight| weight.0 == tile.terrain()));
            assert_eq!(tile.features.len(), 1);
            assert_eq!(tile.features[0].level(), i32::from(water));
        }
    }
}

#[test]
fn biomes_have_their_weights() {
    let percent = |biome: Biome| {
        let sum: f64 = biome.weights().iter().map(|weight| weight.1).sum();
        assert!((sum - 1.0).abs() < 1e-12, "{biome}");
        let parts =
            biome.weights().iter().map(|(name, share)| format!("{name} {:.0}", share * 100.0));
        parts.collect::<Vec<_>>().join(", ")
    };
    let expected = [
        "clear 60, light_woods 12, heavy_woods 8, water 10, rough 5, mud 5",
        "sand 50, rough 30, clear 10, mud 5, light_woods 5",
        "snow 40, ice 30, clear 20, rough 5, water 5",
        "pavement 40, building 30, clear 20, rubble 10",
        "heavy_woods 40, light_woods 30, swamp 20, water 10",
        "clear 70, rough 22, water 6, light_woods 2",
        "clear 78, rough 22",
        "clear 62, rough 20, sand 18",
        "swamp 28, clear 24, water 18, light_woods 15, heavy_woods 7, mud 8",
        "clear 58, snow 14, rough 8, light_woods 8, swamp 6, water 6",
    ];
    assert_eq!(Biome::ALL.iter().copied().map(percent).collect::<Vec<_>>(), expected);
}

fn percent_of(terrain: Terrain, style: Style, biome: Biome) -> f64 {
    let map = battle_map(style, biome, [100, 100], 999);
    map.tiles().filter(|tile| tile.terrain() == terrain).count() as f64 / 100.0
}

#[test]
fn a_large_desert_follows_its_weights() {
    for style in STYLES {
        assert!((45.0..=55.0).contains(&percent_of(Sand, style, Biome::Desert)));
        assert!((25.0..=35.0).contains(&percent_of(Rough, style, Biome::Desert)));
    }
}

#[test]
fn heavy_woods_exceed_their_weight_just_as_in_the_original() {
    let [exact, rounded] = STYLES.map(|style| percent_of(HeavyWoods, style, Biome::Temperate));
    assert!((exact - 10.5).abs() <= 0.051 && (rounded - 10.8).abs() <= 0.051, "{exact} {rounded}");
}
