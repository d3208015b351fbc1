//! Meshes, height maps and tiles. Other people's readers try the files themselves in `.ci/readers`.

use std::collections::BTreeMap;
use std::fs;

use terrain_formats::dem;
use terrain_kit::{Engine, Export, Format, Map, Mesh, MeshKind, OutputOptions, Recipe, World};

use crate::{SMALL, bytes, recipe, world};

fn triangles(mesh: &Mesh) -> impl Iterator<Item = [[f64; 3]; 3]> {
    let corner = |index: u32| mesh.positions[index as usize].map(f64::from);
    mesh.indices.as_chunks::<3>().0.iter().map(move |triangle| triangle.map(corner))
}

/// Twice the area, along the normal that the winding gives.
fn cross([a, b, c]: [[f64; 3]; 3]) -> [f64; 3] {
    [[1, 2], [2, 0], [0, 1]]
        .map(|[i, j]| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]))
}

fn meshes(world: &World) -> Vec<Mesh> {
    let mut options = OutputOptions::default();
    options.resolution = matches!(world.map(), Map::Island(_)).then_some(65);
    world.meshes(&options).unwrap()
}

#[test]
fn every_map_has_ground_whose_triangles_face_as_their_normals_do() {
    for world in SMALL.map(world) {
        let meshes = meshes(&world);
        assert_eq!(meshes[0].kind, MeshKind::Ground);
        assert!(triangles(&meshes[0]).map(|it| cross(it)[1]).sum::<f64>() >= 0.0, "{world}");
        for mesh in &meshes {
            for (triangle, indices) in triangles(mesh).zip(mesh.indices.chunks(3)) {
                let normals = indices.iter().map(|&index| mesh.normals[index as usize]);
                let along = |normal: [f32; 3]| {
                    (0..3).map(move |i| f64::from(normal[i]) * cross(triangle)[i])
                };
                assert!(normals.flat_map(along).sum::<f64>() > 0.0, "{world}: {triangle:?}");
            }
        }
    }
}

#[test]
fn a_mesh_has_north_at_negative_z() {
    let world = world("kind = 'noise'\nsize = '5x3'\nfrequency = 0.05");
    let Map::Noise(field) = world.map() else { panic!("{world}") };
    for &[x, y, z] in &meshes(&world)[0].positions {
        assert_eq!(y, 5.0 * field.heights()[[-z as usize, x as usize]]);
    }
}

#[test]
fn merged_faces_enclose_exactly_the_voxels() {
    let world = world("kind = 'voxel'\nseed = 3");
    let Map::Voxel(arena) = world.map() else { panic!("{world}") };
    let is_dense =
        |material: &&terrain_voxel::Material| !["air", "water"].contains(&material.name());
    let bedrock = arena.ground().len();
    let voxels = bedrock + arena.ground().iter().chain(arena.material()).filter(is_dense).count();

    let ground = &meshes(&world)[0];
    let sixfold = |it: [[f64; 3]; 3]| (0..3).map(move |i| it[0][i] * cross(it)[i]);
    assert_eq!(triangles(ground).flat_map(sixfold).sum::<f64>(), 6.0 * voxels as f64);
    let area: f64 = triangles(ground).flat_map(cross).map(f64::abs).sum();
    assert!((ground.indices.len() / 3) as f64 <= area / 3.0, "few faces were merged");
}

#[test]
fn a_format_that_does_not_fit_lists_those_that_do() {
    for world in SMALL.map(world) {
        let fitting = world.formats();
        assert_eq!(world.recipe().unwrap().formats(), fitting);
        for format in Format::ALL.iter().filter(|format| !fitting.contains(format)) {
            let error =
                world.write(*format, &OutputOptions::default(), std::io::empty()).unwrap_err();
            assert!(fitting.iter().all(|it| error.to_string().contains(it.extension())), "{error}");
        }
    }
}

fn saved(recipe: &Recipe, options: &OutputOptions, streamed: bool) -> BTreeMap<String, Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let export = Export::new([folder.path().join("h.r16")], options).unwrap();
    assert!(!export.exists());
    let saved = match streamed {
        true => export.save_recipe(recipe),
        false => export.save(&World::generate(recipe).unwrap()),
    };
    assert!(export.exists());
    let read = |path: std::path::PathBuf| {
        (path.file_name().unwrap().display().to_string(), fs::read(&path).unwrap())
    };
    saved.unwrap().files.into_iter().map(read).collect()
}

