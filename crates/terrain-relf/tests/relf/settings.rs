//! Every setting changes its map, bad ones are refused, and maps survive saving.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use terrain_core::Seed;
use terrain_relf::{RelfConfig, RelfMap, View, World, generate};

use crate::{seeded, world_with};

/// A small map of `view`, with the setting at a dotted `path` changed.
fn map(view: &str, path: &str, value: Value) -> Result<RelfMap, String> {
    let mut config = json!({"view": view, "size": [90, 60], "camera": {"range": 60.0}});
    match view {
        "map" => config["step"] = json!(40),
        "mines" => config["size"] = json!([2000, 1500]),
        _ => {}
    }
    *path.split('.').fold(&mut config, |table, key| &mut table[key]) = value;
    let config: RelfConfig = serde_json::from_value(config).map_err(|error| error.to_string())?;
    generate(&Seed::from(1), &config).map_err(|error| error.to_string())
}

fn plain(view: &str) -> RelfMap {
    map(view, "world", json!("seeded")).unwrap()
}

/// The dotted path of every value in a table.
fn paths(table: &Value) -> Vec<String> {
    let within = |(key, value): (&String, &Value)| match value {
        Value::Object(_) => paths(value).into_iter().map(|path| format!("{key}.{path}")).collect(),
        _ => vec![key.clone()],
    };
    table.as_object().unwrap().iter().flat_map(within).collect()
}

#[test]
fn every_setting_changes_the_map() {
    let waves = [[20, 7], [-9, 31]];
    let changes = json!({
        "map": {
            "world": "classic", "view": "caverns", "at": [1, 0], "size": [90, 61], "step": 41,
            "contour_interval": 3, "cover": "wood-only", "paths": true, "flood": 2, "relief": 1.1,
            "time": 1, "profile": [0, 50, 90, 20], "vectors.height": waves, "vectors.town": waves,
            "vectors.open": waves, "vectors.growth": waves, "levels.lake": 90, "levels.snow": 110,
            "levels.mountain": 110, "levels.town": 0, "levels.open": 0, "levels.moor": 900,
            "levels.thicket": 0, "overlay.roads": [[[0, 0], [90, 90]]],
            "overlay.things": [{"at": [40, 40], "thing": "rocket"}],
        },
        "scene": {
            "camera.bearing": 10, "camera.pitch": 0, "camera.height": 2,
            "camera.field_of_view": 40, "camera.range": 70,
        },
        "mines": {
            "mines.formula": "product", "mines.threshold": 0.5, "mines.levels": 2, "levels.cave": 0,
        },
        "caverns": {"caverns.scale": 2, "caverns.gap": 1},
        "sky": {"sky.cover": 0.5},
        "planet": {"planet.radius": 500, "planet.sea": 0.3},
        "stars": {"space.z": 5, "space.depth": 100, "space.stars": 60, "space.nebula": 0.9},
    });
    let mut tested = BTreeSet::new();
    for (view, changes) in changes.as_object().unwrap() {
        let before = plain(view).digest();
        for (path, value) in changes.as_object().unwrap() {
            assert_ne!(map(view, path, value.clone()).unwrap().digest(), before, "{path}");
            tested.insert(path.as_str());
        }
    }
    let always_written = paths(&serde_json::to_value(RelfConfig::default()).unwrap());
    let untested: Vec<_> =
        always_written.iter().filter(|path| !tested.contains(path.as_str())).collect();
    assert_eq!(untested, ["sky.depth"]);
}

#[test]
fn so_do_those_that_need_another_setting_to_show() {
    let bottom = |depth| {
        let world = world_with(World::Seeded, 1, |config| {
            (config.sky.cover, config.sky.depth) = (0.99, depth)
        });
        world.sky_islands().at([0.0; 2]).unwrap().bottom
    };
    assert!(bottom(2.0) < bottom(1.0));

    let paths = |width| {
        let world = world_with(World::Seeded, 1, |config| {
            (config.paths, config.levels.path) = (true, width)
        });
        crate::shares(&world, [0.0; 2])(terrain_relf::Terrain::Path)
    };
    assert!(paths(Some(2.0)) > 3.0 * paths(None));
}

