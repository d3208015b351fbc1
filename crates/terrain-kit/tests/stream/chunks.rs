//! What is in a chunk, against the generators' own answers.

use std::collections::BTreeSet;

use terrain_kit::land::{Area, Biome, Land, LandConfig};
use terrain_kit::stream::{Chunk, ChunkKey, Material, Model, StreamConfig};
use terrain_kit::{Kind, Mesh, Seed};

use crate::queries::{DOWN, dot, drawn_height, facing, hits, triangles};
use crate::{KINDS, key_at, small, terrain};

/// The land of [`terrain`], and what builds its chunk of a level at a place on the map.
fn land() -> (Land, impl Fn(u8, [f64; 2]) -> Chunk) {
    let config = StreamConfig::default();
    let terrain = terrain(Kind::Land, &config);
    let build =
        move |level, [x, y]: [f64; 2]| terrain.build(key_at(&config, level, [x, -y])).unwrap();
    (Land::new(&Seed::from(42), &LandConfig::default()).unwrap(), build)
}

fn area_of(chunk: &Chunk) -> Area {
    Area::new([chunk.corner[0], -chunk.corner[2] - chunk.side], [chunk.side; 2])
}

/// The height of the top of one of a chunk's meshes, at a place on the map.
fn top(chunk: &Chunk, mesh: &Mesh, [x, y]: [f64; 2]) -> Option<f64> {
    let from = [x - chunk.corner[0], 1e4, -y - chunk.corner[2]];
    hits(mesh, from, DOWN).map(|(along, _)| 1e4 - along).reduce(f64::max)
}

/// Fails unless its lists agree, and nearly all of its area faces the way of its normals.
fn check_mesh(mesh: &Mesh) {
    assert!(
        mesh.normals.len() == mesh.positions.len() && mesh.colors.len() == mesh.positions.len()
    );
    assert!(mesh.positions.as_flattened().iter().all(|it| it.is_finite()));
    let normals = Vec::from_iter(mesh.normals.iter().map(|normal| normal.map(f64::from)));
    assert!(normals.iter().all(|&normal| (dot(normal, normal) - 1.0).abs() < 1e-4));
    let (mut forwards, mut backwards) = (0.0, 0.0);
    for (triangle, corners) in triangles(mesh).zip(mesh.indices.chunks(3)) {
        let agreement: f64 =
            corners.iter().map(|&it| dot(facing(triangle), normals[it as usize])).sum();
        *(if agreement > 0.0 { &mut forwards } else { &mut backwards }) += agreement.abs();
    }
    assert!(backwards <= 0.002 * forwards, "{backwards} of {forwards}");
}

#[test]
fn the_heights_are_the_mesh_with_any_seams() {
    let terrain = terrain(Kind::Relf, &small());
    for seams in 0..16 {
        let chunk = terrain.build(ChunkKey { level: 2, x: -3, z: 5, seams }).unwrap();
        assert!(chunk.ground.positions.iter().map(|it| it[1]).eq(chunk.heights.iter().copied()));
        let areas = Vec::from_iter(triangles(&chunk.ground).map(|it| facing(it)[1] / 2.0));
        assert!(areas.iter().all(|&area| area > 0.0));
        assert_eq!(areas.iter().sum::<f64>(), chunk.side * chunk.side);
        // The middle of each of a collider's triangles.
        for (x, z) in (0..16).flat_map(|x| (0..16).map(move |z| (x, z))) {
            for corners in
                [[[x, z], [x + 1, z], [x, z + 1]], [[x + 1, z + 1], [x + 1, z], [x, z + 1]]]
            {
                let mean =
                    |of: &dyn Fn([usize; 2]) -> f64| corners.map(of).iter().sum::<f64>() / 3.0;
                let height = mean(&|[x, z]| chunk.heights[17 * z + x].into());
                let [x, z] = [0, 1].map(|axis| mean(&|at| 16.0 * at[axis] as f64));
                assert!((drawn_height(&chunk, [x, 0.0, z]) - height).abs() < 1e-4);
            }
        }
    }
}

