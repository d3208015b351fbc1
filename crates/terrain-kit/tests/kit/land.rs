//! The endless land: its files, its field, and chunks that join.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use terrain_kit::land::{Biome, LandMap};
use terrain_kit::{Array, Export, Field, Format, LandQuery, OutputOptions, World};

use crate::{bytes, recipe, world};

const REGION: &str = "kind = 'land'\nseed = 5\nsize = '200x150'\nstep = 700";

fn window(at: [i64; 2], size: [u32; 2], step: u32) -> String {
    format!("kind = 'land'\nseed = 5\nat = {at:?}\nsize = {size:?}\nstep = {step}")
}

#[test]
fn a_map_comes_back_from_json_and_an_edit_is_checked() {
    let made = world(REGION);
    assert_eq!(made.check(), []);
    let file = bytes(&made, Format::Json);
    let loaded = World::from_bytes(&file).unwrap();
    assert!(loaded == made && !loaded.is_edited());

    let mut saved: Value = serde_json::from_slice(&file).unwrap();
    assert_eq!(saved["recipe"]["detail"], 2);
    assert!(saved["towns"][0]["at"].is_array() && saved["roads"][0]["points"].is_array());
    saved["rivers"][0]["points"][0][2] = json!(-5.0);
    let edited = World::from_bytes(saved.to_string().as_bytes()).unwrap();
    assert!(edited.is_edited());
    assert_eq!(edited.check()[0].rule, "river-climbs");

    for (path, value, words) in [
        ("/height/3", json!([1.0]), "the length of height[3]"),
        ("/water/2/7", json!(-1.0), "water[2][7]"),
        ("/biome/0/0", json!(200), "a biome"),
        ("/size/0", json!(199), "199x150"),
        ("/rivers/0/widths", json!([]), "rivers[0].widths"),
        ("/roads/0/bridges", json!([[0, 9999]]), "roads[0].bridges"),
    ] {
        let mut broken = saved.clone();
        *broken.pointer_mut(path).unwrap() = value;
        let error = World::from_bytes(broken.to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(words), "{path}: {error}");
    }
}

#[test]
fn a_field_gives_the_maps_and_arrays_of_recipes() {
    let field = Field::new(&recipe("kind = 'land'\nseed = 5")).unwrap();
    for (at, step) in [([-4000, 300], 500), ([100, 0], 2)] {
        let text = window(at, [40, 30], step);
        let made = world(&text);
        assert_eq!(field.generate(&recipe(&text)).unwrap(), made);
        let sampled = field.window(&at.map(|it| it as f64), &[40, 30], step.into()).unwrap();
        assert_eq!(sampled, made.arrays(&OutputOptions::default()).unwrap()[..7]);

        let corner = Field::new(made.recipe().unwrap()).unwrap().points(&at.map(|it| it as f64), 2);
        for ((name, point), (_, whole)) in corner.unwrap().iter().zip(&sampled) {
            match (point, whole) {
                (Array::F32(point), Array::F32(whole)) => {
                    assert_eq!(point[0], whole[[0, 0]], "{name}")
                }
                (Array::U8(point), Array::U8(whole)) => assert_eq!(point[0], whole[[0, 0]]),
                _ => panic!("{name} has two types"),
            }
        }
    }
    for other in ["kind = 'land'\nseed = 6", "kind = 'land'\nseed = 5\nsea = 0.8", "kind = 'noise'"]
    {
        assert!(field.generate(&recipe(other)).is_err(), "{other}");
    }
    assert!(field.query(LandQuery::Trees([0.0; 2], [1e9, 0.0])).is_err());
    assert!(field.query(LandQuery::Downstream([f64::NAN, 0.0])).is_err());
}

