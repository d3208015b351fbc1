//! Pictures of hex maps.

mod battle;
mod borders;
mod lattice;
mod mosaic;
mod world;

pub use battle::battle_map;
pub use world::heightmap;
