//! Turns built chunks into assets and hidden entities, a little in each frame.

use bevy_asset::Assets;
use bevy_ecs::prelude::*;
use bevy_mesh::{Mesh, Mesh3d};
use bevy_tasks::futures::check_ready;
use bevy_transform::components::Transform;
use terrain_kit::Error;
use terrain_kit::stream::{ChunkKey, Instance};

use super::build::Built;
use super::{FloatingOrigin, Streaming};
use crate::TerrainError;

/// How much streaming may do in one frame, for all terrains together. It counts work and not time,
/// since most of the cost falls later in the frame, in Bevy's own systems and on the GPU.
///
/// One chunk with its meshes is always let through, so a budget of 0 is slow but never stalls.
#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StreamBudget {
    /// No chunk is begun once this many vertices have been added to `Assets<Mesh>`. By default
    /// 32,768, which is about 2 MB to upload.
    pub vertices: usize,
    /// No chunk or model is begun once this many entities have been spawned. By default 512.
    pub entities: usize,
    /// How many chunks of one terrain may be with the workers, or wait to be staged. By default 32.
    pub jobs: usize,
}

impl Default for StreamBudget {
    fn default() -> Self {
        Self { vertices: 32_768, entities: 512, jobs: 32 }
    }
}

/// A chunk that has its meshes, and is getting its models.
#[derive(Debug)]
pub(super) struct Staging {
    pub(super) key: ChunkKey,
    entity: Entity,
    heights: Vec<f32>,
    instances: Vec<Instance>,
}

/// One frame's staging, and what is left of its budget.
struct Frame<'a, 'w, 's> {
    commands: Commands<'w, 's>,
    assets: Option<&'a mut Assets<Mesh>>,
    origin: &'a FloatingOrigin,
    vertices: usize,
    entities: usize,
}

pub(super) fn stage(
    commands: Commands,
    mut terrains: Query<(Entity, &mut Streaming)>,
    mut assets: Option<ResMut<Assets<Mesh>>>,
    budget: Res<StreamBudget>,
    origin: Res<FloatingOrigin>,
) {
    let (vertices, entities) = (budget.vertices.max(1), budget.entities.max(1));
    let assets = assets.as_deref_mut();
    let mut frame = Frame { commands, assets, origin: &origin, vertices, entities };
    for (terrain, mut streaming) in &mut terrains {
        if let Err(error) = frame.stage(terrain, &mut streaming) {
            log::error!("a chunk was not built: {error}");
            frame.commands.entity(terrain).try_insert(TerrainError(error));
        }
    }
}

impl Frame<'_, '_, '_> {
    fn stage(&mut self, terrain: Entity, streaming: &mut Streaming) -> Result<(), Error> {
        loop {
            self.spawn_models(streaming)?;
            if self.vertices == 0 || self.entities == 0 {
                return Ok(());
            }
            let mut jobs = streaming.jobs.iter_mut().enumerate();
            let ready = jobs.find_map(|(index, job)| Some((index, check_ready(&mut job.task)?)));
            let Some((index, built)) = ready else { return Ok(()) };
            streaming.jobs.remove(index);
            self.spawn_chunk(built?, terrain, streaming);
        }
    }

    fn spawn_chunk(&mut self, built: Built, terrain: Entity, streaming: &mut Streaming) {
        let Built { chunk, meshes, instances } = built;
        let (key, heights) = (chunk.key, chunk.heights.clone());
        let place = Transform::from_translation(self.origin.to_local(chunk.corner));
        let entity = self.commands.spawn((chunk, place, ChildOf(terrain))).id();
        self.entities = self.entities.saturating_sub(1 + meshes.len());
        if let Some(assets) = &mut self.assets {
            for (part, mesh) in meshes {
                self.vertices = self.vertices.saturating_sub(mesh.count_vertices());
                let bundle = (part, Mesh3d(assets.add(mesh)), ChildOf(entity));
                streaming.look.insert_material(part, &mut self.commands.spawn(bundle));
            }
        }
        streaming.chunks.insert(key, entity);
        streaming.staging = Some(Staging { key, entity, heights, instances });
    }

    /// Goes on with the chunk in hand, and tells the streamer once it is whole.
    fn spawn_models(&mut self, streaming: &mut Streaming) -> Result<(), Error> {
        let Some(staging) = &mut streaming.staging else { return Ok(()) };
        while self.entities > 0
            && let Some(instance) = staging.instances.pop()
        {
            streaming.look.spawn_model(&instance, staging.entity, &mut self.commands);
            self.entities -= 1;
        }
        if let Some(whole) = streaming.staging.take_if(|staging| staging.instances.is_empty())
            && !streaming.streamer.finish(whole.key, &whole.heights)?
        {
            streaming.remove(whole.key, &mut self.commands);
        }
        Ok(())
    }
}
