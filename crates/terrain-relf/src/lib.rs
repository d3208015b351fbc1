//! Limitless terrain by Graham Relf's method: a few waves of one profile, summed, give hills,
//! lakes, woods and towns at any point, with nothing stored. x is east, y north and z up, in metres.
//!
//! ```
//! use terrain_relf::{Area, Feature, Relf, RelfConfig, Seed, Window};
//!
//! let world = Relf::new(&Seed::from(42), &RelfConfig::default())?;
//!
//! // One point, anywhere.
//! let here = world.terra([1e9 + 5.0, -17.0]);
//!
//! // A whole window on the vector path, with the same bits.
//! let samples = world.samples(&Window::new([1e9, -20.0], [256, 256]))?;
//! assert_eq!(samples.get([5, 3]), Some(here));
//!
//! // Features without a raster.
//! let features = world.features(Area::new([0, 0], [1000, 1000]));
//! assert!(features.filter(|landmark| landmark.feature == Feature::Boulder).count() > 20);
//! # Ok::<(), terrain_relf::SettingError>(())
//! ```
//!
//! [`Relf`] is the surface, with the [`Mines`], [`Caverns`] and [`SkyIslands`] that belong to it.
//! [`Planet`] and [`Space`] use the same waves in three dimensions. [`generate`] makes a finite
//! map of any of them, as plain data.
//!
//! The features `serde` and `schema` add saving and JSON Schema, and `rayon` adds threads. None of
//! them changes a map.

mod area;
mod below;
mod beyond;
mod config;
mod content;
mod map;
mod overlay;
mod roads;
#[cfg(feature = "serde")]
mod storage;
mod surface;
mod survey;
mod vista;
mod waves;

pub use area::Area;
pub use below::{CavernPlan, Caverns, Cell, Connected, MinePlan, Mines, Span};
pub use beyond::{Globe, Planet, PlanetFeature, SkyIslands, Space, Star, StarField};
pub use config::{
    Camera, CavernConfig, Cover, Levels, MineConfig, MineFormula, PlanetConfig, RelfConfig,
    SkyConfig, SpaceConfig, Vectors, View, World,
};
pub use map::{RelfMap, generate};
#[doc(no_inline)]
pub use ndarray;
pub use overlay::{Overlay, Thing};
pub use surface::{
    Building, Code, Feature, Landmark, Relf, Site, Stream, StreamEnd, Terra, Terrain, Tree,
};
pub use survey::{Contour, Samples, Survey};
pub use terrain_core::noise::VectorLevel;
pub use terrain_core::{Digest, Seed, SettingError, Window};
pub use vista::Vista;
