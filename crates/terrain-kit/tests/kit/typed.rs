//! Typed maps out of a world, and typed settings into one.

use terrain_kit::noise::NoiseConfig;
use terrain_kit::{Engine, HeightFieldConfig, OutputOptions, Recipe};

use crate::{SMALL, recipe, world};

#[test]
fn each_world_gives_its_own_map_and_names_itself_to_any_other_call() {
    for (index, world) in SMALL.map(world).iter().enumerate() {
        let digests = [
            world.battle_map().map(|map| map.digest()),
            world.hex_heightmap().map(|map| map.digest()),
            world.island().map(|map| map.digest()),
            world.relf_map().map(|map| map.digest()),
            world.arena().map(|map| map.digest()),
            world.height_field().map(|_| world.digest()),
        ];
        for (call, digest) in digests.into_iter().enumerate() {
            assert_eq!(
                digest.ok(),
                (call == index).then(|| world.digest()),
                "{world}, call {call}"
            );
        }
    }
    let error = world(SMALL[1]).battle_map().unwrap_err();
    assert_eq!(error.to_string(), "the map is a hex heightmap, but must be a battle map");
}

#[test]
fn only_battle_maps_islands_and_arenas_have_rules() {
    assert_eq!(SMALL.map(|text| world(text).has_rules()), [true, false, true, false, true, false]);
}

#[test]
fn builders_set_what_they_name() {
    let mut field = NoiseConfig::default();
    field.octaves = 2;
    let config =
        HeightFieldConfig::default().with_at([3.0, 4.0]).with_size([5, 6]).with_field(field);
    let expected = recipe("kind = 'noise'\nseed = 9\nat = '3,4'\nsize = '5x6'\noctaves = 2");
    assert_eq!(Recipe::with_settings(0, config).with_seed(9), expected);

    let options = OutputOptions::default().with_view("map").with_resolution(9).with_layer("height");
    let expected = r#"{"view": "map", "resolution": 9, "layer": "height", "engine": "unity", "tiles": [2, 3]}"#;
    assert_eq!(
        options.with_engine(Engine::Unity).with_tiles([2, 3]),
        serde_json::from_str(expected).unwrap()
    );
}
