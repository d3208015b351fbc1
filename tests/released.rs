//! What a release promised. The files in `released/` are never made again: if one of these tests
//! fails, the new output needs a new name, and the old must stay as it is.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use terrain_kit::{Format, Kind, OutputOptions, Recipe, World};

/// The samples along the side of a stored island's arrays.
const ISLAND_RESOLUTION: u32 = 33;

/// Ends the name of a map that was cut down after saving, as even the smallest camera view takes
/// megabytes. Its recipe makes the whole.
const CUT: &str = "-cut";

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("released")
}

/// Each stored file, with the digest that `digests.txt` gives for its name up to the first dot.
fn files() -> Vec<(PathBuf, String)> {
    let list = fs::read_to_string(folder().join("digests.txt")).unwrap();
    let digests: BTreeMap<_, _> = list.lines().map(|line| line.split_once(' ').unwrap()).collect();
    for name in digests.keys() {
        let file = format!("{name}.{}", if name.ends_with(CUT) { "json" } else { "toml" });
        assert!(folder().join(&file).exists(), "{file} is gone");
    }
    let with_digest = |path: PathBuf| {
        let name = path.file_prefix().unwrap().to_str().unwrap();
        let digest =
            digests.get(name).unwrap_or_else(|| panic!("{name} has no digest")).to_string();
        (path, digest)
    };
    let paths = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| !path.ends_with("digests.txt")).map(with_digest).collect()
}

fn files_of(formats: &[Format]) -> Vec<(PathBuf, String)> {
    let mut files = files();
    files.retain(|(path, _)| formats.contains(&Format::of_path(path).unwrap()));
    assert!(!files.is_empty());
    files
}

fn generate(path: &Path) -> World {
    World::generate(&Recipe::load(path).unwrap()).unwrap()
}

#[test]
fn the_recipe_in_every_file_still_makes_its_map() {
    let mut moved = files();
    moved.retain(|(path, _)| !path.file_prefix().unwrap().to_str().unwrap().ends_with(CUT));
    moved.retain(|(path, digest)| generate(path).digest().to_string() != *digest);
    assert_eq!(moved, []);
}

#[test]
fn every_saved_map_still_reads_without_its_recipe() {
    for (path, digest) in files_of(&[Format::Json, Format::Board]) {
        let text = fs::read_to_string(&path).unwrap();
        let bare = match serde_json::from_str::<serde_json::Map<_, _>>(&text) {
            Ok(mut keys) => {
                keys.remove("recipe").map(|_| serde_json::json!(keys).to_string()).unwrap()
            }
            Err(_) => text.split_inclusive('\n').filter(|line| !line.starts_with('#')).collect(),
        };
        let world = World::from_bytes(bare.as_bytes()).unwrap();
        assert_eq!((world.recipe(), world.digest().to_string()), (None, digest), "{path:?}");
    }
}

#[test]
fn no_saved_map_is_taken_for_an_edited_one() {
    for (path, _) in files_of(&[Format::Json, Format::Board, Format::Npz]) {
        let is_cut = path.file_prefix().unwrap().to_str().unwrap().ends_with(CUT);
        assert_eq!(World::load(&path).unwrap().is_edited(), is_cut, "{path:?}");
    }
}

fn members(npz: Vec<u8>) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(npz)).unwrap();
    let count = archive.len();
    let member = |index| {
        let (mut entry, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (entry.enclosed_name().unwrap().display().to_string(), bytes)
    };
    (0..count).map(member).collect()
}

/// This also pins what a digest leaves out: the codes of biomes, and an island's surface.
#[test]
fn every_array_keeps_its_name_type_and_values() {
    for (path, _) in files_of(&[Format::Npz]) {
        let (world, mut options) = (generate(&path), OutputOptions::default());
        options.resolution = (world.map().kind() == Kind::Island).then_some(ISLAND_RESOLUTION);
        let mut file = Cursor::new(Vec::new());
        world.write(Format::Npz, &options, &mut file).unwrap();
        let now = members(file.into_inner());
        for (name, bytes) in members(fs::read(&path).unwrap()) {
            assert!(name == "recipe.toml" || now.get(&name) == Some(&bytes), "{path:?}: {name}");
        }
    }
}
