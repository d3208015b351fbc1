//! Files whose content is no longer what their recipe makes.

use std::io::{Cursor, Read, Write};

use ndarray::{ArrayD, IxDyn, ShapeBuilder, s};
use ndarray_npy::{ReadNpyExt, ReadableElement, WritableElement, WriteNpyExt};
use serde_json::{Value, json};
use terrain_kit::hex::{OddQ, Terrain};
use terrain_kit::{Export, Format, OutputOptions, Recipe, World};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::{SMALL, bytes, world};

const HOLD_A_MAP: [Format; 4] = [Format::Json, Format::Board, Format::Npz, Format::Tmj];
const BATTLE: &str = SMALL[0];
const HEIGHTMAP: &str = SMALL[1];
const ARENA: &str = SMALL[4];
const NOISE: &str = SMALL[5];

fn load(file: &[u8]) -> World {
    World::from_bytes(file).unwrap()
}

fn refusal(file: &[u8]) -> String {
    World::from_bytes(file).unwrap_err().to_string()
}

/// A JSON file of `world`, after `edit`.
fn edited_json(world: &World, format: Format, edit: impl FnOnce(&mut Value)) -> Vec<u8> {
    let mut document = serde_json::from_slice(&bytes(world, format)).unwrap();
    edit(&mut document);
    document.to_string().into()
}

/// An `.npz` file with one array changed, and deflated as `numpy.savez_compressed` leaves it.
fn edited_npz<T: ReadableElement, U: WritableElement>(
    file: &[u8],
    name: &str,
    edit: impl Fn(ArrayD<T>) -> ArrayD<U>,
) -> Vec<u8> {
    let mut old = ZipArchive::new(Cursor::new(file)).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let (mut member, mut content) = (old.by_index(index).unwrap(), Vec::new());
        member.read_to_end(&mut content).unwrap();
        let own = member.enclosed_name().unwrap().display().to_string();
        let deflated = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        new.start_file(&own, deflated).unwrap();
        match own == format!("{name}.npy") {
            true => edit(ArrayD::read_npy(&content[..]).unwrap()).write_npy(&mut new).unwrap(),
            false => new.write_all(&content).unwrap(),
        }
    }
    new.finish().unwrap().into_inner()
}