#[test]
fn tiles_are_parts_of_the_whole_whether_or_not_that_is_made() {
    for text in ["kind = 'noise'\nsize = '9x301'\nat = [-3.3, 7]", "kind = 'relf'\nsize = '9x301'"]
    {
        let mut options = OutputOptions::default();
        options.tiles = Some([2, 2]);
        let tiles = saved(&recipe(text), &options, true);
        assert!(tiles == saved(&recipe(text), &options, false), "{text}");
        assert_eq!(
            Recipe::from_bytes(&tiles["h.r16.json"]).unwrap(),
            recipe(text).resolved().unwrap()
        );

        let whole = bytes(&world(text), Format::R16);
        for [column, row] in [[0, 0], [1, 0], [0, 1], [1, 1]] {
            let rows = whole.chunks(2 * 9).skip(150 * row).take(151);
            let part: Vec<u8> = rows.flat_map(|line| &line[8 * column..][..10]).copied().collect();
            assert!(tiles[&format!("h_x{column}_y{row}.r16")] == part, "{text}");
        }
    }
}

#[test]
fn an_engine_sets_the_nearest_size_it_takes() {
    let cases = [
        (Engine::Unity, None, "1024x1024", Some("1025x1025")),
        (Engine::Unreal, None, "1024x300", Some("1009x1009")),
        (Engine::Godot, None, "100x30", Some("100x30")),
        (Engine::Unity, Some([4, 2]), "2000x1000", Some("2049x1025")),
        (Engine::Unity, Some([5, 5]), "16385x16385", Some("10241x10241")),
        (Engine::Unity, None, "9000x9000", None),
    ];
    let of_size = |size| recipe(&format!("kind = 'noise'\nsize = '{size}'"));
    for (engine, tiles, size, expected) in cases {
        let mut options = OutputOptions::default();
        (options.engine, options.tiles) = (Some(engine), tiles);
        let export = Export::new([format!("h.{}", engine.extensions()[0])], &options).unwrap();
        assert_eq!(export.fit(&of_size(size)).ok(), expected.map(of_size), "{engine} {size}");
    }
}

/// The name and the bytes of each file that `world` gives for an output called `name`.
fn files(world: &World, name: &str, options: &OutputOptions) -> BTreeMap<String, Vec<u8>> {
    let (saved, bytes) = Export::new([name], options).unwrap().to_bytes(world).unwrap();
    saved.files.iter().map(|path| path.display().to_string()).zip(bytes).collect()
}

#[test]
fn tiles_that_an_engine_lays_side_by_side_give_the_whole() {
    for engine in [Engine::Godot, Engine::Unreal5] {
        let options = OutputOptions::default().with_engine(engine).with_tiles([2, 2]);
        let export = Export::new(["h.r16"], &options).unwrap();
        let fitted = export.fit(&recipe("kind = 'noise'\nsize = '500x500'")).unwrap();
        let world = World::generate(&fitted).unwrap();
        let (tiles, whole) = (files(&world, "h.r16", &options), bytes(&world, Format::R16));
        let row_bytes = 2 * (tiles["h_x0_y0.r16"].len() / 2).isqrt();
        let rows = |x: u32, y: u32| tiles[&format!("h_x{x}_y{y}.r16")].chunks(row_bytes);
        let pairs = (0..2).flat_map(|y| rows(0, y).zip(rows(1, y)));
        assert!(pairs.flat_map(|(west, east)| [west, east].concat()).eq(whole), "{engine}");
    }
}

#[test]
fn unity_tiles_sort_as_text_into_their_places() {
    let options = OutputOptions::default().with_engine(Engine::Unity).with_tiles([11, 2]);
    let tiles = files(&world("kind = 'noise'\nsize = '353x65'"), "h.raw", &options);
    let names: Vec<&String> = tiles.keys().filter(|name| name.ends_with(".raw")).collect();
    let in_order = (0..11).flat_map(|x| (0..2).map(move |z| format!("h_{x:02}_{z:02}.raw")));
    assert!(names.into_iter().cloned().eq(in_order));
}

#[test]
fn an_island_in_uneven_tiles_has_square_cells_for_godot() {
    let options = OutputOptions::default().with_engine(Engine::Godot).with_tiles([2, 1]);
    let island = world("kind = 'island'\nregions = 99");
    let side_file = &files(&island, "h.r16", &options.with_resolution(256))["h.r16.json"];
    let side_file: serde_json::Value = serde_json::from_slice(side_file).unwrap();
    assert_eq!([&side_file["width"], &side_file["height"]], [512, 256]);
    assert_eq!(side_file["spacing"][0], side_file["spacing"][1]);
}