#[test]
fn chunks_of_every_kind_are_sound_and_the_same_on_any_thread() {
    let config = StreamConfig::default().with_cells(32).with_cell(2.0);
    for kind in KINDS {
        let (first, second) = (terrain(kind, &config), terrain(kind, &config));
        second.set_cache_limit(40 << 20);
        let [x, _, z] = first.start();
        let key = |level| ChunkKey { seams: level, ..key_at(&config, level, [x, z]) };
        let keys = Vec::from_iter((0..=config.coarsest_level()).map(key));
        let others = Vec::from_iter(keys.iter().rev().map(|&key| {
            let terrain = second.clone();
            std::thread::spawn(move || terrain.build(key).unwrap())
        }));
        let (mut digests, mut has_water, mut instances) = (BTreeSet::new(), false, 0);
        for (&key, other) in keys.iter().zip(others.into_iter().rev()) {
            let (chunk, other) = (first.build(key).unwrap(), other.join().unwrap());
            assert!(chunk == other && chunk.digest() == other.digest());
            assert!(digests.insert(chunk.digest().value()));
            let things = chunk.instance_mesh(|_| true);
            [&chunk.ground, &chunk.water, &chunk.roads, &chunk.bridges, &things]
                .into_iter()
                .for_each(check_mesh);
            assert!(chunk.weights.iter().all(|it| it.map(u32::from).iter().sum::<u32>() == 255));
            assert!(chunk.instances.is_sorted_by_key(|instance| instance.model));
            for instance in chunk.instances.iter().step_by(20) {
                let foot = instance.position.map(f64::from);
                assert!((drawn_height(&chunk, foot) - foot[1]).abs() < 0.01);
            }
            has_water |= !chunk.water.indices.is_empty();
            instances += chunk.instances.len();
        }
        assert!(has_water && instances > 20, "{kind} has {instances} instances");
    }
}

#[test]
fn the_ground_is_the_lands_own_and_is_made_of_what_its_biome_says() {
    let (land, build) = land();
    for at in [[0.0, 0.0], [1e9 + 300.0, -1e9], [-5000.0, 9000.0]] {
        let chunk = build(0, at);
        for &[x, y, z] in chunk.ground.positions.iter().step_by(97) {
            assert_eq!(
                y,
                land.ground([chunk.corner[0] + f64::from(x), -chunk.corner[2] - f64::from(z)])
            );
        }
    }
    let (chunk, mut agreed) = (build(4, [0.0; 2]), 0);
    for (&[x, _, z], weights) in chunk.ground.positions.iter().zip(&chunk.weights) {
        let biome =
            land.terra([chunk.corner[0] + f64::from(x), -chunk.corner[2] - f64::from(z)]).biome;
        let is_wood =
            matches!(biome, Biome::BroadleafForest | Biome::ConiferForest | Biome::Rainforest);
        agreed += usize::from(is_wood == (weights[Material::Forest as usize] > 127));
    }
    assert!(agreed > chunk.weights.len() * 9 / 10, "{agreed}");
}

#[test]
fn rivers_slope_and_lakes_and_the_sea_are_level() {
    let (land, build) = land();
    let rivers = land.rivers(Area::around([0.0; 2], 4000.0)).unwrap();
    let points = rivers.iter().flat_map(|river| river.points.windows(2).zip(&river.widths));
    let mut widths = [0, 0];
    for (ends, &width) in points.step_by(150) {
        let [x, y, level] = [0, 1, 2].map(|axis| (ends[0][axis] + ends[1][axis]) / 2.0);
        let chunk = build(0, [x, y]);
        let drawn = top(&chunk, &chunk.water, [x, y]).expect("a river has water");
        assert!((drawn - level).abs() < 0.3, "{drawn} is not {level} at {x},{y}");
        widths[usize::from(width > 3.0)] += 1;
    }
    assert!(widths[0] > 2 && widths[1] > 2, "{widths:?}");

    let coarse = land.with_detail(terrain_kit::land::Detail::new(4).unwrap());
    let lakes = coarse.lakes(Area::around([0.0; 2], 60_000.0)).unwrap();
    let lake = lakes.iter().max_by(|a, b| a.area.total_cmp(&b.area)).unwrap();
    for level in [0, 3, 6] {
        let chunk = build(level, lake.at);
        assert!((top(&chunk, &chunk.water, lake.at).unwrap() - lake.level).abs() < 0.01);
    }
    let mut eastwards = (0..).map(|east| [f64::from(east) * 2e4 + 9.0, 9.0]);
    let sea = eastwards.find(|&at| coarse.ground(at) < -500.0).unwrap();
    let water = build(2, sea).water;
    assert!(water.positions.iter().all(|it| it[1] == 0.0) && water.positions.len() < 300);
    assert_eq!(triangles(&water).map(|it| facing(it)[1] / 2.0).sum::<f64>(), 256.0 * 256.0);
}

