//! Eroded noise and anyone's heights, on their way into every format and back.

use std::ops::ControlFlow;

use ndarray::{Array2, Ix2, s};
use serde_json::Value;
use terrain_kit::erosion::{self, ErosionConfig};
use terrain_kit::{
    Array, Engine, Error, Export, Field, Format, HeightOptions, Heights, Input, Kind, MeshKind,
    OutputOptions, Recipe, World,
};

use crate::{bytes, recipe, world};

const NOISE: &str = "kind = 'noise'\nseed = 3\nsize = '96x80'\nfrequency = 0.02";

fn eroded_noise() -> World {
    world(&format!("{NOISE}\nerode = 0.6\nsea_level = 0"))
}

fn array(world: &World, name: &str) -> Array2<f32> {
    let arrays = world.arrays(&OutputOptions::default()).unwrap();
    let Some((_, Array::F32(array))) = arrays.into_iter().find(|it| it.0 == name) else { panic!() };
    array.into_dimensionality::<Ix2>().unwrap()
}

/// A valley that falls to a sea in the south, with a crater in it and a hole in its data.
fn valley() -> World {
    let mut heights = Array2::from_shape_fn((60, 81), |(y, x)| {
        let crater = (36 - (y.abs_diff(30).pow(2) + x.abs_diff(40).pow(2)).min(36)) as f32;
        4.0 * y as f32 + 6.0 * x.abs_diff(40) as f32 - 2.0 * crater - 20.0
    });
    heights.slice_mut(s![50..55, 5..15]).fill(f32::NAN);
    World::from_map(Heights::new(heights, [30.0, 20.0]).unwrap().with_sea_level(0.0).unwrap())
}

/// The files of an output, by name.
fn export(world: &World, name: &str, options: OutputOptions) -> Vec<(String, Vec<u8>)> {
    let (saved, files) = Export::new([name], &options).unwrap().to_bytes(world).unwrap();
    saved.files.iter().map(|path| path.display().to_string()).zip(files).collect()
}

/// The greys of a picture, from 0 to 255 and from the south.
fn greys(file: &[u8]) -> Array2<f32> {
    Input::read("mask.png", file)
        .unwrap()
        .rainfall([0; 2], None)
        .unwrap()
        .values
        .mapv(|it| (it * 127.5).round())
}

fn features(world: &World, layer: &str) -> Vec<Value> {
    let file = &export(world, "map.geojson", OutputOptions::default().with_layer(layer))[0].1;
    serde_json::from_slice::<Value>(file).unwrap()["features"].as_array().unwrap().clone()
}

#[test]
fn noise_that_is_not_eroded_has_no_trace_of_the_setting() {
    let (plain, off) = (world(NOISE), world(&format!("{NOISE}\nerode = 0")));
    for format in plain.formats() {
        assert!(bytes(&plain, format) == bytes(&off, format), "{format}");
    }
    assert!(!plain.recipe().unwrap().to_toml().contains("erode"));
    assert!(!plain.formats().contains(&Format::GeoJson));
}

#[test]
fn eroded_noise_is_the_erosion_of_its_window_with_flow_in_samples() {
    let (world, before) = (eroded_noise(), array(&world(NOISE), "height"));
    let config = ErosionConfig::new(0.6).with_seed(&world.recipe().unwrap().seed);
    let config = config.with_cell([1.0 / 32.0; 2]).with_sea_level(0.0);
    let land = erosion::erode(before.view(), &config).unwrap();
    let names = world.arrays(&OutputOptions::default()).unwrap().into_iter().map(|it| it.0);
    assert_eq!(Vec::from_iter(names), ["height", "water", "flow", "sediment"]);
    assert_eq!((array(&world, "height"), array(&world, "water")), (land.height, land.water));
    assert_eq!(
        (array(&world, "flow"), array(&world, "sediment")),
        (land.flow * 1024.0, land.sediment)
    );
    let all_land = crate::world(&format!("{NOISE}\nerode = 1"));
    assert!(array(&all_land, "water").iter().filter(|&&depth| depth > 0.0).count() < 96 * 80 / 20);
    assert!(!world.preview(None, 96).unwrap().joins_up);
    assert!(Field::new(world.recipe().unwrap()).unwrap_err().to_string().starts_with("erode is"));
}

