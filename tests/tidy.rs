//! The rules of docs/architecture.md that a compiler does not check.

use std::fs;
use std::path::{Path, PathBuf};

/// From the ground up. A crate may depend only on those in lower layers.
const LAYERS: [&[&str]; 5] = [
    &["terrain-core"],
    &[
        "terrain-hex",
        "terrain-island",
        "terrain-land",
        "terrain-relf",
        "terrain-voxel",
        "terrain-validate",
    ],
    &["terrain-render", "terrain-formats"],
    &["terrain-kit"],
    &["terrain-cli", "terrain-bevy", "terrain-c", "terrain-godot", "terrain-py", "terrain-wasm"],
];

const MAX_LINES: usize = 500;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the tests lie in the workspace")
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).expect("a folder").map(|entry| entry.expect("an entry").path())
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() && !path.ends_with("target") && !path.ends_with("node_modules") {
        entries(&path).flat_map(sources).collect()
    } else {
        Vec::from_iter(path.extension().is_some_and(|kind| kind == "rs").then_some(path))
    }
}

fn layer(name: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&name))
}

/// The crates of ours that a manifest depends on, of any kind and for any target.
fn our_dependencies(manifest: &toml::Table) -> Vec<String> {
    let mut found = Vec::new();
    for (key, table) in manifest.iter().filter_map(|(key, value)| Some((key, value.as_table()?))) {
        if key.ends_with("dependencies") {
            let packages = table.iter().map(|(name, entry)| {
                entry.get("package").and_then(toml::Value::as_str).unwrap_or(name).to_owned()
            });
            found.extend(packages.filter(|name| name.starts_with("terrain-")));
        } else {
            found.extend(our_dependencies(table));
        }
    }
    found
}

fn layering_faults(manifest: &str) -> Vec<String> {
    let manifest: toml::Table = manifest.parse().expect("valid TOML");
    let name = manifest["package"]["name"].as_str().expect("a name");
    let Some(own) = layer(name) else { return vec![format!("{name} is in no layer")] };
    // A crate names itself to switch its features on in its own tests.
    let allowed = |other: &String| other == name || layer(other).is_some_and(|other| other < own);
    let faults = our_dependencies(&manifest).into_iter().filter(|other| !allowed(other));
    faults.map(|other| format!("{name} depends on {other}")).collect()
}

#[test]
fn dependencies_point_only_down() {
    let manifests = entries(&root().join("crates")).map(|folder| folder.join("Cargo.toml"));
    let faults = manifests.flat_map(|path| layering_faults(&fs::read_to_string(path).unwrap()));
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn upward_and_sideways_dependencies_are_caught() {
    let manifest = r#"
        package.name = "terrain-hex"
        dependencies = { terrain-core = "1", islands.package = "terrain-island" }
        target.'cfg(unix)'.dev-dependencies.terrain-kit = "1"
    "#;
    assert_eq!(
        layering_faults(manifest),
        ["terrain-hex depends on terrain-island", "terrain-hex depends on terrain-kit"]
    );
}

#[test]
fn every_source_file_is_short_and_says_what_it_is_for() {
    let files = sources(root().to_owned());
    assert!(files.len() > 20);
    for file in files {
        let text = fs::read_to_string(&file).unwrap();
        assert!(text.starts_with("//!"), "{} does not open with a doc line", file.display());
        assert!(text.lines().count() <= MAX_LINES, "{} should be split", file.display());
    }
}
