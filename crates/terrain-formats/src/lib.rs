//! Terrain in the files of other tools. Each format is a module, and each generator a feature.
//!
//! ```
//! use terrain_formats::heights::{Scale, write_raw};
//! use terrain_formats::ndarray::array;
//!
//! // Heights in metres, as the 16-bit file that a game engine imports.
//! let scale = Scale::new(0.0, 100.0);
//! let codes = array![[0.0, 25.0], [75.0, 100.0]].mapv(|height| scale.code(height));
//! let mut file = Vec::new();
//! write_raw(codes.view(), &mut file)?;
//! assert_eq!(file, [0x00, 0x00, 0x00, 0x40, 0xff, 0xbf, 0xff, 0xff]);
//! # Ok::<(), terrain_formats::FormatError>(())
//! ```
//!
//! | module | format | feature |
//! |---|---|---|
//! | `board` | MegaMek's `.board`, read and written | `hex` |
//! | `dem` | anyone's height map, read from eight formats; GeoTIFF and EXR, written | `dem` |
//! | `geojson` | GeoJSON | `dem`, `island`, `land` or `relf` |
//! | [`glb`] | binary glTF, from any triangles | |
//! | [`heights`] | 16-bit height maps, weight maps and colour maps, and what engines want of them | |
//! | [`npy`] | the header of NumPy's `.npy`, read and written | |
//! | [`tiled`] | Tiled's `.tmj`, from any hexagonal layers | |
//! | [`vox`] | MagicaVoxel's `.vox`, from any volume | |

#[cfg(feature = "hex")]
pub mod board;
#[cfg(feature = "dem")]
pub mod dem;
mod error;
#[cfg(any(feature = "dem", feature = "island", feature = "land", feature = "relf"))]
pub mod geojson;
pub mod glb;
pub mod heights;
pub mod npy;
pub mod tiled;
pub mod vox;

pub use error::FormatError;
#[doc(no_inline)]
pub use ndarray;
#[doc(no_inline)]
pub use serde_json;

/// The name under which a file holds its recipe.
const RECIPE_KEY: &str = "terrain-recipe";