#[test]
fn eroded_maps_read_back_whole() {
    for world in [eroded_noise(), valley(), valley().erode(&ErosionConfig::new(0.4)).unwrap()] {
        for format in [Format::Json, Format::Npz] {
            let again = World::from_bytes(&bytes(&world, format)).unwrap();
            assert!(again == world && !again.is_edited(), "{world} as {format}");
            // Water and flow were routed anew.
            assert!(
                bytes(&again, Format::Npz) == bytes(&world, Format::Npz),
                "{world} as {format}"
            );
        }
    }
}

#[test]
fn a_geotiff_alone_keeps_the_sea_level() {
    let world = World::from_map(valley().heights().unwrap().clone().with_sea_level(35.5).unwrap());
    let again = World::from_bytes(&bytes(&world, Format::GeoTiff)).unwrap();
    assert_eq!(array(&again, "water"), array(&world, "water"));
    assert!(array(&again, "water")[[0, 40]] > 55.0);
}

#[test]
fn an_eroded_island_adds_its_water_after_the_released_arrays() {
    let island = "kind = 'island'\nseed = 5\ntemplate = 'continental'";
    let (plain, world) = (world(island), world(&format!("{island}\nerode = 0.5")));
    let names = world.arrays(&OutputOptions::default()).unwrap().into_iter().map(|it| it.0);
    assert_eq!(Vec::from_iter(names), ["height", "biome", "moisture", "water", "flow", "sediment"]);
    let mask = &export(&world, "a.png", OutputOptions::default().with_layer("water"))[0].1;
    assert!(
        greys(mask) == array(&world, "water").mapv(|depth| if depth > 0.0 { 255.0 } else { 0.0 })
    );
    assert!(World::from_bytes(&bytes(&world, Format::Npz)).unwrap() == world);

    let (before, after) = (features(&plain, "rivers"), features(&world, "rivers"));
    assert!(before.iter().map(|it| &it["geometry"]).eq(after.iter().map(|it| &it["geometry"])));
    let ends = |river: &Value| river["geometry"]["coordinates"].as_array().unwrap().clone();
    let order = |river: &Value| river["properties"]["order"].as_u64().unwrap();
    for river in &after {
        let above = Vec::from_iter(
            after.iter().filter(|it| ends(it).last() == ends(river).first()).map(order),
        );
        let highest = above.iter().copied().max().unwrap_or(1);
        assert_eq!(
            order(river),
            highest + u64::from(above.iter().filter(|&&it| it == highest).count() > 1)
        );
    }
    assert!(after.iter().any(|river| order(river) > 1));
    let has_lakes = world.island().unwrap().regions().any(|region| region.is_lake());
    assert!(has_lakes && !features(&world, "lakes").is_empty());
}

#[test]
fn progress_rises_to_the_end_and_can_stop_the_work() {
    let stop = |_| ControlFlow::Break(());
    for settings in [NOISE, "kind = 'island'\nseed = 3"] {
        let (recipe, mut shares) = (recipe(&format!("{settings}\nerode = 1")), Vec::new());
        let note = |share| {
            shares.push(share);
            ControlFlow::Continue(())
        };
        World::generate_with_progress(&recipe, note).unwrap();
        assert!(shares.len() > 5 && shares.is_sorted() && shares.last() == Some(&1.0));
        assert!(matches!(World::generate_with_progress(&recipe, stop), Err(Error::Stopped)));
    }
    assert!(matches!(
        valley().erode_with_progress(&ErosionConfig::new(1.0), stop),
        Err(Error::Stopped)
    ));
}

