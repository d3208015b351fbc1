//! Meshes, height maps and tiles. Other people's readers try the files themselves in `.ci/readers`.

use std::collections::BTreeMap;
use std::fs;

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