#[test]
fn a_world_is_made_again_from_its_own_profile_vectors_and_levels() {
    let world = seeded(7);
    let copy = world_with(World::Seeded, 7, |config| {
        config.profile = Some(world.profile().to_vec());
        (config.vectors, config.levels) = (world.vectors(), world.levels());
    });
    let window = terrain_core::Window::new([0.0; 2], [100; 2]).with_step(30.0);
    assert!(world.survey(&window).unwrap() == copy.survey(&window).unwrap());
}

#[test]
fn bad_settings_are_refused_by_name() {
    for (view, path, value, expected) in [
        ("map", "size", json!([0, 5]), "size is 0x5"),
        ("map", "at", json!([1e12, 0]), "at is 1000000000000.0, but must be from"),
        ("map", "step", json!(0), "step is 0.0"),
        ("map", "world", json!("clasic"), "did you mean classic"),
        ("map", "profile", json!([1, 2, 3]), "the length of profile is 3"),
        ("map", "profile", json!([1, 9000]), "profile is 9000"),
        ("map", "vectors.town", json!([]), "the length of vectors.town is 0"),
        ("map", "vectors.height", json!([[2000, 0]]), "vectors.height is 2000.0"),
        ("map", "levels.lake", json!(1e9), "levels.lake is"),
        ("mines", "mines.levels", json!(0), "mines.levels is 0, but must be from 1 to 16"),
        ("scene", "camera.range", json!(1e6), "camera.range is"),
        ("planet", "at", json!([0, 91]), "the latitude in at is 91.0"),
    ] {
        let error = map(view, path, value).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn extreme_settings_give_sound_maps() {
    for view in View::ALL.iter().map(|view| view.name()) {
        for (path, value) in [
            ("size", json!([1, 1])),
            ("profile", json!([5, 5])),
            ("profile", json!([-8000, 8000])),
            ("levels.mountain", json!(-1e7)),
            ("flood", json!(-1e6)),
        ] {
            map(view, path, value).unwrap().validate().unwrap();
        }
    }
}

#[test]
fn every_view_reads_back_exactly_and_damage_is_refused() {
    for view in View::ALL {
        let original = plain(view.name());
        let text = serde_json::to_string(&original).unwrap();
        assert!(serde_json::from_str::<RelfMap>(&text).unwrap() == original, "{view}");
    }
    let refusal = |view, pointer, value| {
        let mut document = serde_json::to_value(plain(view)).unwrap();
        *document.pointer_mut(pointer).unwrap() = value;
        serde_json::from_value::<RelfMap>(document).unwrap_err().to_string()
    };
    assert!(refusal("map", "/samples/ground/3", json!([1])).contains("the length of row 3 is 1"));
    assert!(refusal("map", "/samples/terrain/0/0", json!(99)).contains("a terrain is 99"));
    assert!(refusal("map", "/samples/window/size/0", json!(7)).contains("the size of ground"));
    assert!(refusal("caverns", "/roof/0/0", json!(1e300)).contains("a height in roof"));
    assert!(refusal("mines", "/cells", json!([])).contains("one or more layers"));
    assert!(refusal("planet", "/ground", json!([[]])).contains("size is 0x1"));
}

#[test]
fn builders_set_what_a_recipe_sets() {
    use terrain_relf::{Camera, Levels, MineConfig, MineFormula};
    let built = RelfConfig::new(World::Classic)
        .with_view(View::Mines)
        .with_size([90, 60])
        .with_camera(Camera::default().with_bearing(135.0))
        .with_levels(Levels::default().with_snow(400.0))
        .with_mines(MineConfig::default().with_formula(MineFormula::Sine).with_levels(2));
    let written = json!({"world": "classic", "view": "mines", "size": [90, 60],
        "camera": {"bearing": 135}, "levels": {"snow": 400}, "mines": {"formula": "sine", "levels": 2}});
    assert_eq!(built, serde_json::from_value(written).unwrap());
}