#[test]
fn no_recipe_claims_to_make_a_height_map() {
    assert!(!Kind::ALL.contains(&Kind::Heights));
    assert!(
        World::generate(&Recipe::new(Kind::Heights))
            .unwrap_err()
            .to_string()
            .contains("from a file")
    );
    let world = valley().erode(&Recipe::new(Kind::Heights).erosion().unwrap()).unwrap();
    assert!(eroded_noise().formats() == world.formats());
    for format in world.formats().into_iter().filter(|&format| format != Format::Toml) {
        assert!(Recipe::from_bytes(&bytes(&world, format)).is_err(), "{format}");
    }
}

#[test]
fn holes_stay_holes_in_every_format() {
    let world = valley().erode(&ErosionConfig::new(0.5)).unwrap();
    let (heights, folder) = (array(&world, "height"), tempfile::tempdir().unwrap());
    assert_eq!(heights.iter().filter(|height| height.is_nan()).count(), 50);
    for (name, tolerance) in [("a.tif", 0.0), ("a.exr", 0.0), ("a.r16", 0.005), ("a.png", 0.005)] {
        let path = folder.path().join(name);
        world.save_with(&path, &OutputOptions::default().with_layer("height")).unwrap();
        let again = World::load(&path).unwrap();
        assert_eq!(again.heights().unwrap().flow_config().cell, [30.0, 20.0], "{name}");
        for (was, now) in heights.iter().zip(array(&again, "height")) {
            assert!(was.is_nan() && now.is_nan() || (was - now).abs() <= tolerance, "{name}");
        }
    }
    let ground = &world.meshes(&OutputOptions::default()).unwrap()[0];
    assert!(ground.positions.iter().chain(&ground.normals).flatten().all(|part| part.is_finite()));
    let is_hole =
        |&vertex: &u32| heights[[59 - vertex as usize / 81, vertex as usize % 81]].is_nan();
    assert!(!ground.indices.iter().any(is_hole));
    assert!(ground.indices.len() >= 6 * (59 * 80 - 6 * 11));
}

#[test]
fn the_slope_mask_has_the_angle_of_a_plane_whole_or_in_tiles() {
    // A rise of 0.3 and 0.4 along the axes is a slope of one in two: 26.57 of 60 degrees.
    let plane = Array2::from_shape_fn((9, 9), |(y, x)| 3.0 * x as f32 + 8.0 * y as f32);
    let world = World::from_map(Heights::new(plane, [10.0, 20.0]).unwrap());
    let slope = OutputOptions::default().with_layer("slope");
    assert!(greys(&export(&world, "a.png", slope.clone())[0].1).iter().all(|&grey| grey == 113.0));

    let world = eroded_noise();
    for layer in ["slope", "flow", "sediment", "water"] {
        let options = OutputOptions::default().with_layer(layer);
        let whole = greys(&export(&world, "a.png", options.clone())[0].1);
        let tiles = export(&world, "a.png", options.with_tiles([2, 1]));
        assert_eq!(greys(&tiles[1].1), whole.slice(s![.., 47..]), "{layer}");
    }
}

#[test]
fn masks_rise_with_their_arrays() {
    let world = eroded_noise();
    let files = export(&world, "a.png", OutputOptions::default().with_layer("masks"));
    let names = Vec::from_iter(files.iter().map(|file| &*file.0));
    assert_eq!(names, ["a_slope.png", "a_flow.png", "a_sediment.png", "a_water.png", "a.png.json"]);
    for (name, (_, file)) in ["flow", "sediment", "water"].into_iter().zip(&files[1..]) {
        let mut pairs = Vec::from_iter(array(&world, name).into_iter().zip(greys(file)));
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        assert!(pairs.is_sorted_by_key(|pair| pair.1), "{name}");
        assert_eq!((pairs[0].1, pairs[pairs.len() - 1].1), (0.0, 255.0), "{name}");
    }
    let plain = Export::new(["a.png"], &OutputOptions::default().with_layer("flow")).unwrap();
    assert!(plain.to_bytes(&crate::world(NOISE)).unwrap_err().to_string().contains("not eroded"));
}

