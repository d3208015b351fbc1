//! The state of one streamed terrain, and the frame's exchange of old chunks for new.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy_ecs::prelude::*;
use bevy_math::DVec3;
use terrain_kit::Error;
use terrain_kit::stream::{ChunkKey, Streamer, Terrain};

use super::build::Job;
use super::origin::Viewers;
use super::stage::Staging;
use super::{FloatingOrigin, StreamedTerrain, TerrainLook, chunk};

/// On an entity whose [`StreamedTerrain`] has been accepted: how far the streaming has come.
#[derive(Component, Debug)]
pub struct Streaming {
    pub(super) asked: StreamedTerrain,
    pub(super) look: Arc<TerrainLook>,
    pub(super) terrain: Terrain,
    pub(super) streamer: Streamer,
    pub(super) jobs: Vec<Job>,
    pub(super) staging: Option<Staging>,
    /// Every chunk that has an entity, shown or not.
    pub(super) chunks: BTreeMap<ChunkKey, Entity>,
    /// The chunks of an earlier recipe, which stay until this one shows any.
    pub(super) outdated: Vec<Entity>,
    start: DVec3,
    /// The streamer refused the viewers in the last frame, and that has been logged.
    is_stuck: bool,
}

impl Streaming {
    /// This takes as long as a first chunk, so it is for a worker.
    pub(super) fn open(asked: StreamedTerrain, look: TerrainLook) -> Result<Self, Error> {
        let terrain = Terrain::new(&asked.recipe, &asked.config)?;
        Ok(Self {
            streamer: Streamer::new(&asked.config)?,
            start: terrain.start().into(),
            asked,
            look: Arc::new(look),
            terrain,
            jobs: Vec::new(),
            staging: None,
            chunks: BTreeMap::new(),
            outdated: Vec::new(),
            is_stuck: false,
        })
    }

    /// Whether there are viewers, and all that they want is shown. A loading screen waits for this.
    pub fn is_settled(&self) -> bool {
        !self.is_stuck && self.streamer.is_settled() && !self.chunks.is_empty()
    }

    /// How many chunks are planned and not yet shown. Each that comes may lead to finer ones.
    pub fn pending(&self) -> usize {
        self.streamer.pending()
    }

    /// A dry place on the ground to begin at, in the world.
    pub fn start(&self) -> DVec3 {
        self.start
    }

    /// What builds the chunks. It knows the height anywhere, but may take long to tell.
    pub fn terrain(&self) -> &Terrain {
        &self.terrain
    }

    /// Frees a chunk in any state.
    pub(super) fn remove(&mut self, key: ChunkKey, commands: &mut Commands) {
        self.jobs.retain(|job| job.key != key);
        self.staging.take_if(|staging| staging.key == key);
        despawn(self.chunks.remove(&key), commands);
    }
}

pub(super) fn despawn(chunks: impl IntoIterator<Item = Entity>, commands: &mut Commands) {
    for chunk in chunks {
        commands.entity(chunk).try_despawn();
    }
}

/// Tells each streamer where the viewers are. What it answers is done at once, outside any budget,
/// since half of it would leave holes.
pub(super) fn swap(
    mut commands: Commands,
    mut terrains: Query<&mut Streaming>,
    viewers: Viewers,
    origin: Res<FloatingOrigin>,
) {
    let viewers = Vec::from_iter(viewers.iter().map(|(_, at)| origin.to_world(at).to_array()));
    for mut streaming in &mut terrains {
        let update = streaming.streamer.update(&viewers);
        if let Err(error) = &update
            && !streaming.is_stuck
        {
            log::error!("streaming waits for its viewers: {error}");
        }
        streaming.is_stuck = update.is_err();
        let Ok(update) = update else { continue };

        if !update.show.is_empty() || viewers.is_empty() {
            despawn(streaming.outdated.drain(..), &mut commands);
        }
        for key in update.remove {
            streaming.remove(key, &mut commands);
        }
        for &entity in update.show.iter().filter_map(|key| streaming.chunks.get(key)) {
            commands.entity(entity).queue_silenced(chunk::show);
        }
    }
}
