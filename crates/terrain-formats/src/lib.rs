//! Terrain in the files of other tools. Each format is a module, and each generator a feature.
//!
//! | module | format | feature |
//! |---|---|---|
//! | `board` | MegaMek's `.board`, read and written | `hex` |

#[cfg(feature = "hex")]
pub mod board;
mod error;

pub use error::FormatError;
