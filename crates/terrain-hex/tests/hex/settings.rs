//! Each setting either changes the map or is refused.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use terrain_core::{Digest, Seed, SettingError};
use terrain_hex::{Heightmap, Hex, HexConfig, Style, generate};

const NATURAL: [&str; 9] = [
    "weights",
    "hilliness",
    "max_level",
    "rivers",
    "roads",
    "clusters",
    "deployment",
    "profiles",
    "symmetry",
];

fn digest(config: Value) -> Result<Digest, SettingError> {
    generate(&1.into(), &serde_json::from_value(config).unwrap()).map(|map| map.digest())
}

#[test]
fn no_setting_is_ignored() {
    let changes = json!({
        "biome": "urban", "size": [9, 8], "radius": 5, "center": [3, -4], "octaves": 2,
        "frequency": 0.1, "amplitude": 1.5, "lacunarity": 2.5, "persistence": 0.6, "spread": "even",
        "biome_table": [{"terrain": "Land", "min": 0, "max": 1}],
        "weights": {"clear": 3, "swamp": 1}, "hilliness": 0.8, "max_level": 5, "rivers": 2,
        "roads": 3, "clusters": [{"terrain": "rubble", "density": 0.1, "size": 4}],
        "deployment": "west-east", "symmetry": "half-turn",
        "profiles": ["wheeled", {"name": "tram", "max_climb": 1, "climb_cost": 2, "barred": ["clear"]}],
        "layout": "walled-base", "seamless": true,
    });
    let changes = changes.as_object().unwrap();
    let schema = schemars::schema_for!(HexConfig);
    let settings = schema.get("properties").unwrap().as_object().unwrap().keys();
    // Those of a board that is cut from land need a place, and are tried with one.
    let others = ["style", "from", "ground", "at", "level_height", "hex_width"];
    assert!(settings.filter(|name| !others.contains(&name.as_str())).eq(changes.keys()));

    let mut digests = BTreeSet::new();
    for &style in Style::ALL {
        assert!(digests.insert(digest(json!({"style": style})).unwrap()));
        for (name, value) in changes {
            let applies = match &**name {
                "size" => true,
                "biome" => style != Style::Heightmap,
                _ if NATURAL.contains(&&**name) => {
                    [Style::Natural, Style::Tactical].contains(&style)
                }
                "layout" | "seamless" => style == Style::Tactical,
                _ => style == Style::Heightmap,
            };
            match digest(json!({"style": style, name: value})) {
                Ok(digest) => assert!(applies && digests.insert(digest), "{style} {name}"),
                Err(error) => assert!(!applies && error.setting == *name, "{error}"),
            }
        }
    }
}

#[test]
fn writing_out_the_defaults_changes_nothing() {
    for &style in Style::ALL {
        let (config, seed) = (HexConfig::new(style), Seed::from(8));
        let resolved = config.resolved().unwrap();
        assert_ne!(resolved, config);
        assert_eq!(resolved.resolved().as_ref(), Ok(&resolved));
        assert_eq!(generate(&seed, &resolved), generate(&seed, &config));
    }
}

#[test]
fn a_value_out_of_range_is_refused_by_name() {
    let bad = json!({
        "size": [4097, 1], "radius": 2048, "center": [0, 2_000_000], "octaves": 33,
        "frequency": 0, "amplitude": -1, "lacunarity": 0.5, "persistence": 3,
    });
    for (name, value) in bad.as_object().unwrap() {
        assert_eq!(digest(json!({"style": "heightmap", name: value})).unwrap_err().setting, *name);
    }
    assert_eq!(
        digest(json!({"size": [0, 5]})).unwrap_err().to_string(),
        "size is 0x5, but must be from 1 to 4096 on each side"
    );
    let mut config = HexConfig::new(Style::Heightmap);
    config.frequency = Some(f64::NAN);
    assert_eq!(config.resolved().unwrap_err().value, "NaN");
}

#[test]
fn a_heightmap_has_one_shape() {
    let both = json!({"style": "heightmap", "size": [4, 4], "radius": 2});
    assert_eq!(
        digest(both).unwrap_err().to_string(),
        "radius is given, but must be left out when size is given"
    );
    let refused =
        |config| Heightmap::generate(&1.into(), &config, [Hex::ORIGIN]).unwrap_err().setting;
    let mut config = HexConfig::new(Style::Heightmap);
    config.radius = Some(2);
    assert_eq!(refused(config), "radius");
    assert_eq!(refused(HexConfig::new(Style::Classic)), "style");
}

