//! Hex coordinates, battle maps and heightmaps.

mod battle;
mod coords;
mod grid;
mod heightmap;

pub use battle::{BattleMap, Biome, Feature, Terrain, Tile};
pub use coords::{Direction, Hex, OddQ, Orientation};
pub use grid::{HexGrid, MAX_SIDE};
pub use heightmap::{Heightmap, Sample};
