//! Makes the map of any recipe off the main thread.

use std::fmt;
use std::sync::Arc;

use bevy_app::{App, Plugin, PreUpdate};
use bevy_ecs::prelude::*;
use bevy_tasks::futures::check_ready;
use bevy_tasks::{AsyncComputeTaskPool, Task};
use terrain_kit::{Error, Recipe};

#[cfg(feature = "mesh")]
use crate::mesh::{self, MeshOptions};

/// Gives each entity with a [`TerrainRecipe`] its [`Terrain`], or else a [`TerrainError`], a few
/// frames later. It needs the `TaskPoolPlugin` of `DefaultPlugins` or `MinimalPlugins`.
#[derive(Debug, Default)]
pub struct TerrainPlugin;

impl Plugin for TerrainPlugin {
    fn build(&self, app: &mut App) {
        app.add_systems(PreUpdate, (abandon, start, finish).chain().in_set(TerrainSystems));
    }
}

/// The work of [`TerrainPlugin`], in `PreUpdate`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TerrainSystems;

/// Asks for a map. Changing it asks again, and the old map stays until the new one is ready.
/// Removing it drops any work in hand.
#[derive(Component, Clone, Debug, PartialEq)]
pub struct TerrainRecipe(pub Recipe);

/// The latest finished map. Watch for it with `Changed<Terrain>`.
#[derive(Component, Clone, Debug)]
pub struct Terrain(pub Arc<terrain_kit::World>);

/// Why the latest recipe gave no map. It goes when a later one succeeds.
#[derive(Component, Debug)]
pub struct TerrainError(pub Error);

/// Marks an entity whose map is being made.
#[derive(Component)]
pub struct Generating(Task<Result<Finished, Error>>);

impl fmt::Debug for Generating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generating").finish_non_exhaustive()
    }
}

struct Finished {
    world: terrain_kit::World,
    #[cfg(feature = "mesh")]
    meshes: Option<mesh::Parts>,
}

#[cfg(feature = "mesh")]
type Asked = Or<(Changed<TerrainRecipe>, Changed<MeshOptions>)>;
#[cfg(not(feature = "mesh"))]
type Asked = Changed<TerrainRecipe>;

fn abandon(
    mut commands: Commands,
    tasks: Query<Entity, (With<Generating>, Without<TerrainRecipe>)>,
) {
    for entity in &tasks {
        commands.entity(entity).try_remove::<Generating>();
    }
}

fn start(
    mut commands: Commands,
    recipes: Query<(Entity, &TerrainRecipe), Asked>,
    #[cfg(feature = "mesh")] options: Query<&MeshOptions>,
) {
    for (entity, recipe) in &recipes {
        let recipe = recipe.0.clone();
        #[cfg(feature = "mesh")]
        let options = options.get(entity).ok().cloned();
        let task = AsyncComputeTaskPool::get().spawn(async move {
            let world = terrain_kit::World::generate(&recipe)?;
            Ok(Finished {
                #[cfg(feature = "mesh")]
                meshes: options.map(|options| mesh::build(&world, &options)).transpose()?,
                world,
            })
        });
        // This drops any earlier task, so a slow old map can never replace a newer one.
        commands.entity(entity).try_insert(Generating(task));
    }
}

fn finish(mut commands: Commands, mut tasks: Query<(Entity, &mut Generating)>) {
    for (entity, mut task) in &mut tasks {
        let Some(outcome) = check_ready(&mut task.0) else { continue };
        let mut entity = commands.entity(entity);
        entity.try_remove::<(Generating, TerrainError)>();
        match outcome {
            Ok(finished) => {
                #[cfg(feature = "mesh")]
                entity
                    .queue_silenced(|entity: EntityWorldMut| mesh::attach(entity, finished.meshes));
                entity.try_insert(Terrain(Arc::new(finished.world)));
            }
            Err(error) => {
                log::error!("no map was generated: {error}");
                entity.try_insert(TerrainError(error));
            }
        }
    }
}