fn with<T>(index: &'static [usize], value: T) -> impl Fn(ArrayD<T>) -> ArrayD<T>
where
    T: Copy,
{
    move |mut array| {
        array[index] = value;
        array
    }
}

#[test]
fn an_untouched_file_is_not_edited_and_only_an_export_is_remade() {
    let others = ["scene", "mines", "caverns", "sky", "planet", "stars"]
        .map(|view| format!("kind = 'relf'\nview = '{view}'\nsize = '33x17'\ncamera.range = 100"));
    let styles = ["classic", "classic-js"].map(|style| format!("kind = 'hex'\nstyle = '{style}'"));
    let odd = [
        "kind = 'hex'\nbiome = 'urban'\nseed = 5",
        "kind = 'hex'\nstyle = 'heightmap'\nsize = '5x4'",
    ];
    let more = others.iter().chain(&styles).map(String::as_str);
    for original in SMALL.into_iter().chain(odd).chain(more).map(world) {
        for format in original.formats().into_iter().filter(|format| format.carries_recipe()) {
            let is_export = !HOLD_A_MAP.contains(&format) && format != Format::Toml;
            if is_export && original.height_field().is_err() {
                continue;
            }
            let read = load(&bytes(&original, format));
            assert_eq!(
                (read.is_edited(), read.is_remade()),
                (false, is_export),
                "{original}, {format}"
            );
            assert_eq!(read.digest(), original.digest(), "{original}, {format}");
        }
    }
}

#[test]
fn no_file_of_an_edited_map_carries_its_recipe() {
    let edits = [
        (BATTLE, "/hexes/0/elevation", json!(7)),
        (BATTLE, "/scenario/deployment", json!("west-east")),
        (HEIGHTMAP, "/hexes/0/elevation", json!(0.125)),
        (SMALL[2], "/recipe/seed", json!(1)),
        (SMALL[3], "/recipe/at/0", json!(500)),
        (ARENA, "/voxels/0", json!(5)),
        (NOISE, "/heights/3", json!(0.5)),
    ];
    let options = OutputOptions::default();
    for (text, pointer, value) in edits {
        let edit = |document: &mut Value| *document.pointer_mut(pointer).unwrap() = value;
        let edited = load(&edited_json(&world(text), Format::Json, edit));
        assert!(edited.is_edited(), "{pointer}");
        for format in edited.formats() {
            let small = if edited.island().is_ok() {
                &options.clone().with_resolution(16)
            } else {
                &options
            };
            let written = Export::new([format!("map.{format}")], small).unwrap().to_bytes(&edited);
            if format == Format::Toml {
                assert!(written.unwrap_err().to_string().contains("was edited"));
                continue;
            }
            let (saved, files) = written.unwrap();
            assert!(
                files.iter().all(|file| Recipe::from_bytes(file).is_err()),
                "{edited}, {format}"
            );
            assert_eq!(
                saved.dropped_recipe,
                ![Format::Csv, Format::Vox].contains(&format),
                "{format}"
            );
        }
    }
}

#[test]
fn an_edited_board_keeps_its_edit_or_is_refused_through_every_format() {
    let board = String::from_utf8(bytes(&world(BATTLE), Format::Board)).unwrap();
    let line = board.lines().find(|line| line.starts_with("hex 0303")).unwrap();
    let edited = load(board.replace(line, "hex 0303 4 \"road:1:9;mud:1\" \"\"").as_bytes());
    for format in [Format::Json, Format::Board, Format::Tmj] {
        let again = load(&bytes(&edited, format));
        let hexes = |world: &World| {
            Vec::from_iter(
                world.battle_map().unwrap().tiles().map(|it| (it.elevation, it.features.to_vec())),
            )
        };
        assert_eq!(hexes(&again), hexes(&edited), "{format}");
    }
    for format in [Format::Png, Format::Npz, Format::Glb] {
        assert!(refusal(&bytes(&edited, format)).contains("no recipe"), "{format}");
    }
    assert!(!load(format!("# by me\n{board}").as_bytes()).is_edited());
    assert!(load(board.replace("\nend", "\ntag \"mine\"\nend").as_bytes()).is_edited());
}

#[test]
fn a_small_map_never_has_a_huge_recipe_run() {
    let claims = [
        (BATTLE, "size", json!([4096, 4096])),
        (HEIGHTMAP, "radius", json!(2000)),
        (SMALL[2], "regions", json!(4_000_000)),
        (SMALL[3], "size", json!([16385, 16385])),
        (ARENA, "size", json!([2048, 2048, 256])),
        (NOISE, "size", json!([16385, 16385])),
    ];
    for (text, setting, value) in claims {
        let claim = |document: &mut Value| document["recipe"][setting] = value;
        assert!(load(&edited_json(&world(text), Format::Json, claim)).is_edited(), "{text}");
    }
}

#[test]
fn an_arena_is_judged_by_its_arrays() {
    let (original, rules) =
        (world(ARENA), |file: &[u8]| Vec::from_iter(load(file).check().iter().map(|it| it.rule)));
    let file = bytes(&original, Format::Npz);
    let rock = edited_npz(&file, "solid", |solid: ArrayD<bool>| solid.map(|_| 1.0_f32));
    assert!(load(&rock).arena().unwrap().solid().iter().all(|&solid| solid));
    assert!(!rules(&rock).is_empty());
    let rock = edited_npz(&file, "material", |material: ArrayD<u8>| material.map(|_| 3_i64));
    assert!(!rules(&rock).is_empty());
    // A mask that follows from the voxels may be brought up to date with them, but not changed alone.
    let block = |file| edited_npz(file, "passable", |mask: ArrayD<bool>| mask.map(|_| false));
    assert_eq!(rules(&block(&rock)), rules(&rock));
    assert!(refusal(&block(&file)).contains("its array passable was edited"));
    let flooded = edited_npz(&file, "ground", |ground: ArrayD<u8>| ground.map(|_| 10_u8));
    assert!(!rules(&flooded).is_empty());

    let moved = edited_npz(&file, "objective_mask", |mask: ArrayD<bool>| {
        ArrayD::from_shape_fn(mask.shape(), |at| {
            (2..5).contains(&at[0]) && (20..24).contains(&at[1])
        })
    });
    assert_eq!(
        load(&moved).arena().unwrap().metadata().objective,
        terrain_kit::Rect::new([20, 2], [4, 3])
    );
    let unknown = edited_npz(&file, "material", with(&[0, 0, 0], 200_u8));
    assert!(refusal(&unknown).contains("a value of material is 200"));
}

#[test]
fn arrays_of_features_are_taken_back() {
    let made =
        world("kind = 'hex'\nstyle = 'tactical'\nlayout = 'walled-base'\nbiome = 'volcanic'");
    let file =
        edited_npz(&bytes(&made, Format::Npz), "geyser", |all: ArrayD<i32>| all.mapv(|_| 0_i32));
    let edited = load(&edited_npz(&file, "fuel_tank", with(&[0, 0], 1_i32)));
    let geysers = |world: &World| {
        world.battle_map().unwrap().tiles().filter_map(|tile| tile.feature("geyser")).count()
    };
    assert!(geysers(&made) > 0 && geysers(&edited) == 0);
    let corner = edited.battle_map().unwrap().get(OddQ::new(0, 0)).unwrap();
    assert!(corner.feature("fuel_tank_magn").is_some());
    assert!(edited.check().iter().all(|finding| finding.rule != "structure-incomplete"));
}

#[test]
fn edited_arrays_are_taken_back_or_refused() {
    let file = bytes(&world(BATTLE), Format::Npz);
    let file = edited_npz(&file, "elevation", with(&[2, 5], 9_i32));
    let edited = load(&edited_npz(&file, "terrain", with(&[2, 5], Terrain::Ice as u8)));
    let tile = edited.battle_map().unwrap().get(OddQ::new(5, 2)).unwrap();
    assert_eq!((tile.elevation, tile.terrain(), edited.is_edited()), (9, Terrain::Ice, true));

    let file = edited_npz(&bytes(&world(HEIGHTMAP), Format::Npz), "elevation", with(&[1], 0.25));
    assert_eq!(load(&file).hex_heightmap().unwrap().samples().nth(1).unwrap().elevation, 0.25);

    let (noise, file) = (world(NOISE), bytes(&world(NOISE), Format::Npz));
    let cropped = load(&edited_npz(&file, "height", |all: ArrayD<f32>| {
        all.slice(s![1.., ..3]).into_dyn().to_owned()
    }));
    assert_eq!(
        cropped.height_field().unwrap().heights(),
        noise.height_field().unwrap().heights().slice(s![1.., ..3])
    );
    assert!(
        refusal(&edited_npz(&file, "height", with(&[0, 0], f32::NAN))).contains("from -1 to 1")
    );

    for text in [SMALL[2], SMALL[3]] {
        let mut options = OutputOptions::default();
        options.resolution = text.contains("island").then_some(17);
        let mut file = Cursor::new(Vec::new());
        world(text).write(Format::Npz, &options, &mut file).unwrap();
        assert!(!load(file.get_ref()).is_edited());
        let name = if text.contains("island") { "biome" } else { "terrain" };
        let edited = edited_npz(file.get_ref(), name, |codes: ArrayD<u8>| codes + 1);
        assert!(refusal(&edited).contains(&format!("its array {name} was edited")));
    }
}

#[test]
fn another_type_or_order_is_no_edit() {
    let file = edited_npz(&bytes(&world(NOISE), Format::Npz), "height", |heights: ArrayD<f32>| {
        let mut columns_first = ArrayD::<f64>::zeros(IxDyn(heights.shape()).f());
        columns_first.assign(&heights.mapv(f64::from));
        columns_first
    });
    assert!(!load(&file).is_edited());
}

#[test]
fn a_tiled_map_is_read_as_it_is_painted() {
    let original = world("kind = 'hex'\nbiome = 'urban'");
    let as_tiled_saves = |document: &mut Value| {
        for tile in document["tilesets"][0]["tiles"].as_array_mut().unwrap() {
            tile["properties"].as_array_mut().unwrap().sort_by_key(|it| it["name"].to_string());
        }
        let objects = json!({"type": "objectgroup", "name": "units", "objects": []});
        document["layers"].as_array_mut().unwrap().push(objects);
    };
    assert_eq!(load(&edited_json(&original, Format::Tmj, as_tiled_saves)), original);

    let map = original.battle_map().unwrap();
    let other = map.tiles().position(|tile| tile.terrain() == Terrain::Building).unwrap();
    let edited = load(&edited_json(&original, Format::Tmj, |document| {
        as_tiled_saves(document);
        let flipped = document["layers"][0]["data"][other].as_u64().unwrap() | 1 << 31;
        document["layers"][0]["data"][1] = flipped.into();
    }));
    let painted = edited.battle_map().unwrap();
    assert!(edited.is_edited() && painted.scenario() == map.scenario());
    for (index, (new, old)) in painted.tiles().zip(map.tiles()).enumerate() {
        let expected = if index == 1 { Terrain::Building } else { old.terrain() };
        assert_eq!((new.terrain(), new.elevation), (expected, old.elevation));
    }

    let rub_out = |document: &mut Value| document["layers"][0]["data"][12] = 0.into();
    let holed = load(&edited_json(&world(HEIGHTMAP), Format::Tmj, rub_out));
    assert_eq!((holed.hex_heightmap().unwrap().samples().len(), holed.is_edited()), (18, true));

    let encode = |document: &mut Value| document["layers"][0]["data"] = "AQAAAA==".into();
    assert!(refusal(&edited_json(&original, Format::Tmj, encode)).contains("format to CSV"));
    let enlarge = |document: &mut Value| document["width"] = 4_000_000_000_u32.into();
    assert!(refusal(&edited_json(&original, Format::Tmj, enlarge)).contains("the number of cells"));
}
