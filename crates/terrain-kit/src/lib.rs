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
//! Each generator crate has a feature, on by default: `hex`, `island`, `relf` and `voxel`. The crate
//! is then a module of that name here, for typed settings and queries:
//!
//! ```
//! use terrain_kit::island::{IslandConfig, Template};
//! use terrain_kit::{Map, Recipe, World};
//!
//! let world = World::generate(&Recipe::with_settings(42, IslandConfig::new(Template::Atoll)))?;
//! let Map::Island(island) = world.map() else { unreachable!("the recipe is an island's") };
//! assert!(island.land_regions().count() > 0);
//! # Ok::<(), terrain_kit::Error>(())
//! ```
//!
//! Noise is always there. The feature `rayon` shares large maps among threads, and never changes
//! one.

mod data;
mod error;
mod files;
mod kinds;
mod meshes;
mod recipe;
mod viewer;
mod world;

pub use data::{Array, Field, Query, about};
pub use error::Error;
#[cfg(feature = "voxel")]
pub use files::SolidGrid;
pub use files::{ContactSheet, Export, Format, OutputOptions, Saved, abandon_saves};
pub use kinds::{HeightField, HeightFieldConfig, Kind, Map, Settings};
#[doc(no_inline)]
pub use ndarray;
pub use recipe::{Choice, Recipe, SettingInfo};
#[doc(no_inline)]
pub use serde_json;
pub use terrain_core::noise;
pub use terrain_core::{BufferError, Digest, Seed, SettingError, Window};
pub use terrain_formats::FormatError;
pub use terrain_formats::heights::Engine;
#[cfg(feature = "hex")]
pub use terrain_hex as hex;
#[cfg(feature = "island")]
pub use terrain_island as island;
#[cfg(feature = "relf")]
pub use terrain_relf as relf;
pub use terrain_render::{Mesh, MeshKind, Preview, RenderError, Thumbnail};
pub use terrain_validate::{Finding, Fixup, Place, Rect, Remedy};
#[cfg(feature = "voxel")]
pub use terrain_voxel as voxel;
pub use viewer::Readout;
pub use world::World;
