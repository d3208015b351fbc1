//! Land in square chunks, each twice as wide as those of the level below, that join with no seam.
//!
//! [`Scenery`] builds a [`Chunk`] from its [`ChunkKey`]. `terrain_kit::stream` says which keys to
//! build, and is the way to use this from a game.
//!
//! Units are metres, and x is east, y up and z south. So a map's `[x, y]` is `[x, -z]` here.

mod chunk;
mod config;
mod drape;
mod frame;
mod instances;
mod key;
mod models;
mod noise;
mod paint;
mod scenery;
mod seams;
mod sheet;
#[cfg_attr(
    not(all(feature = "land", feature = "relf")),
    allow(dead_code, reason = "each kind needs only a part")
)]
pub(crate) mod source;
mod water;

pub use self::chunk::{Chunk, Instance, Material, Model};
pub use self::config::StreamConfig;
pub use self::frame::ground_between;
pub use self::key::ChunkKey;
pub use self::scenery::Scenery;
