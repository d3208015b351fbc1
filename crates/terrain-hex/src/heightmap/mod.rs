//! Heightmaps: smooth elevations on any set of hexes, with terrain chosen by height.

mod map;

pub use map::{Heightmap, Sample};
