//! The kind `noise`.

use std::collections::BTreeSet;

use terrain_core::noise::{Noise2, NoiseConfig};
use terrain_kit::{Kind, Map, Seed, World};

use crate::{recipe, world};

#[test]
fn heights_are_the_point_values_on_any_number_of_threads() {
    let noise = Noise2::new(&Seed::from(7), &NoiseConfig::default()).unwrap();
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let made =
            pool.install(|| world("kind = 'noise'\nseed = 7\nat = [-9.5, -300]\nsize = '19x700'"));
        let Map::Noise(field) = made.map() else { panic!("{made}") };
        assert_eq!(field.heights().dim(), (700, 19));
        for ((y, x), &height) in field.heights().indexed_iter() {
            assert_eq!(height, noise.sample([x as f64 - 9.5, y as f64 - 300.0]));
        }
    }
}

#[test]
fn no_setting_is_ignored() {
    let base = recipe("kind = 'noise'\nsize = '24x16'\nwarp = {}");
    let mut digests = BTreeSet::from([World::generate(&base).unwrap().digest()]);
    for setting in Kind::Noise.settings() {
        let value = match &*setting.path {
            "at" | "size" => "16,24",
            "persistence" | "erode" => "0.7",
            "sea_level" => "0",
            _ => setting.choices.last().map_or("5", |choice| &choice.name),
        };
        let mut changed = base.clone();
        if setting.path == "sea_level" {
            changed.set("erode", "0.7").unwrap();
        }
        changed.set(&setting.path, value).unwrap();
        match World::generate(&changed) {
            Ok(world) => assert!(digests.insert(world.digest()), "{}", setting.path),
            Err(error) => assert_eq!(setting.path, "period.z", "{error}"),
        }
    }
}