#[test]
fn a_town_has_its_roads_bridges_and_buildings() {
    let (land, build) = land();
    let town = land.nearest_town([0.0; 2]).unwrap();
    let chunk = build(2, town.at);
    let buildings = land.buildings(area_of(&chunk)).unwrap();
    assert!(buildings.len() > 5);
    for building in buildings {
        let ([x, y, _], [east, north]) = (building.position, building.facing);
        let local = [x - chunk.corner[0], -y - chunk.corner[2]].map(|it| it as f32);
        let found =
            chunk.instances.iter().find(|it| [it.position[0], it.position[2]] == local).unwrap();
        assert_eq!(found.model.name(), building.kind.name());
        assert_eq!(found.scale, [0, 2, 1].map(|axis| building.size[axis]));
        // Turning +z about +y gives this x and z.
        let (sine, cosine) = terrain_core::math::sin_cos(found.yaw.into());
        assert!((sine - f64::from(east)).abs() + (cosine + f64::from(north)).abs() < 1e-4);
    }

    let (mut on_ground, mut bridged) = (0, 0);
    for road in land.roads(Area::around(town.at, 3000.0)).unwrap() {
        let middle = |index: usize| {
            [0, 1, 2].map(|i| (road.points[index][i] + road.points[index + 1][i]) / 2.0)
        };
        if road.is_on_ground(0) && on_ground < 20 {
            let [x, y, _] = middle(0);
            let chunk = build(1, [x, y]);
            let [road, ground] =
                [&chunk.roads, &chunk.ground].map(|it| top(&chunk, it, [x, y]).unwrap());
            assert!((0.01..0.2).contains(&(road - ground)), "{road} over {ground}");
            check_mesh(&chunk.roads);
            on_ground += 1;
        }
        for &[first, _] in road.bridges.iter().take(1) {
            let ([x, y, _], [middle_x, middle_y, deck]) =
                (road.points[first as usize], middle(first as usize));
            let chunk = build(1, [x, y]);
            assert!(
                (top(&chunk, &chunk.bridges, [middle_x, middle_y]).unwrap() - deck).abs() < 0.2
            );
            bridged += 1;
        }
    }
    assert!(on_ground > 5 && bridged > 0);
}

#[test]
fn near_trees_are_the_lands_own_and_far_ones_are_fewer() {
    let (land, build) = land();
    let wooded = |at: &[f64; 2]| land.trees(Area::new(*at, [256.0; 2])).count() > 600;
    let corner = (0..).map(|east| [f64::from(east) * 256.0, 0.0]).find(wooded).unwrap();
    let trees = |level: u8| {
        let chunk = build(level, corner.map(|it| it + 1.0));
        let trees = chunk.instances.iter().filter(|it| it.model < Model::Boulder);
        let places = trees
            .map(|it| [0, 2].map(|i| (chunk.corner[i] + f64::from(it.position[i])).round() as i64));
        (BTreeSet::from_iter(places), chunk)
    };
    let (near, chunk) = trees(1);
    let own = land
        .trees(area_of(&chunk))
        .map(|it| [it.position[0], -it.position[1]].map(|it| it.round() as i64));
    assert_eq!(near, own.collect());
    let density = |level| trees(level).0.len() as f64 / f64::from(1 << (2 * level));
    assert!(density(2) > density(3) && density(3) > density(4) && density(4) > 0.0);
    assert!(trees(6).0.is_empty());

    assert!(chunk.instance_mesh(|model| model == Model::Hall).indices.is_empty());
    assert!(chunk.instance_mesh(|_| true).bounds()[1][1] > chunk.ground.bounds()[1][1]);
}

#[test]
fn every_model_is_of_unit_size_and_stands_on_its_foot() {
    for &model in Model::ALL {
        let mesh = model.mesh();
        check_mesh(&mesh);
        let [low, high] = mesh.bounds();
        assert!((-0.6..0.0).contains(&low[1]) && (0.5..4.0).contains(&high[1]), "{model}");
        assert!([low, high].iter().all(|it| (0.1..0.9).contains(&it[0].abs())), "{model}");
    }
}
