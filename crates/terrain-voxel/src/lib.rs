//! Voxel battle arenas from a seed, the same on every platform. Each has four biomes, two spawns
//! and an objective, and is checked to be playable before it is returned.
//!
//! ```
//! use terrain_voxel::{Biome, Seed, VoxelConfig};
//!
//! let config = VoxelConfig::default().with_biomes([Biome::Refinery, Biome::Farmland]);
//! let arena = terrain_voxel::generate(&Seed::from(42), &config)?;
//!
//! assert_eq!(arena.solid().dim(), (20, 100, 100));
//! let [[ax, ay], [bx, by]] = arena.metadata().spawns.map(|spawn| spawn.center());
//! assert!(!arena.line_of_sight([ax, ay, 2], [bx, by, 2]));
//! # Ok::<(), terrain_voxel::SettingError>(())
//! ```
//!
//! x points east, y north and z up, and the ground lies just below z = 0. Points are written
//! `[x, y, z]`, and arrays are indexed `[z, y, x]`.
//!
//! The module [`draw`] has the tools for a biome of your own. The features `serde` and `schema`
//! add saving and JSON Schema; neither changes a map.

mod arena;
mod biomes;
mod config;
pub mod draw;
mod flip;
mod frozen;
mod generate;
mod material;
mod meta;
mod set_pieces;
mod stages;
#[cfg(feature = "serde")]
mod storage;
mod volume;

pub use arena::{Arena, Damage, Repair};
pub use biomes::{Biome, Weights};
pub use config::{Border, MAX_SIZE, Template, VoxelConfig};
pub use flip::{Corner, Facing, Flip};
pub use frozen::RULES;
pub use generate::{generate, generate_with};
pub use material::Material;
pub use meta::{
    BiomeStats, BorderStrip, Corridor, CorridorKind, Landmark, Metadata, Plaza, Routes, Spawn,
    Stats, Variant,
};
#[doc(no_inline)]
pub use ndarray;
pub use set_pieces::SetPiece;
pub use terrain_core::walk::{Fault, Fixup, Rect, Remedy, Rules, Unit};
pub use terrain_core::{Digest, Seed, SettingError};
