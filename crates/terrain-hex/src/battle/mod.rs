//! Battle maps: rectangles of hexes with whole-number levels and terrain features.

mod biome;
mod feature;
mod map;
mod notes;
mod palette;
mod terrain;

pub use biome::Biome;
pub(crate) use feature::FIXTURES;
pub use feature::Feature;
pub use map::{BattleMap, Tile};
pub use notes::{Notes, Remark, Remedy, Repair};
pub use terrain::Terrain;
