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
//! Each generator crate has a feature, on by default: `hex`, `island`, `relf` and `voxel`. Noise is
//! always there. The feature `rayon` shares large maps among threads, and never changes one.

mod data;
mod error;
mod files;
mod kinds;
mod meshes;
mod recipe;
mod world;

pub use data::{Array, Field, Query, about};
pub use error::Error;
#[cfg(feature = "voxel")]
pub use files::SolidGrid;
pub use files::{ContactSheet, Export, Format, OutputOptions, Saved, abandon_saves};
pub use kinds::{HeightField, Kind, Map, NoiseSettings, Settings};
pub use recipe::{Choice, Recipe, SettingInfo};
pub use terrain_core::{Digest, Seed, SettingError};
pub use terrain_formats::heights::Engine;
pub use terrain_render::{Mesh, MeshKind, Thumbnail};
pub use terrain_validate::{Finding, Fixup, Place, Rect};
pub use world::World;
