//! Chunks come and go with the viewers, within the budget, and leave no hole.

use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_ecs::system::RunSystemOnce;
use bevy_math::Vec3;
use bevy_mesh::{Mesh, Mesh3d, VertexAttributeValues};
use bevy_transform::components::Transform;
use terrain_bevy::{
    ATTRIBUTE_WEIGHTS, ChunkPart, Shown, StreamBudget, TerrainChunk, TerrainGround, TerrainViewer,
};

use super::{Game, Heard, assert_covered_once, count, hills};
use crate::frames::{drain_workers, hold_workers};

#[test]
fn a_viewer_begins_on_the_ground_and_walks_with_no_hole_or_leak() {
    let mut game = Game::new(hills(1));
    game.settle();
    let above_start = game.position(game.viewer) - game.streaming().start();
    assert!(above_start.as_vec3().abs_diff_eq(Vec3::Y * 1.7, 1e-3), "{above_start}");
    assert_eq!(game.streaming().pending(), 0);
    let first = game.world().resource::<Heard>().0.clone();

    for _ in 0..20 {
        game.step(Vec3::new(30.0, 0.0, -17.0));
        let here = game.translation(game.viewer);
        game.settle_with(|world| assert_covered_once(world, here));
    }
    game.land(game.viewer);
    let last = game.world().resource::<Heard>().0.clone();
    assert!(last.keys().all(|chunk| !first.contains_key(chunk)), "the first chunks are still here");
    assert_eq!(game.count::<TerrainChunk>(), last.len());
    (0..3).for_each(|_| game.frame());
    assert_eq!(game.world().resource::<Assets<Mesh>>().len(), game.count::<ChunkPart>());
}

#[test]
fn the_mesh_the_heights_and_the_answers_are_one_ground() {
    let mut game = Game::new(hills(2));
    game.settle();
    let hit = game.land(game.viewer);
    let corner = game.translation(hit.chunk);
    let world = game.world();
    let mut parts = world.query::<(&ChunkPart, &Mesh3d, &ChildOf)>();
    let is_ground = |it: &(_, _, &ChildOf)| it.0 == &ChunkPart::Ground && it.2.0 == hit.chunk;
    let handle = parts.iter(world).find(is_ground).unwrap().1;
    let mesh = world.resource::<Assets<Mesh>>().get(handle).unwrap().clone();
    let chunk = world.get::<TerrainChunk>(hit.chunk).unwrap().clone();

    let built = game.streaming().terrain().build(chunk.key).unwrap();
    let positions = mesh.attribute(Mesh::ATTRIBUTE_POSITION).unwrap().as_float3().unwrap();
    assert_eq!(Vec::from_iter(positions.iter().map(|it| it[1])), chunk.heights);
    assert_eq!((positions[16][0], chunk.cells), (chunk.side, 16));
    let uvs = VertexAttributeValues::from(built.uvs(&built.ground));
    assert_eq!(mesh.attribute(Mesh::ATTRIBUTE_UV_0), Some(&uvs));
    let [low, high] = ATTRIBUTE_WEIGHTS.map(|it| mesh.attribute(it).unwrap().get_bytes().chunks(4));
    let weights = low.zip(high).flat_map(|(low, high)| [low, high].concat());
    assert_eq!(Vec::from_iter(weights), built.weights.concat());

    for triangle in mesh.triangles().unwrap().step_by(37) {
        let (point, normal) = (corner + triangle.centroid(), *triangle.normal().unwrap());
        assert!(game.ground(point.with_y(0.0)).unwrap().point.abs_diff_eq(point, 2e-3));
        let cast = move |ground: TerrainGround| {
            [1.9, 2.1].map(|reach| ground.cast_ray(point + 2.0 * normal, -5.0 * normal, reach))
        };
        let [short, long] = game.world().run_system_once(cast).unwrap();
        let long = long.unwrap();
        assert!(short.is_none() && (long.distance - 2.0).abs() < 2e-3, "{long:?}");
        assert!(long.normal.abs_diff_eq(normal, 1e-3) && long.chunk == hit.chunk, "{long:?}");
    }
    assert_eq!(game.ground(corner + Vec3::X * 1e5), None);
}

/// The most chunks that one frame spawns, when the workers are never behind.
fn most_chunks_a_frame(change: impl FnOnce(&mut StreamBudget)) -> usize {
    let mut game = Game::new(hills(3));
    change(&mut game.world().resource_mut());
    let (mut most, mut seen) = (0, Vec::new());
    game.settle_with(|world| {
        let mut chunks = world.query_filtered::<Entity, With<TerrainChunk>>();
        let chunks = Vec::from_iter(chunks.iter(world));
        most = most.max(chunks.iter().filter(|chunk| !seen.contains(*chunk)).count());
        seen = chunks;
        drain_workers();
    });
    most
}

#[test]
fn each_part_of_the_budget_limits_a_frame_and_none_stalls() {
    assert!(most_chunks_a_frame(|_| ()) > 4);
    assert!((2..=3).contains(&most_chunks_a_frame(|budget| budget.vertices = 3 * 17 * 17)));
    assert!((2..=3).contains(&most_chunks_a_frame(|budget| budget.entities = 6)));
    assert_eq!(most_chunks_a_frame(|budget| budget.jobs = 2), 2);
    let nothing = |it: &mut StreamBudget| (it.vertices, it.entities, it.jobs) = (0, 0, 0);
    assert_eq!(most_chunks_a_frame(nothing), 1);
}

#[test]
fn nothing_is_built_on_the_main_thread() {
    let mut game = Game::new(hills(4));
    game.settle();
    let (before, here) =
        (game.world().resource::<Heard>().0.clone(), game.translation(game.viewer));
    let holds = hold_workers();
    game.step(Vec3::X * 70.0);
    (0..5).for_each(|_| game.frame());
    assert!(game.streaming().pending() > 0 && !game.streaming().is_settled());
    assert!(game.world().resource::<Heard>().0.keys().all(|chunk| before.contains_key(chunk)));
    assert_eq!(game.count::<TerrainChunk>(), game.count::<Shown>());
    assert_covered_once(game.world(), here);
    drop(holds);
    game.land(game.viewer);
}

#[test]
fn a_server_streams_round_every_player_and_makes_no_meshes() {
    let mut game = Game::server(hills(5));
    game.settle();
    let alone = game.count::<Shown>();
    let there = game.translation(game.viewer) + Vec3::new(-1500.0, 0.0, 900.0);
    let eyes = game.world().spawn((TerrainViewer, Transform::from_xyz(3.0, 0.0, 0.0))).id();
    let player = game.world().spawn(Transform::from_translation(there)).add_child(eyes).id();
    game.frame();
    game.land(eyes);
    game.land(game.viewer);
    assert_covered_once(game.world(), there);
    assert_eq!(game.count::<Mesh3d>(), 0);

    game.world().despawn(player);
    game.settle();
    assert_eq!((game.count::<Shown>(), game.ground(there)), (alone, None));
    let viewer = game.viewer;
    game.world().despawn(viewer);
    game.run_until(|world| count::<TerrainChunk>(world) == 0);
    assert!(!game.streaming().is_settled());
}
