//! Pictures of hex maps.

mod battle;
mod borders;
mod lattice;
mod mosaic;
mod prisms;
mod world;

pub use battle::{battle_map, battle_map_for_print, battle_map_meshes};
pub use world::{heightmap, heightmap_meshes};
