//! The tools that every biome is drawn with, yours too.
//!
//! A [`Design`] says how a biome looks. Its `fill` asks a [`Site`] for plots, which come as
//! [`Lot`]s that face a street. Drawing is confined to the plot, so no design can block a corridor
//! or overlap another building.
//!
//! ```
//! use terrain_voxel::draw::{Design, Site};
//! use terrain_voxel::{Material, Seed, VoxelConfig, generate_with};
//!
//! fn tombs(site: &mut Site<'_>) {
//!     while let Some(lot) = site.plot([5, 5], [13, 13], 3) {
//!         lot.count("pyramids").hip(0, Material::Sand);
//!     }
//! }
//!
//! let mut necropolis = Design::new("necropolis", tombs);
//! necropolis.ground = [Material::Sand, Material::Gravel];
//! necropolis.signatures = &[("pyramids", 3)];
//!
//! let arena = generate_with(&Seed::from(1), &VoxelConfig::default(), &[necropolis])?;
//! assert!(arena.metadata().stats.biomes["necropolis"].signatures["pyramids"] >= 3);
//! # Ok::<(), terrain_core::SettingError>(())
//! ```

mod canvas;
mod design;
mod free_space;
mod lot;
mod props;
mod shapes;
mod site;

pub(crate) use canvas::{Canvas, DrawContext};
pub use design::{Blueprint, Design};
pub(crate) use free_space::FreeSpace;
pub use lot::Lot;
pub(crate) use lot::bounded;
pub use site::Site;
