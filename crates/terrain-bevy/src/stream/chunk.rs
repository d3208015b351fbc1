//! What a game sees of a chunk: its components, and the events of its coming and going.

use bevy_ecs::lifecycle::HookContext;
use bevy_ecs::prelude::*;
use bevy_ecs::world::DeferredWorld;
use bevy_math::DVec3;
use bevy_transform::components::Transform;
use terrain_kit::stream::{ChunkKey, Instance};

/// A square of the world, whose `Transform` is at its north-west corner at sea level. Its children
/// are its [`ChunkPart`]s, and the game's own models. It is not to be drawn until it is [`Shown`].
#[derive(Component, Clone, Debug, PartialEq)]
#[require(Transform)]
#[non_exhaustive]
pub struct TerrainChunk {
    /// Its name. `key.level` is 0 for the finest chunks, which are the nearest.
    pub key: ChunkKey,
    /// Where its corner is in the world, whatever the [`FloatingOrigin`](super::FloatingOrigin).
    pub corner: DVec3,
    /// The metres along a side.
    pub side: f32,
    /// The cells along a side.
    pub cells: u32,
    /// The drawn ground, for a collider: the height at `[z * (cells + 1) + x]` is that of the
    /// vertex `x` cells east and `z` south. Each cell is split from (x + 1, z) to (x, z + 1).
    pub heights: Vec<f32>,
    /// Its trees, boulders and buildings, placed from its corner.
    pub instances: Vec<Instance>,
}

/// Which of a chunk's meshes an entity has as its `Mesh3d`. Each has normals and vertex colours.
/// A chunk lacks the parts that would be empty.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ChunkPart {
    /// The ground, with texture coordinates in metres and
    /// [`ATTRIBUTE_WEIGHTS`](super::ATTRIBUTE_WEIGHTS).
    Ground,
    /// The sea, lakes and rivers, with texture coordinates. Blend it by its colours' alpha.
    Water,
    /// Roads, which lie just above the ground, with texture coordinates.
    Roads,
    /// Bridges, with texture coordinates. They are not in the heights, so they need a collider.
    Bridges,
    /// All trees, boulders and buildings that have no model of the game's own, as one mesh.
    Models,
}

/// Marks the [`TerrainChunk`]s that are to be drawn. Those of one terrain never overlap.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
#[component(on_remove = announce_removal)]
#[non_exhaustive]
pub struct Shown;

/// A chunk has come into the world. This is the time to give it colliders.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChunkShown {
    /// The entity with the [`TerrainChunk`].
    pub entity: Entity,
    /// The chunk's name.
    pub key: ChunkKey,
}

/// A chunk that was shown has been despawned, with its children. Each [`ChunkShown`] is followed by
/// one of these, even if the whole terrain is despawned.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChunkRemoved {
    /// The entity that had the [`TerrainChunk`].
    pub entity: Entity,
    /// The chunk's name.
    pub key: ChunkKey,
}

pub(super) fn show(mut chunk: EntityWorldMut<'_>) {
    if let Some(&TerrainChunk { key, .. }) = chunk.get() {
        chunk.insert(Shown).trigger(|entity| ChunkShown { entity, key });
    }
}

fn announce_removal(mut world: DeferredWorld<'_>, HookContext { entity, .. }: HookContext) {
    if let Some(&TerrainChunk { key, .. }) = world.get(entity) {
        world.commands().trigger(ChunkRemoved { entity, key });
    }
}