#[test]
fn a_number_too_large_for_the_style_is_refused_but_any_word_will_do() {
    for (style, bits) in [(Style::Classic, 31), (Style::ClassicJs, 31), (Style::Heightmap, 32)] {
        let map = |seed: Seed| generate(&seed, &HexConfig::new(style));
        assert!(map(((1 << bits) - 1).into()).is_ok());
        assert_eq!(map((1 << bits).into()).unwrap_err().setting, "seed");
        assert_ne!(map("oak".parse().unwrap()).unwrap(), map("elm".parse().unwrap()).unwrap());
    }
}

#[test]
fn each_builder_gives_the_setting_of_its_name() {
    use terrain_hex::{Biome, Cluster, Deployment, MovementProfile, Spread, Symmetry, Terrain};

    let goat = MovementProfile::hover().with_name("goat").with_max_climb(3).with_climb_cost(0);
    let goat = goat.with_wading(true).with_cost("jungle", 2).with_barred("ice");
    assert_eq!((&*goat.name, goat.max_climb, goat.climb_cost, goat.wades), ("goat", 3, 0, true));
    assert!(goat.costs["jungle"] == 2 && !goat.barred.contains("jungle"));
    assert!(goat.barred.contains("ice"));

    let built = HexConfig::default()
        .with_style(Style::Classic)
        .with_biome(Biome::Arctic)
        .with_size([5, 6])
        .with_weights([(Terrain::Mud, 2.0)])
        .with_hilliness(0.1)
        .with_max_level(7)
        .with_rivers(0.2)
        .with_roads(0.3)
        .with_clusters([Cluster::new(Terrain::Ice, 0.5, 3)])
        .with_deployment(Deployment::WestEast)
        .with_profiles([MovementProfile::hover()])
        .with_symmetry(Symmetry::Mirror)
        .with_radius(8)
        .with_center([1, -1])
        .with_octaves(9)
        .with_frequency(0.4)
        .with_amplitude(0.6)
        .with_lacunarity(1.5)
        .with_persistence(0.7)
        .with_spread(Spread::Even);
    let expected = serde_json::json!({
        "style": "classic", "biome": "arctic", "size": [5, 6], "weights": {"mud": 2.0},
        "hilliness": 0.1, "max_level": 7, "rivers": 0.2, "roads": 0.3,
        "clusters": [{"terrain": "ice", "density": 0.5, "size": 3}], "deployment": "west-east",
        "profiles": ["hover"], "symmetry": "mirror", "radius": 8, "center": [1, -1], "octaves": 9,
        "frequency": 0.4, "amplitude": 0.6, "lacunarity": 1.5, "persistence": 0.7, "spread": "even",
    });
    assert_eq!(serde_json::to_value(built).unwrap(), expected);
}

#[test]
fn a_battle_map_is_made_directly_unless_the_style_makes_none() {
    for &style in Style::ALL {
        let config = HexConfig::new(style);
        let direct = terrain_hex::BattleMap::generate(&5.into(), &config);
        assert_eq!(
            direct.ok(),
            terrain_hex::generate(&5.into(), &config).unwrap().into_battle_map()
        );
    }
}

#[test]
fn a_theme_follows_the_biome_or_the_weights() {
    use terrain_hex::Terrain::{Clear, HeavyWoods, Sand, Snow};

    let themes = terrain_hex::Biome::ALL[..5].iter();
    let themes = themes.filter_map(|&biome| HexConfig::default().with_biome(biome).theme());
    assert!(themes.eq(["grass", "desert", "snow", "grass", "tropical"]));
    for (most, theme) in
        [(Clear, "grass"), (Sand, "desert"), (Snow, "snow"), (HeavyWoods, "tropical")]
    {
        let config = HexConfig::default().with_weights([(Clear, 10.0), (most, 70.0)]);
        assert_eq!(config.theme(), Some(theme));
    }
    assert_eq!(HexConfig::new(Style::Heightmap).theme(), None);
}
