//! A game's own materials and models.

use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_math::{Quat, Vec3};
use bevy_mesh::{Mesh, Mesh3d};
use bevy_transform::components::Transform;
use terrain_bevy::{
    ChunkPart, ChunkShown, DefaultLook, Model, StreamBudget, TerrainChunk, TerrainLook,
};

use super::{Game, count, hills, small};

/// Stands for a `MeshMaterial3d`.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
struct Paint(&'static str);

/// Stands for a scene, of which the game has two for each model.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
struct Prop(Model, u8);

fn all_ground_is(world: &mut World, paint: &'static str) -> bool {
    let mut parts = world.query::<(&ChunkPart, Option<&Paint>)>();
    let mut ground = parts.iter(world).filter(|it| *it.0 == ChunkPart::Ground).peekable();
    ground.peek().is_some() && ground.all(|it| it.1 == Some(&Paint(paint)))
}

#[test]
fn own_materials_come_before_the_default_ones_and_may_change() {
    let look = |paint| TerrainLook::default().with_material(ChunkPart::Ground, Paint(paint));
    let mut game = Game::new((hills(1), look("own")));
    game.world().insert_resource(DefaultLook(look("default")));
    game.settle();
    assert!(all_ground_is(game.world(), "own"));

    game.insert(game.terrain, look("changed"));
    game.run_until(|world| all_ground_is(world, "changed"));
    game.app.world_mut().entity_mut(game.terrain).remove::<TerrainLook>();
    game.run_until(|world| all_ground_is(world, "default"));
    game.world().insert_resource(DefaultLook(look("new default")));
    game.run_until(|world| all_ground_is(world, "new default"));
}

#[test]
fn own_models_stand_in_for_the_default_ones_and_arrive_within_the_budget() {
    const SIZE: Vec3 = Vec3::new(2.0, 4.0, 8.0);
    const ENTITIES: usize = 8;
    let is_own = |model| !matches!(model, Model::Bush | Model::Boulder);
    let mut look = TerrainLook::default().with_model(Model::Bush, Vec3::ZERO, Paint("refused"));
    for &model in Model::ALL.iter().filter(|&&model| is_own(model)) {
        look = look.with_model(model, SIZE, Prop(model, 0)).with_model(model, SIZE, Prop(model, 1));
    }
    let mut game = Game::new((small("kind = 'land'\nseed = 42"), look));
    game.world().resource_mut::<StreamBudget>().entities = ENTITIES;
    game.app.add_observer(
        move |shown: On<ChunkShown>,
              chunks: Query<(&TerrainChunk, &Children)>,
              props: Query<(&Prop, &Transform)>| {
            let (chunk, children) = chunks.get(shown.entity).unwrap();
            let props = Vec::from_iter(children.iter().filter_map(|it| props.get(it).ok()));
            let own = Vec::from_iter(chunk.instances.iter().filter(|it| is_own(it.model)));
            assert_eq!(props.len(), own.len(), "a chunk is whole when it is shown");
            for instance in own {
                let place = Transform::from_translation(instance.position.into())
                    .with_rotation(Quat::from_rotation_y(instance.yaw))
                    .with_scale(Vec3::from(instance.scale) / SIZE);
                assert!(props.contains(&(&Prop(instance.model, instance.variety % 2), &place)));
            }
        },
    );
    let mut seen = Vec::new();
    game.settle_with(|world| {
        let props = Vec::from_iter(world.query_filtered::<Entity, With<Prop>>().iter(world));
        assert!(props.iter().filter(|prop| !seen.contains(*prop)).count() <= ENTITIES);
        seen = props;
    });
    assert!(seen.len() > 2 * ENTITIES, "there are only {} to try it on", seen.len());
    assert_eq!(count::<Paint>(game.world()), 0);

    let terrain = game.streaming().terrain().clone();
    let world = game.world();
    let mut parts = world.query::<(&ChunkPart, &Mesh3d, &ChildOf)>();
    let merged = Vec::from_iter(parts.iter(world).filter(|it| *it.0 == ChunkPart::Models));
    assert!(!merged.is_empty());
    for (_, mesh, chunk) in merged {
        let built = terrain.build(world.get::<TerrainChunk>(chunk.0).unwrap().key).unwrap();
        let mesh = world.resource::<Assets<Mesh>>().get(mesh).unwrap();
        assert_eq!(mesh.count_vertices(), built.instance_mesh(|it| !is_own(it)).positions.len());
    }
}
