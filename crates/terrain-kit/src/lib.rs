//! One door to every terrain generator: a [`Recipe`] makes a [`World`], and a world makes files
//! that carry the recipe.
//!
//! ```
//! use terrain_kit::{Recipe, World};
//!
//! let mut recipe: Recipe = "kind = 'noise'\nseed = 'misty valley'".parse()?;
//! recipe.set("size", "64x48")?;
//! let world = World::generate(&recipe)?;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("valley.png");
//! world.save(&path)?;
//!
//! // The picture alone is enough to make the map again.
//! let again = World::generate(&Recipe::load(&path)?)?;
//! assert_eq!(again.digest(), world.digest());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each generator crate has a feature, on by default: `hex`, `island`, `land`, `relf` and `voxel`. The crate
//! is then a module of that name here, for typed settings and queries:
//!
//! ```
//! use terrain_kit::island::{IslandConfig, Template};
//! use terrain_kit::{Recipe, World};
//!
//! let world = World::generate(&Recipe::with_settings(42, IslandConfig::new(Template::Atoll)))?;
//! assert!(world.island()?.land_regions().count() > 0);
//! # Ok::<(), terrain_kit::Error>(())
//! ```
//!
//! [`stream`] brings an endless world into a running game, a chunk at a time.
//!
//! Noise and [`Heights`] are always there. The feature `rayon` shares large maps among threads, and never changes
//! one.

#![cfg_attr(
    not(all(
        feature = "hex",
        feature = "island",
        feature = "land",
        feature = "relf",
        feature = "voxel"
    )),
    allow(dead_code, unused_imports, reason = "what the kinds share is there for all of them")
)]

mod about;
mod data;
mod disk;
mod error;
mod files;
mod formats;
mod kinds;
mod options;
mod recipe;
pub mod stream;
mod traits;
mod world;

pub use about::about;
pub use data::{Array, Query, Readout};
pub use disk::abandon_saves;
pub use error::Error;
pub use files::{ContactSheet, Export, Hint, Input, Saved};
pub use formats::Format;
pub use kinds::heights::{Guess, HeightOptions, Heights, HeightsConfig, Overlay, Routing};
pub use kinds::noise::{HeightField, HeightFieldConfig};
pub use kinds::{Kind, Map, Settings};
#[doc(no_inline)]
pub use ndarray;
pub use options::OutputOptions;
pub use recipe::{Choice, Recipe, SettingInfo};
#[doc(no_inline)]
pub use serde_json;
pub use terrain_core::{BufferError, Digest, Seed, SettingError, Window};
pub use terrain_core::{erosion, flow, noise};
pub use terrain_formats::FormatError;
pub use terrain_formats::heights::Engine;
#[cfg(feature = "hex")]
pub use terrain_hex as hex;
#[cfg(feature = "island")]
pub use terrain_island as island;
#[cfg(feature = "relf")]
pub use terrain_relf as relf;
pub use terrain_render::{Mesh, MeshKind, Paper, Preview, Prop, RenderError, Thumbnail};
#[cfg(feature = "island")]
pub use terrain_render::{SketchGuess, SketchOptions};
pub use terrain_validate::{Finding, Fixup, Place, Rect, Remedy, Severity, Unit};
pub use world::{Field, World};
#[cfg(feature = "land")]
pub use {kinds::land::LandQuery, terrain_land as land};
#[cfg(feature = "voxel")]
pub use {kinds::voxel::ArenaOptions, kinds::voxel::SolidGrid, terrain_voxel as voxel};
