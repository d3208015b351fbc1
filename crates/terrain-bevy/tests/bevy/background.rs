//! Recipes made off the main thread.

use bevy_app::{App, TaskPoolPlugin};
use bevy_asset::Assets;
use bevy_ecs::prelude::Entity;
use bevy_mesh::Mesh;
use terrain_bevy::terrain_kit::{Kind, OutputOptions, World};
use terrain_bevy::{
    Generating, MeshOptions, Recipe, Terrain, TerrainError, TerrainMeshes, TerrainPlugin,
    TerrainRecipe,
};

use crate::frames::{hold_workers, run_until};

fn app() -> App {
    let mut app = App::new();
    app.add_plugins((TaskPoolPlugin::default(), TerrainPlugin)).init_resource::<Assets<Mesh>>();
    app
}

fn noise(seed: u64) -> Recipe {
    format!("kind = 'noise'\nsize = '9x7'\nseed = {seed}").parse().expect("a recipe")
}

fn settle(app: &mut App, entity: Entity) {
    run_until(app, |app| !app.world().entity(entity).contains::<Generating>());
}

fn assert_has_map(app: &App, entity: Entity, recipe: &Recipe) {
    let terrain = app.world().get::<Terrain>(entity).expect("a map");
    assert_eq!(terrain.0.digest(), World::generate(recipe).expect("a map").digest());
}

#[test]
fn every_kind_gives_the_map_of_its_recipe() {
    let mut app = app();
    for recipe in Kind::ALL.iter().map(|&kind| Recipe::new(kind)) {
        let entity = app.world_mut().spawn(TerrainRecipe(recipe.clone())).id();
        settle(&mut app, entity);
        assert_has_map(&app, entity, &recipe);
    }
}

#[test]
fn frames_go_on_while_maps_wait_and_only_the_latest_wish_counts() {
    let mut app = app();
    // With every thread of the pool held up, only the main thread could make a map.
    let holds = hold_workers();

    let [changed, withdrawn, despawned] =
        [1, 2, 3].map(|seed| app.world_mut().spawn(TerrainRecipe(noise(seed))).id());
    (0..3).for_each(|_| app.update());
    let waiting = app.world().entity(changed);
    assert!(waiting.contains::<Generating>() && !waiting.contains::<Terrain>());

    app.world_mut().get_mut::<TerrainRecipe>(changed).unwrap().0 = noise(4);
    app.world_mut().entity_mut(withdrawn).remove::<TerrainRecipe>();
    app.world_mut().despawn(despawned);
    drop(holds);
    settle(&mut app, changed);
    assert_has_map(&app, changed, &noise(4));
    let withdrawn = app.world().entity(withdrawn);
    assert!(!withdrawn.contains::<Generating>() && !withdrawn.contains::<Terrain>());
}

#[test]
fn a_bad_recipe_gives_an_error_and_keeps_the_last_map() {
    let mut app = app();
    let entity = app.world_mut().spawn(TerrainRecipe(noise(1))).id();
    settle(&mut app, entity);

    app.world_mut().get_mut::<TerrainRecipe>(entity).unwrap().0.revision = 99;
    settle(&mut app, entity);
    let error = app.world().get::<TerrainError>(entity).unwrap();
    assert!(error.0.to_string().starts_with("revision is 99"));
    assert_has_map(&app, entity, &noise(1));

    app.world_mut().entity_mut(entity).insert(TerrainRecipe(noise(2)));
    settle(&mut app, entity);
    assert!(!app.world().entity(entity).contains::<TerrainError>());
    assert_has_map(&app, entity, &noise(2));
}

#[test]
fn meshes_become_assets_that_face_the_way_bevy_expects() {
    let mut app = app();
    let entity = app.world_mut().spawn(TerrainRecipe(noise(1))).id();
    settle(&mut app, entity);
    assert!(!app.world().entity(entity).contains::<TerrainMeshes>());

    app.world_mut().entity_mut(entity).insert(MeshOptions::default());
    settle(&mut app, entity);
    let ours = World::generate(&noise(1)).unwrap().meshes(&OutputOptions::default()).unwrap();
    let (kind, handle) = &app.world().get::<TerrainMeshes>(entity).unwrap().0[0];
    let mesh = app.world().resource::<Assets<Mesh>>().get(handle).unwrap();
    let vectors = |attribute| mesh.attribute(attribute).unwrap().as_float3().unwrap();
    assert_eq!(*kind, ours[0].kind);
    assert_eq!(vectors(Mesh::ATTRIBUTE_POSITION), ours[0].positions);
    assert_eq!(mesh.attribute(Mesh::ATTRIBUTE_COLOR).unwrap().len(), 9 * 7);

    // Bevy works normals out from the winding, so they agree only if that is right.
    let reckoned = mesh.clone().with_computed_smooth_normals();
    let theirs = reckoned.attribute(Mesh::ATTRIBUTE_NORMAL).unwrap().as_float3().unwrap();
    for (a, b) in vectors(Mesh::ATTRIBUTE_NORMAL).iter().zip(theirs) {
        assert!(a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0.8, "{a:?} and {b:?}");
    }

    app.world_mut().entity_mut(entity).remove::<MeshOptions>().insert(TerrainRecipe(noise(2)));
    settle(&mut app, entity);
    assert!(!app.world().entity(entity).contains::<TerrainMeshes>());
}
