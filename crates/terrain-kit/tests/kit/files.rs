//! Worlds in and out of files.

use std::io::{Cursor, Read};

use ndarray::Array2;
use ndarray_npy::{ReadNpyExt, ReadableElement};
use serde_json::{Value, json};
use terrain_hex::{BattleMap, Terrain};
use terrain_kit::{Format, Map, OutputOptions, Recipe, World};

use crate::{bytes, world};

const BATTLE: &str = "kind = 'hex'\nseed = 42\nstyle = 'classic'\nsize = '5x3'";
const HEIGHTMAP: &str =
    "kind = 'hex'\nseed = \"<a & \\\"b\\\"\\n\\u0001é]]>\"\nstyle = 'heightmap'\nradius = 3";
const NOISE: &str = "kind = 'noise'\nseed = '18446744073709551615'\nsize = '7x4'\nwarp.octaves = 2";

fn document(text: &str) -> Value {
    serde_json::from_slice(&bytes(&world(text), Format::Json)).unwrap()
}

fn read(document: &Value) -> Result<World, terrain_kit::Error> {
    World::from_bytes(document.to_string().as_bytes())
}

#[test]
fn every_format_makes_the_map_again_and_the_same_bytes_again() {
    for original in [BATTLE, HEIGHTMAP, NOISE].map(world) {
        for format in original.formats().into_iter().filter(|format| format.carries_recipe()) {
            let file = bytes(&original, format);
            assert_eq!(Some(&Recipe::from_bytes(&file).unwrap()), original.recipe(), "{format}");
            let again = World::from_bytes(&file).unwrap();
            assert_eq!(again, original, "{format}");
            assert!(bytes(&again, format) == file, "{format}");
        }
    }
}

#[test]
fn a_json_map_has_its_header_beside_its_fields() {
    let mut document = document(BATTLE);
    assert_eq!(document["hexes"].take()[6]["coordinate"], json!({"q": 1, "r": 1}));
    let recipe = json!({
        "kind": "hex", "revision": 1, "seed": 42, "style": "classic", "biome": "temperate",
        "size": [5, 3],
    });
    let expected = json!({
        "kind": "hex", "version": 1, "recipe": recipe, "layout": "odd-q", "width": 5, "height": 3,
        "hexes": null,
    });
    assert_eq!(document, expected);
}

#[test]
fn a_json_map_keeps_its_edits_and_needs_no_recipe() {
    let mut document = document(BATTLE);
    document["hexes"][0]["elevation"] = json!(9);
    let edited = read(&document).unwrap();
    assert_ne!(edited.digest(), world(BATTLE).digest());
    assert_eq!(World::generate(edited.recipe().unwrap()).unwrap(), world(BATTLE));

    document.as_object_mut().unwrap().remove("recipe");
    assert_eq!(read(&document).unwrap(), World::from_map(edited.into_map()));
}

#[test]
fn a_map_without_a_recipe_saves_but_cannot_be_run() {
    let map = BattleMap::from_fn([2, 2], |_| (0, Terrain::Sand)).unwrap();
    let world = World::from_map(terrain_hex::HexMap::Battle(map));
    for format in [Format::Png, Format::Svg, Format::Json, Format::Npz] {
        let error = Recipe::from_bytes(&bytes(&world, format)).unwrap_err();
        assert!(error.to_string().contains("no recipe"), "{error}");
    }
    assert!(world.write(Format::Toml, &OutputOptions::default(), Cursor::new(Vec::new())).is_err());
}

#[test]
fn a_broken_json_map_names_its_fault() {
    let faults = [
        (BATTLE, "version", json!(2), "version is 2, but must be 1"),
        (BATTLE, "kind", json!("noise"), "recipe.kind is hex, but must be noise"),
        (BATTLE, "kind", json!(null), "kind is missing"),
        (BATTLE, "colour", json!("red"), "unknown field `colour`"),
        (NOISE, "width", json!(16_385), "the number of heights is 28, but must be 65540"),
        (NOISE, "heights", json!(vec![2; 28]), "heights[0] is 2"),
    ];
    for (text, key, value, message) in faults {
        let mut document = document(text);
        document[key] = value;
        let error = read(&document).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_cut_off_file_never_gives_another_map() {
    for original in [BATTLE, NOISE].map(world) {
        for format in [Format::Png, Format::Svg, Format::Json, Format::Npz] {
            let file = bytes(&original, format);
            for length in (0..file.len().min(3000)).step_by(7) {
                assert!(
                    World::from_bytes(&file[..length]).ok().is_none_or(|read| read == original)
                );
            }
        }
    }
}

fn array<T: ReadableElement>(world: &World, name: &str) -> Array2<T> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes(world, Format::Npz))).unwrap();
    let mut member = Vec::new();
    archive.by_name(&format!("{name}.npy")).unwrap().read_to_end(&mut member).unwrap();
    Array2::read_npy(&member[..]).unwrap()
}

#[test]
fn arrays_are_by_row_and_then_column() {
    let battle = world(BATTLE);
    let (elevation, terrain) =
        (array::<i32>(&battle, "elevation"), array::<u8>(&battle, "terrain"));
    assert_eq!(elevation.dim(), (3, 5));
    for hex in document(BATTLE)["hexes"].as_array().unwrap() {
        let place = ["r", "q"].map(|axis| hex["coordinate"][axis].as_u64().unwrap() as usize);
        assert_eq!(hex["elevation"], elevation[place]);
        assert_eq!(hex["features"][0]["type"], Terrain::ALL[usize::from(terrain[place])].name());
    }
    let noise = world(NOISE);
    let Map::Noise(field) = noise.map() else { panic!("{noise}") };
    assert_eq!(array::<f32>(&noise, "height"), field.heights());
}

#[test]
fn saving_makes_folders_but_a_refusal_makes_nothing() {
    let (folder, world) = (tempfile::tempdir().unwrap(), world(NOISE));
    let mut options = OutputOptions::default();
    options.view = Some("releif".into());
    let error = world.save_with(folder.path().join("a/map.png"), &options).unwrap_err();
    assert!(error.to_string().ends_with("(did you mean relief?)"), "{error}");
    assert!(world.save(folder.path().join("a/map.bmp")).is_err());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);

    let path = folder.path().join("a/b/MAP.JSON");
    world.save(&path).unwrap();
    assert_eq!(World::load(&path).unwrap(), world);
}

#[test]
#[cfg_attr(not(unix), ignore = "needs a sparse file")]
fn a_huge_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((2 << 30) + 1).unwrap();
    assert!(World::load(file.path()).unwrap_err().to_string().ends_with("at most 2 GiB"));
}
