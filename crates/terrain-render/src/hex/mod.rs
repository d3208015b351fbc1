//! Pictures of hex maps.

mod battle;
mod borders;
mod ground;
mod lattice;
mod mosaic;
mod prisms;
mod tile_set;
mod world;

pub use battle::battle_map_tiles;
pub use battle::{Locator, battle_map_in_place};
pub use battle::{battle_map, battle_map_for_print, battle_map_meshes, battle_map_saving_ink};
pub use ground::ground_map;
pub use tile_set::TileSet;
pub use world::{heightmap, heightmap_meshes, heightmap_tiles};
