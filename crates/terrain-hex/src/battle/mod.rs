//! Battle maps: rectangles of hexes with whole-number levels and terrain features.

mod biome;
mod map;
mod terrain;

pub use biome::Biome;
pub use map::{BattleMap, Tile};
pub use terrain::{Feature, Terrain};
