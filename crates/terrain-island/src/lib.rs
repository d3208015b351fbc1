//! Islands as a graph of Voronoi regions, with lakes, biomes and rivers that reach the sea, the
//! same on every platform. The method follows Amit Patel's polygon map generators.
//!
//! ```
//! use terrain_island::{IslandConfig, Sample, Seed, SurfaceConfig, Template, Window};
//!
//! let island = terrain_island::generate(&Seed::from(42), &IslandConfig::new(Template::Continental))?;
//!
//! let middle = island.find_region([0.0, 0.0]).expect("it is within the bounds");
//! assert!(middle.neighbors().count() >= 3);
//! let river = island.find_nearest_river([0.0, 0.0], f64::INFINITY).expect("there are rivers");
//! assert!(river.edge.river_flow() > 0.0);
//!
//! // Continuous ground, a chunk at a time.
//! let surface = island.surface(&SurfaceConfig::default())?;
//! let chunk = Window::new([-640.0, 0.0], [64, 64]).with_step(10.0);
//! let mut samples = vec![Sample::default(); chunk.count()];
//! surface.fill(&chunk, &mut samples)?;
//! assert_eq!(samples[1], surface.sample([-630.0, 0.0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! x is east and y is north, with the island's centre at the origin. Elevations run from -1 to 1,
//! with the sea at 0. The features `serde` and `schema` add saving and JSON Schema.

mod biome;
mod builders;
mod config;
mod edit;
mod generate;
mod geometry;
mod index;
mod island;
mod landforms;
mod mesh;
mod parts;
mod query;
mod sketch;
mod stages;
#[cfg(feature = "serde")]
mod storage;
mod surface;
mod template;

pub use biome::{Biome, BiomeMatrix, Climate};
pub use config::{
    ElevationConfig, IslandConfig, MAX_REGIONS, MoistureConfig, RiverConfig, WindConfig,
};
pub use generate::{generate, generate_on_sites};
pub use geometry::Bounds;
pub use island::Island;
pub use parts::{Corner, CornerId, Edge, EdgeId, Region, RegionId};
pub use query::Hit;
pub use sketch::{Shape, Sketch};
#[cfg(feature = "serde")]
pub use storage::{LoadError, Reference};
pub use surface::{RiverPoint, Sample, Surface, SurfaceConfig};
pub use template::Template;
pub use terrain_core::{BufferError, Digest, Seed, SettingError, Window};