#[test]
fn every_height_format_holds_the_heights_of_the_mesh_at_any_scale() {
    for world in SMALL.map(world).iter().filter(|world| world.formats().contains(&Format::R16)) {
        let mut options = OutputOptions::default();
        options.resolution = matches!(world.map(), Map::Island(_)).then_some(65);
        let unscaled = &world.meshes(&options).unwrap()[0].positions;
        let options = options.with_scale(0.25);
        let ground = &world.meshes(&options).unwrap()[0];
        assert!(unscaled.iter().map(|at| at.map(|part| part / 4.0)).eq(ground.positions.clone()));

        for name in ["h.r16", "h.tif", "h.exr"] {
            let files = files(world, name, &options);
            let side_file = String::from_utf8(files[&format!("{name}.json")].clone()).unwrap();
            let read_options = dem::ReadOptions::default().with_side_file(side_file);
            let map = dem::read(name, &files[name], &read_options).unwrap();
            let [first, second] = [0, 1].map(|index| ground.positions[index]);
            assert!((map.cell.unwrap()[0] as f32 / (second[0] - first[0]) - 1.0).abs() < 1e-4);
            // The first and last rows and columns of an island's mesh lie a hair inside its bounds.
            let from_north = map.heights.slice(ndarray::s![..;-1, ..]);
            let errors =
                from_north.iter().zip(&ground.positions).map(|(height, at)| (height - at[1]).abs());
            let tolerance = if name == "h.r16" { 0.03 } else { 1e-3 };
            assert!(errors.fold(0.0, f32::max) < tolerance, "{name} of {world}");
        }
    }
}

#[test]
fn the_sea_around_an_island_is_a_closed_block_with_opaque_sides() {
    let [ground, sea] = &meshes(&world("kind = 'island'\nregions = 99"))[..] else { panic!() };
    let ([low, high], [sea_low, _]) = (ground.bounds(), sea.bounds());
    assert!(sea_low[1] < low[1]);
    let opaque = triangles(sea)
        .zip(sea.indices.chunks(3))
        .filter(|it| sea.colors[it.1[0] as usize][3] == 255);
    let west = opaque.map(|it| it.0).filter(|it| it.iter().all(|at| at[0] == f64::from(low[0])));
    let area = -west.map(|it| cross(it)[0]).sum::<f64>() / 2.0;
    assert!((area / f64::from((high[2] - low[2]) * -sea_low[1]) - 1.0).abs() < 1e-6);
}

#[test]
fn a_relf_model_has_each_tree_and_feature_as_a_copy_of_one_mesh() {
    let world = world("kind = 'relf'\nseed = 7\nsize = '300x200'\nat = [1000, -500]");
    let file = bytes(&world, Format::Glb);
    let json = serde_json::Deserializer::from_slice(&file[20..]).into_iter().next();
    let document: serde_json::Value = json.unwrap().unwrap();
    let copies = document["nodes"].as_array().unwrap().iter().filter(|it| it["scale"].is_array());
    let Map::Relf(map) = world.map() else { panic!("{world}") };
    let (survey, mut trees, mut features) = (map.survey().unwrap(), 0, 0);
    for copy in copies {
        let [x, y, z] = [0, 1, 2].map(|axis| copy["translation"][axis].as_f64().unwrap());
        let ground = survey.samples.ground()[[-z.round() as usize, x.round() as usize]];
        assert!((y - ground).abs() < 1.0, "{copy}");
        *if copy["scale"][0] == 1.0 { &mut features } else { &mut trees } += 1;
    }
    assert!(trees > 50 && features > 0, "{trees} trees and {features} features");
    assert_eq!(features, survey.features.len());
    assert!(document["meshes"].as_array().unwrap().len() < 15);
}

#[test]
fn if_one_file_fails_none_appears_or_changes() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new, blocked] =
        ["old.json", "new.r16", "blocked.png"].map(|it| folder.path().join(it));
    fs::write(&old, "old").unwrap();
    fs::create_dir(&blocked).unwrap();
    let export = Export::new([&old, &new, &blocked], &OutputOptions::default()).unwrap();
    assert!(export.save(&world("kind = 'noise'\nsize = '4x4'")).is_err());
    assert_eq!(fs::read_to_string(&old).unwrap(), "old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}
