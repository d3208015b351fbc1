//! Hex maps from a seed, the same on every platform: battle maps for tabletop games, heightmaps
//! for strategy games, and the coordinates to walk them.
//!
//! ```
//! use terrain_core::Seed;
//! use terrain_hex::{Biome, HexConfig, OddQ, Style, Terrain};
//!
//! let mut config = HexConfig::new(Style::Classic);
//! config.biome = Some(Biome::Temperate);
//! config.size = Some([10, 10]);
//!
//! let map = terrain_hex::generate(&Seed::from(42), &config)?;
//! let map = map.into_battle_map().expect("a classic map is a battle map");
//!
//! let corner = map.get(OddQ::new(0, 0)).expect("it is on the map");
//! assert_eq!((corner.terrain(), corner.elevation), (Terrain::LightWoods, 2));
//! # Ok::<(), terrain_core::SettingError>(())
//! ```
//!
//! The features `serde` and `schema` add saving and JSON Schema, and `hexx` adds conversions to
//! and from that crate's types. None of them changes a map.

mod battle;
mod classic;
mod config;
mod coords;
mod grid;
mod heightmap;
mod map;
#[cfg(feature = "serde")]
mod storage;

pub use battle::{BattleMap, Biome, Feature, Terrain, Tile};
pub use config::{HexConfig, Style};
pub use coords::{Direction, Hex, OddQ, Orientation};
pub use grid::{HexGrid, MAX_SIDE};
pub use heightmap::{Band, BiomeTable, BiomeTableError, Heightmap, Sample, Spread};
pub use map::{HexMap, generate};
