//! Pictures of hex maps.

mod battle;
mod borders;
mod lattice;
mod mosaic;
mod prisms;
mod world;

pub use battle::battle_map;
pub use battle::battle_map_meshes;
pub use world::{heightmap, heightmap_meshes};
