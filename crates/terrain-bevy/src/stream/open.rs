//! Starts a terrain's streaming when it is asked for or changed, and ends it.

use bevy_ecs::prelude::*;
use bevy_tasks::futures::check_ready;
use bevy_tasks::{AsyncComputeTaskPool, Task};
use terrain_kit::Error;

use super::streaming::despawn;
use super::{DefaultLook, StreamedTerrain, Streaming, TerrainLook};
use crate::TerrainError;

/// On an entity whose recipe is being checked and prepared by a worker.
#[derive(Component)]
pub(super) struct Opening {
    asked: StreamedTerrain,
    task: Task<Result<Streaming, Error>>,
}

type Withdrawn = (Or<(With<Streaming>, With<Opening>)>, Without<StreamedTerrain>);

pub(super) fn close(
    mut commands: Commands,
    terrains: Query<(Entity, Option<&Streaming>), Withdrawn>,
) {
    for (entity, streaming) in &terrains {
        despawn(streaming.into_iter().flat_map(entities), &mut commands);
        commands.entity(entity).try_remove::<(Opening, Streaming)>();
    }
}

pub(super) fn start(
    mut commands: Commands,
    terrains: Query<(Entity, Ref<StreamedTerrain>, Option<Ref<TerrainLook>>)>,
    states: Query<(Option<&Opening>, Option<&Streaming>, Has<TerrainError>)>,
    default_look: Res<DefaultLook>,
    mut lost_looks: RemovedComponents<TerrainLook>,
) {
    let lost_looks = Vec::from_iter(lost_looks.read());
    for (entity, asked, look) in &terrains {
        // A settings panel marks a component as changed in every frame that it is on screen.
        let is_in_hand = || match states.get(entity) {
            Ok((Some(opening), ..)) => opening.asked == *asked,
            Ok((None, Some(streaming), false)) => streaming.asked == *asked,
            _ => false,
        };
        let has_new_look = default_look.is_changed()
            || look.as_ref().is_some_and(Ref::is_changed)
            || lost_looks.contains(&entity);
        if has_new_look || (asked.is_changed() && !is_in_hand()) {
            let look = look.map_or_else(|| default_look.0.clone(), |own| own.or(&default_look.0));
            let (asked, copy) = (StreamedTerrain::clone(&asked), StreamedTerrain::clone(&asked));
            let task = AsyncComputeTaskPool::get().spawn(async { Streaming::open(copy, look) });
            // This drops any earlier task, so a slow old recipe can never replace a newer one.
            commands.entity(entity).try_insert(Opening { asked, task });
        }
    }
}

pub(super) fn finish(
    mut commands: Commands,
    mut terrains: Query<(Entity, &mut Opening, Option<&Streaming>)>,
) {
    for (entity, mut opening, old) in &mut terrains {
        let Some(outcome) = check_ready(&mut opening.task) else { continue };
        let mut entity = commands.entity(entity);
        entity.try_remove::<(Opening, TerrainError)>();
        match outcome {
            Ok(mut streaming) => {
                streaming.outdated.extend(old.into_iter().flat_map(entities));
                entity.try_insert(streaming);
            }
            Err(error) => {
                log::error!("the recipe cannot be streamed: {error}");
                entity.try_insert(TerrainError(error));
            }
        }
    }
}

fn entities(streaming: &Streaming) -> impl Iterator<Item = Entity> {
    streaming.chunks.values().chain(&streaming.outdated).copied()
}
