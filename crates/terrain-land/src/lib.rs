//! A world without end: continents with shelves and islands, eroded ranges, rivers that all reach the
//! sea, climates, towns and roads. x is east, y north and z up, in metres, with the sea at 0.
//!
//! ```
//! use terrain_land::{Area, Detail, Land, LandConfig, Seed, Window};
//!
//! let land = Land::new(&Seed::from(42), &LandConfig::default())?;
//!
//! // One point, anywhere.
//! let here = land.terra([5.0, -17.0]);
//!
//! // A whole window, with the same bits.
//! let samples = land.samples(&Window::new([0.0, -20.0], [256, 256]))?;
//! assert_eq!(samples.get([5, 3]), Some(here));
//!
//! // A wide view, which does none of the fine work.
//! let overview = land.with_detail(Detail::for_step(1000.0));
//! assert!(overview.rivers(Area::around([0.0, 0.0], 100_000.0))?.len() > 10);
//! assert_eq!(overview.downstream([0.0, 0.0]).last().map(|[_, _, z]| z), Some(0.0));
//! # Ok::<(), terrain_land::SettingError>(())
//! ```
//!
//! [`Land`] answers for any place, and [`generate`] makes a finite map of it as plain data.
//!
//! The features `serde` and `schema` add saving and JSON Schema, and `rayon` adds threads. None of
//! them changes a map.

mod area;
mod cache;
mod config;
mod continent;
mod curves;
mod detail;
mod frontier;
mod land;
mod lattice;
mod law;
mod map;
mod pattern;
mod refine;
mod settlement;
#[cfg(feature = "serde")]
mod storage;
mod surface;
mod survey;
mod threads;
mod tiles;
mod vista;
mod water;
mod world;

pub use area::Area;
pub use config::{Camera, LandConfig, View};
pub use detail::Detail;
pub use land::Land;
pub use map::{LandMap, generate};
#[doc(no_inline)]
pub use ndarray;
pub use settlement::{Building, BuildingKind, Road, RoadKind, Town, TownKind};
pub use surface::{Biome, Boulder, Samples, Species, Terra, Tree};
pub use survey::Survey;
pub use terrain_core::{Digest, Seed, SettingError, Window};
pub use vista::Vista;
pub use water::{Downstream, Lake, River, RiverEnd};