/// The samples of each grid that `text` gives for a layer, north first, by the name of its file.
fn grids(text: &str, layer: &str, is_in_memory: bool) -> BTreeMap<String, Vec<Vec<u8>>> {
    let folder = tempfile::tempdir().unwrap();
    let options = OutputOptions::default().with_layer(layer);
    let export = Export::new([folder.path().join("a.png")], &options).unwrap();
    let saved =
        if is_in_memory { export.save(&world(text)) } else { export.save_recipe(&recipe(text)) };
    let pictures = saved.unwrap().files.into_iter().filter(|it| it.extension().unwrap() == "png");
    let read = |path: std::path::PathBuf| {
        let file = std::io::BufReader::new(std::fs::File::open(&path).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let line = reader.next_frame(&mut pixels).unwrap().line_size;
        (
            path.file_name().unwrap().display().to_string(),
            pixels.chunks(line).map(Vec::from).collect(),
        )
    };
    pictures.map(read).collect()
}

#[test]
fn chunks_that_are_written_apart_join_bit_for_bit() {
    for layer in ["height", "masks", "biomes"] {
        let whole = grids(&window([-3000, -1500], [60, 30], 100), layer, true);
        let west = grids(&window([-3000, -1500], [30, 30], 100), layer, true);
        let east = grids(&window([0, -1500], [30, 30], 100), layer, false);
        assert!(layer == "height" || whole.len() > 1);
        for (name, rows) in whole {
            // A chunk has no weight map for a biome that is nowhere near.
            let half = |of: &BTreeMap<_, Vec<Vec<u8>>>, y: usize| {
                of.get(&name).map_or(vec![0; 30], |rows| rows[y].clone())
            };
            let joined = (0..30).map(|y| [half(&west, y), half(&east, y)].concat());
            assert_eq!(Vec::from_iter(joined), rows, "{name}");
        }
    }
    let [first, second] = [0, 900].map(|x| world(&window([x, 0], [60, 60], 30)));
    assert_eq!(first.check_overlap(&second).unwrap(), []);
    let other = world(&format!("{}\ndetail = 5", window([900, 0], [60, 60], 30)));
    assert_eq!(first.check_overlap(&other).unwrap()[0].rule, "samples-disagree");
}

#[test]
fn the_polygons_of_geojson_cover_what_the_samples_do() {
    let made = world(REGION);
    let survey = made.land_map().unwrap().survey().unwrap();
    let file: Value = serde_json::from_slice(&bytes(&made, Format::GeoJson)).unwrap();
    let in_samples = file["world"]["units_per_degree"].as_f64().unwrap() / 700.0;
    let (mut areas, mut counts) = (BTreeMap::new(), BTreeMap::new());
    for feature in file["features"].as_array().unwrap() {
        let (properties, rings) = (&feature["properties"], &feature["geometry"]["coordinates"]);
        *counts.entry(properties["layer"].as_str().unwrap()).or_insert(0) += 1;
        if let Some(biome) = properties["biome"].as_str() {
            let rings: Vec<Vec<[f64; 2]>> = serde_json::from_value(rings.clone()).unwrap();
            let sides = rings.iter().flat_map(|ring| ring.windows(2));
            let doubled: f64 = sides.map(|it| it[0][0] * it[1][1] - it[0][1] * it[1][0]).sum();
            *areas.entry(biome).or_insert(0.0) += doubled / 2.0 * in_samples * in_samples;
        }
    }
    assert_eq!(counts["rivers"], survey.rivers.len());
    assert!(
        counts["contours"] > 10 && counts["features"] >= survey.towns.len() + survey.roads.len()
    );
    for &biome in Biome::ALL {
        // A ring cuts the corners off its samples: half of a lone one.
        let samples = survey.samples.biome.iter().filter(|&&it| it == biome).count() as f64;
        let area = areas.get(biome.name()).copied().unwrap_or(0.0);
        assert!((0.499 * samples..=1.5 * samples).contains(&area), "{biome}: {area} for {samples}");
    }
}

#[test]
fn a_window_has_both_flat_views_and_a_scene_has_its_own() {
    let relief = world(&format!("{REGION}\nview = 'relief'"));
    assert_eq!(relief.views(), ["relief", "atlas"]);
    let pixels = |world: &World, view| world.preview(view, 200).unwrap().pixels;
    assert!(pixels(&relief, None) != pixels(&relief, Some("atlas")));
    assert!(pixels(&relief, Some("atlas")) == pixels(&world(REGION), None));
    assert!(relief.preview(Some("scene"), 200).is_err());

    let scene = world("kind = 'land'\nview = 'scene'\nsize = '64x40'\ncamera.range = 5000");
    assert!(matches!(scene.land_map(), Ok(LandMap::Scene(_))));
    assert_eq!((scene.views(), scene.check()), (vec!["scene"], vec![]));
    let preview = scene.preview(None, 64).unwrap();
    assert!(scene.readout(&preview, [32.0, 39.0]).is_some());
    assert!(scene.readout(&preview, [32.0, 0.5]).is_none(), "that is the sky");
}
