//! Recipes that change, fail or go away.

use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_mesh::Mesh;
use terrain_bevy::{
    ChunkPart, Shown, StreamBudget, StreamedTerrain, Streaming, Teleport, TerrainChunk,
    TerrainError,
};

use super::{Game, Heard, count, cover, hills, small};
use crate::frames::{drain_workers, hold_workers};

#[test]
fn a_new_recipe_takes_the_place_of_the_old_and_only_the_latest_counts() {
    let mut game = Game::new(hills(1));
    game.settle();
    let (old, here) = (game.world().resource::<Heard>().0.clone(), game.translation(game.viewer));
    game.insert(game.terrain, hills(1));
    for _ in 0..3 {
        game.frame();
        drain_workers();
    }
    assert_eq!(game.world().resource::<Heard>().0, old, "the same recipe is no change");

    let holds = hold_workers();
    game.insert(game.terrain, hills(2));
    game.frame();
    game.insert(game.terrain, hills(3));
    drop(holds);
    game.run_until(|world| {
        assert!(count::<Shown>(world) > 0 && cover(world, here).iter().all(|&it| it <= 1));
        old.keys().all(|&chunk| world.get_entity(chunk).is_err())
    });
    game.insert(game.viewer, Teleport::Start { above: 1.7 });
    game.settle();

    let mut fresh = Game::new(hills(3));
    fresh.settle();
    assert_eq!(game.land(game.viewer).point.y, fresh.land(fresh.viewer).point.y);
}

#[test]
fn a_bad_recipe_or_config_gives_an_error_and_the_last_world_goes_on() {
    let mut game = Game::new(hills(1));
    game.settle();
    let terrain = game.terrain;
    let blind = hills(1).with_config(hills(1).config.with_view_distance(f64::NAN));
    for (bad, word) in [(small("kind = 'hex'"), "hex"), (blind, "view_distance")] {
        game.insert(terrain, bad);
        game.run_until(|world| world.entity(terrain).contains::<TerrainError>());
        let error = game.world().get::<TerrainError>(terrain).unwrap().0.to_string();
        assert!(error.contains(word), "{error}");
        game.step(bevy_math::Vec3::X * 100.0);
        game.frame();
        game.land(game.viewer);

        game.insert(terrain, hills(1));
        game.run_until(|world| !world.entity(terrain).contains::<TerrainError>());
    }
}

#[test]
fn a_terrain_that_goes_in_the_middle_of_its_work_leaves_nothing() {
    let ends: [fn(EntityWorldMut<'_>); 2] = [
        |terrain| terrain.despawn(),
        |mut terrain| {
            terrain.remove::<StreamedTerrain>();
        },
    ];
    let moments: [fn(&mut World) -> bool; 2] =
        [|_| true, |world| (1..count::<TerrainChunk>(world)).contains(&count::<Shown>(world))];
    for (end, moment) in ends.into_iter().flat_map(|end| moments.map(|moment| (end, moment))) {
        let mut game = Game::new(hills(1));
        game.world().resource_mut::<StreamBudget>().vertices = 1;
        game.run_until(moment);
        end(game.app.world_mut().entity_mut(game.terrain));
        drain_workers();
        (0..4).for_each(|_| game.frame());
        let left = [game.count::<TerrainChunk>(), game.count::<ChunkPart>()];
        assert_eq!((left, game.count::<Streaming>()), ([0, 0], 0));
        assert!(game.world().resource::<Assets<Mesh>>().is_empty());
    }
}