#[test]
fn a_river_runs_into_the_crater_and_on_to_the_sea() {
    let world = valley();
    let [lake] = &features(&world, "lakes")[..] else { panic!("there is one lake") };
    // It spills south, over the sample 6 rows from its middle.
    assert_eq!(lake["properties"]["level"], 4.0 * 24.0 - 20.0);
    let rivers = features(&world, "rivers");
    let latitude = |point: &Value| point[1].as_f64().unwrap();
    for end in ["lake", "sea"] {
        let ending = rivers.iter().filter(|river| river["properties"]["end"] == end);
        let area = |river: &&Value| river["properties"]["area"].as_f64().unwrap() as u64;
        let river = ending.max_by_key(area).unwrap();
        let points = river["geometry"]["coordinates"].as_array().unwrap();
        assert!(river["properties"]["order"].as_u64().unwrap() >= 1);
        assert!(latitude(&points[0]) > latitude(points.last().unwrap()), "{end}");
    }
    assert_eq!(features(&world, "coast").len(), 1);
    assert!(
        features(&world, "contours").iter().all(|it| it["properties"]["elevation"]
            .as_f64()
            .unwrap()
            % 20.0
            == 0.0)
    );

    let water = &world.meshes(&OutputOptions::default()).unwrap()[1];
    assert!(water.kind == MeshKind::Water && water.positions.iter().any(|it| it[1] == 76.0));
    let preview = world.preview(None, 81).unwrap();
    let [red, _, blue, _] = preview.pixels[29 * 81 + 40];
    assert!(blue > red.saturating_add(60));
    assert_eq!(world.readout(&preview, [40.5, 29.5]).unwrap().title, "lake");
}

#[test]
fn heights_are_resampled_to_the_size_that_an_engine_takes() {
    let ramp = Array2::from_shape_fn((41, 81), |(y, x)| (x + 2 * y) as f32);
    let world = World::from_map(Heights::new(ramp, [8.0; 2]).unwrap());
    let (folder, options) =
        (tempfile::tempdir().unwrap(), OutputOptions::default().with_engine(Engine::Unity));
    let path = folder.path().join("a.raw");
    let saved = Export::new([&path], &options).unwrap().save(&world).unwrap();
    assert!(saved.hints[0].text.contains("resampled to 65x65"));
    let again = Input::load(path).unwrap().heights(&HeightOptions::default()).unwrap();
    assert_eq!(again.flow_config().cell, [10.0, 5.0]);
    let expected = |(y, x)| 1.25 * (x + y) as f32;
    assert!(
        again.heights().indexed_iter().all(|(at, height)| (height - expected(at)).abs() < 0.01)
    );
}

#[test]
fn maps_as_thin_as_a_line_and_as_level_as_a_table_go_to_every_format() {
    for (shape, sea_level) in [((1, 1), 0.0), ((1, 9), 0.0), ((9, 2), 9.0), ((20, 20), 5.0)] {
        let table = Heights::new(Array2::from_elem(shape, 5.0), [1.0; 2]).unwrap();
        let world = World::from_map(table.with_sea_level(sea_level).unwrap());
        let world = world.erode(&ErosionConfig::new(1.0)).unwrap();
        let is_possible =
            |&format: &Format| format != Format::Toml && (format != Format::Glb || shape.0 > 1);
        for format in world.formats().into_iter().filter(is_possible) {
            assert!(!bytes(&world, format).is_empty());
        }
        assert_eq!(export(&world, "a.png", OutputOptions::default().with_layer("masks")).len(), 5);
        assert_eq!(world.check(), []);
    }
}
