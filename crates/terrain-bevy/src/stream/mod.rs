//! An endless world: terrain-kit's streamer, with Bevy's threads, assets and entities.
//!
//! A chunk goes through four states. It is *built* on the async compute pool, *staged* as hidden
//! entities within the frame's budget, *shown* in the frame in which what it replaces is removed,
//! and at last *removed* itself.

mod build;
mod chunk;
mod ground;
mod look;
mod open;
mod origin;
mod stage;
mod streaming;

use bevy_app::{App, Plugin, PostUpdate, PreUpdate};
use bevy_ecs::prelude::*;
use bevy_transform::TransformSystems;
use bevy_transform::components::Transform;
use terrain_kit::Recipe;
use terrain_kit::stream::StreamConfig;

pub use self::build::ATTRIBUTE_WEIGHTS;
pub use self::chunk::{ChunkPart, ChunkRemoved, ChunkShown, Shown, TerrainChunk};
pub use self::ground::{GroundHit, TerrainGround};
pub use self::look::{DefaultLook, TerrainLook};
pub use self::origin::{FloatingOrigin, OriginShifted, Teleport, Unshifted};
pub use self::stage::StreamBudget;
pub use self::streaming::Streaming;

/// Keeps the chunks of each [`StreamedTerrain`] round every [`TerrainViewer`].
///
/// It needs the `TaskPoolPlugin`, and no renderer: the crate terrain-bevy-pbr draws what it
/// spawns. In an app with no `Assets<Mesh>`, such as a server, chunks come with no meshes.
#[derive(Debug, Default)]
pub struct StreamPlugin;

impl Plugin for StreamPlugin {
    fn build(&self, app: &mut App) {
        let stream =
            (open::close, open::start, open::finish, streaming::swap, stage::stage, build::start);
        // The origin moves just before transforms are propagated, so that no other system sees a
        // `Transform` and a `GlobalTransform` that count from different places.
        let float = (origin::send_to_start, origin::teleport, origin::follow)
            .chain()
            .before(TransformSystems::Propagate);
        app.init_resource::<DefaultLook>()
            .init_resource::<FloatingOrigin>()
            .init_resource::<StreamBudget>()
            .add_systems(PreUpdate, stream.chain().in_set(StreamSystems))
            .add_systems(PostUpdate, float.in_set(StreamSystems));
    }
}

/// The work of [`StreamPlugin`]. Chunks come and go in `PreUpdate`. Teleports happen and the origin
/// moves in `PostUpdate`, before transforms are propagated.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StreamSystems;

/// Asks for an endless world, whose chunks become this entity's children. Leave its `Transform`
/// as it is: x is east, y up and z south, in metres.
///
/// The entity gets a [`Streaming`] a few frames later, or else a
/// [`TerrainError`](crate::TerrainError). A change streams the world anew. The old one stays until
/// the new one has something to show, and goes on streaming if the new one is refused.
#[derive(Component, Clone, Debug, PartialEq)]
#[require(Transform, Unshifted)]
#[non_exhaustive]
pub struct StreamedTerrain {
    /// Of the kind `land`, `relf`, `island` or `noise`.
    pub recipe: Recipe,
    /// How far and how finely the world is built.
    pub config: StreamConfig,
}

impl StreamedTerrain {
    /// The world of `recipe`, with the default [`StreamConfig`].
    pub fn new(recipe: Recipe) -> Self {
        Self { recipe, config: StreamConfig::default() }
    }

    /// Sets [`config`](Self::config).
    #[must_use]
    pub fn with_config(self, config: StreamConfig) -> Self {
        Self { config, ..self }
    }
}

/// Has terrain streamed round this entity: a camera, or a player on a server. There may be 64.
///
/// Zero is most often under the ground, so a viewer with no parent that is spawned there is given
/// a [`Teleport::Start`].
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[require(Transform)]
pub struct TerrainViewer;
