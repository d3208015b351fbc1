//! Streams an endless world into a running game, in any engine.
//!
//! A [`Streamer`] lives on the game's thread, and says which chunks to build, show and remove. A
//! [`Terrain`] builds them, on any thread. The two share nothing but plain numbers.
//!
//! ```
//! use std::collections::BTreeMap;
//!
//! use terrain_kit::stream::{StreamConfig, Streamer, Terrain};
//! use terrain_kit::{Kind, Recipe};
//!
//! let config = StreamConfig::default().with_view_distance(300.0);
//! let terrain = Terrain::new(&Recipe::new(Kind::Noise), &config)?;
//! let (mut streamer, mut chunks) = (Streamer::new(&config)?, BTreeMap::new());
//! let [x, y, z] = terrain.start();
//!
//! while !streamer.is_settled() {
//!     // Once a frame. A game makes `update.show` visible in the frame in which it removes these.
//!     let update = streamer.update(&[[x, y + 2.0, z]])?;
//!     update.remove.iter().for_each(|key| _ = chunks.remove(key));
//!
//!     while let Some(key) = streamer.next_job() {
//!         let chunk = terrain.build(key)?; // A game does this on another thread.
//!         if streamer.finish(key, &chunk.heights)? {
//!             chunks.insert(key, chunk);
//!         }
//!     }
//! }
//! assert_eq!(streamer.ground(x, z).map(|hit| hit.position[1]), Some(y));
//! # Ok::<(), terrain_kit::Error>(())
//! ```
//!
//! Units are metres, and x is east, y up and z south, as in glTF, Bevy and Godot. So a map's
//! `[x, y]` is `[x, -z]` here. Triangles wind counter-clockwise, and colours are in sRGB.

mod node;
mod plan;
mod steps;
mod streamer;
mod terrain;
mod tile;

pub use terrain_render::chunks::{Chunk, ChunkKey, Instance, Material, Model, StreamConfig};

pub use self::streamer::{Streamer, Update};
pub use self::terrain::Terrain;
pub use self::tile::Hit;
