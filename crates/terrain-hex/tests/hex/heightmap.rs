//! Style `heightmap`.

use terrain_hex::{Band, BiomeTable, Heightmap, Hex, HexConfig, Spread, Style};

use crate::heightmap;

fn elevation(map: &Heightmap, hex: Hex) -> f64 {
    map.get(hex).unwrap().elevation
}

#[test]
fn elevations_are_those_of_the_original() {
    let known = [
        (42, Hex::ORIGIN, 0.5),
        (42, Hex::new(7, -12), 0.5614691591796305),
        (7, Hex::new(4, 4), 0.1726590011308729),
    ];
    for (seed, hex, expected) in known {
        assert!((elevation(&heightmap(seed, |_| ()), hex) - expected).abs() < 1e-12);
    }
}

#[test]
fn a_seed_always_gives_its_own_map() {
    let small = |seed| heightmap(seed, |config| config.radius = Some(1));
    assert_eq!(small(42), small(42));
    let (one, other) = (small(42), small(43));
    assert!(
        one.samples().zip(other.samples()).any(|(a, b)| (a.elevation - b.elevation).abs() > 0.001)
    );
}

#[test]
fn every_position_gets_an_elevation_and_the_terrain_of_its_band() {
    assert_eq!(heightmap(42, |config| config.radius = Some(3)).samples().len(), 37);
    let (map, table) =
        (heightmap(42, |config| config.amplitude = Some(3.0)), BiomeTable::default());
    assert_eq!(map.terrains(), ["Water", "Plains", "Forest", "Hills", "Mountains"]);
    for sample in map.samples() {
        assert_eq!(table.terrain_at(sample.elevation), Some(sample.terrain));
        assert_eq!(map.terrains()[sample.terrain_index], sample.terrain);
    }
}

#[test]
fn neighbours_are_alike_at_a_low_frequency() {
    let map = heightmap(42, |config| config.frequency = Some(0.01));
    for hex in Hex::ORIGIN.within(20) {
        for next in hex.neighbors() {
            assert!((elevation(&map, hex) - elevation(&map, next)).abs() < 0.1);
        }
    }
}

#[test]
fn any_positions_give_the_same_hexes_as_the_whole() {
    let (whole, config) = (heightmap(9, |_| ()), HexConfig::new(Style::Heightmap));
    let scattered = [Hex::new(5, 5), Hex::new(-30, 2), Hex::new(5, 5), Hex::new(0, -9)];
    let part = Heightmap::generate(&9.into(), &config, scattered).unwrap();
    assert_eq!(part.samples().len(), 3);
    assert!(scattered.iter().all(|&hex| part.get(hex) == whole.get(hex)));
    assert_eq!(part.get(Hex::ORIGIN), None);
    assert_eq!(Heightmap::generate(&9.into(), &config, []).unwrap().samples().len(), 0);
}

#[test]
fn evenly_spread_rectangles_tile_and_join() {
    let rectangle = |center, size| {
        heightmap(3, |config| {
            (config.center, config.size) = (Some(center), Some(size));
            config.spread = Some(Spread::Even);
        })
    };
    let (whole, top, bottom) =
        (rectangle([0, 0], [8, 6]), rectangle([1, -2], [8, 3]), rectangle([0, 1], [8, 3]));
    assert_eq!(whole.samples().len(), 48);
    assert!(whole.samples().eq(top.samples().chain(bottom.samples())));
}

#[test]
fn an_even_spread_gives_each_band_its_width() {
    for (octaves, persistence) in [(6, 0.5), (1, 0.5), (3, 0.3), (8, 0.9)] {
        let mut counts = [0.0_f64; 5];
        for seed in 0..8 {
            let map = heightmap(seed, |config| {
                (config.size, config.frequency) = (Some([100, 100]), Some(0.17));
                (config.octaves, config.persistence) = (Some(octaves), Some(persistence));
                config.spread = Some(Spread::Even);
            });
            map.samples().for_each(|sample| counts[sample.terrain_index] += 1.0);
        }
        let shares = counts.map(|count| count / 80_000.0);
        assert!(shares.iter().all(|share| (share - 0.2).abs() < 0.03), "{octaves}: {shares:?}");
    }
}

#[test]
fn amplitude_stretches_elevations_about_the_middle() {
    let [plain, half] = [1.0, 0.5].map(|amplitude| heightmap(1, |c| c.amplitude = Some(amplitude)));
    for (plain, half) in plain.samples().zip(half.samples()) {
        assert!(((plain.elevation - 0.5) / 2.0 - (half.elevation - 0.5)).abs() < 1e-15);
    }
}

#[test]
fn a_name_that_two_bands_share_is_one_terrain() {
    let bands = [("Rock", 0.0, 0.45), ("Grass", 0.45, 0.55), ("Rock", 0.55, 1.0)];
    let table = BiomeTable::new(bands.map(|(name, min, max)| Band::new(name, min, max))).unwrap();
    let map = heightmap(1, |config| config.biome_table = Some(table.clone()));
    assert_eq!(map.terrains(), ["Rock", "Grass"]);
    assert!(map.samples().all(|sample| table.terrain_at(sample.elevation) == Some(sample.terrain)));
}

#[test]
fn the_most_extreme_settings_and_places_stay_in_range() {
    let mut config = HexConfig::new(Style::Heightmap);
    (config.octaves, config.frequency, config.amplitude) = (Some(32), Some(100.0), Some(100.0));
    (config.lacunarity, config.persistence) = (Some(16.0), Some(2.0));
    let places = [Hex::new(i32::MAX, i32::MIN), Hex::new(i32::MIN, i32::MIN), Hex::new(1, 1)];
    for &spread in Spread::ALL {
        config.spread = Some(spread);
        let map = Heightmap::generate(&u64::from(u32::MAX).into(), &config, places).unwrap();
        assert!(map.samples().all(|sample| (0.0..=1.0).contains(&sample.elevation)));
    }
}
