//! Neither the recipes that have snapshots nor the released maps leave a generator out.

use std::fs;
use std::path::Path;

use terrain_kit::{Kind, Recipe};

/// The settings that choose a method, where the others tune one.
const METHODS: [&str; 5] = ["basis", "style", "template", "view", "world"];

#[test]
fn every_kind_style_and_view_has_a_recipe() {
    assert_covered("recipes", "toml");
}

#[test]
fn every_kind_style_and_view_has_a_released_map() {
    assert_covered("released", "json");
}

#[expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]
fn assert_covered(folder: &str, extension: &str) {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().unwrap() == extension);
    let recipes = paths.map(|path| Recipe::load(path).unwrap());
    let tables: Vec<toml::Table> =
        recipes.map(|recipe| recipe.resolved().unwrap().to_toml().parse().unwrap()).collect();

    let mut missing = Vec::new();
    for kind in Kind::ALL {
        let mut wanted = vec![("kind".to_owned(), kind.name().to_owned())];
        for setting in kind.settings().into_iter().filter(|it| METHODS.contains(&&*it.path)) {
            wanted.extend(setting.choices.into_iter().map(|it| (setting.path.clone(), it.name)));
        }
        let has = |table: &toml::Table, key: &str, name: &str| {
            table.get(key).and_then(toml::Value::as_str) == Some(name)
        };
        for (key, name) in wanted {
            if !tables.iter().any(|it| has(it, "kind", kind.name()) && has(it, &key, &name)) {
                missing.push(format!("{kind} with {key} = {name}"));
            }
        }
    }
    assert_eq!(missing, [""; 0]);
}
