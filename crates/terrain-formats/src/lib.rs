//! Terrain in the files of other tools. Each format is a module, and each generator a feature.
//!
//! | module | format | feature |
//! |---|---|---|
//! | `board` | MegaMek's `.board`, read and written | `hex` |
//! | `geojson` | GeoJSON | `island` or `relf` |
//! | [`glb`] | binary glTF, from any triangles | |
//! | [`heights`] | 16-bit height maps and weight maps, from any array | |
//! | [`tiled`] | Tiled's `.tmj`, from any hexagonal layers | |
//! | [`vox`] | MagicaVoxel's `.vox`, from any volume | |

#[cfg(feature = "hex")]
pub mod board;
mod error;
#[cfg(any(feature = "island", feature = "relf"))]
pub mod geojson;
pub mod glb;
pub mod heights;
pub mod tiled;
pub mod vox;

pub use error::FormatError;

/// The name under which a file holds its recipe.
const RECIPE_KEY: &str = "terrain-recipe";
