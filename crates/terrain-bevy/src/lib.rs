//! Terrain in a [Bevy](https://bevy.org) app, through three plugins that work apart or together.
//!
//! - `StreamPlugin` keeps the chunks of an endless world round the camera.
//! - [`MapGenPlugin`] gives the game's own hex tiles a terrain and an elevation.
//! - [`TerrainPlugin`] makes the map of any [`Recipe`] in the background, with its meshes.
//!
//! ```
//! use bevy_app::App;
//! use bevy_ecs::prelude::*;
//! use terrain_bevy::{GenerateMap, Hex, HexTile, MapGenPlugin, TerrainTypes};
//!
//! #[derive(Component, Clone)]
//! enum Ground { Wet, Dry }
//!
//! let mut app = App::new();
//! app.add_plugins(MapGenPlugin::<Ground>::default());
//! let dry = ["Plains", "Forest", "Hills", "Mountains"].map(|name| (name, Ground::Dry));
//! app.insert_resource(TerrainTypes::from_iter(dry.into_iter().chain([("Water", Ground::Wet)])));
//! let tile = app.world_mut().spawn(HexTile(Hex::new(3, -1))).id();
//!
//! app.insert_resource(GenerateMap);
//! app.update();
//! assert!(app.world().entity(tile).contains::<Ground>());
//! ```
//!
//! The default features are `mesh`, which streaming needs too, and every kind of terrain-kit.

mod background;
#[cfg(feature = "mesh")]
mod mesh;
#[cfg(feature = "mesh")]
mod stream;
mod tiles;

#[cfg(all(doctest, feature = "mesh"))]
#[doc = include_str!("../README.md")]
struct Readme;

pub use background::{
    Generating, Terrain, TerrainError, TerrainPlugin, TerrainRecipe, TerrainSystems,
};
#[cfg(feature = "mesh")]
pub use mesh::{MeshOptions, TerrainMeshes, to_bevy_mesh};
#[cfg(feature = "mesh")]
pub use stream::{
    ATTRIBUTE_WEIGHTS, ChunkPart, ChunkRemoved, ChunkShown, DefaultLook, FloatingOrigin, GroundHit,
    OriginShifted, Shown, StreamBudget, StreamPlugin, StreamSystems, StreamedTerrain, Streaming,
    Teleport, TerrainChunk, TerrainGround, TerrainLook, TerrainViewer, Unshifted,
};
pub use terrain_hex::{Band, Hex, Spread};
#[cfg(feature = "mesh")]
pub use terrain_kit::stream::{ChunkKey, Instance, Model, StreamConfig};
pub use terrain_kit::{self, MeshKind, Recipe};
pub use tiles::{
    BiomeTable, Elevation, GenerateMap, HexTile, MapGenParams, MapGenPlugin, MapGenSystems,
    TerrainTypes,
};
