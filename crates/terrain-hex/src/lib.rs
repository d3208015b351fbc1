//! Hex maps from a seed, the same on every platform: battle maps for tabletop games, heightmaps
//! for strategy games, and the coordinates to walk them.
//!
//! ```
//! use terrain_hex::{BattleMap, Biome, HexConfig, MovementProfile, Seed, Terrain};
//!
//! let config = HexConfig::default()
//!     .with_biome(Biome::Temperate)
//!     .with_rivers(1.0)
//!     .with_profiles([MovementProfile::mech(), MovementProfile::tracked()]);
//! let map = BattleMap::generate(&Seed::from(42), &config)?;
//!
//! assert_eq!(map.size(), [16, 17]);
//! assert!(map.tiles().any(|tile| tile.terrain() == Terrain::Water));
//! # Ok::<(), terrain_hex::SettingError>(())
//! ```
//!
//! The features `serde` and `schema` add saving and JSON Schema, and `hexx` adds conversions to
//! and from that crate's types. None of them changes a map.

mod battle;
mod builders;
mod classic;
mod config;
mod coords;
mod cut;
mod grid;
mod heightmap;
mod map;
mod natural;
mod open_list;
mod play;
mod sheet;
#[cfg(feature = "serde")]
mod storage;
mod tactical;

pub use battle::{BattleMap, Biome, Feature, Notes, Remark, Remedy, Repair, Terrain, Tile};
pub use config::{HexConfig, Style};
pub use coords::{Direction, Hex, OddQ, Orientation};
pub use cut::{Building, Cover, Ground, Line};
pub use grid::{HexGrid, MAX_SIDE};
pub use heightmap::{Band, BiomeTable, BiomeTableError, Heightmap, Sample, Spread};
pub use map::{HexMap, generate};
pub use natural::Cluster;
pub use play::{Deployment, Movement, MovementProfile, Scenario, Stand, Symmetry};
pub use tactical::Layout;
pub use terrain_core::{Digest, Seed, SettingError, Window};
