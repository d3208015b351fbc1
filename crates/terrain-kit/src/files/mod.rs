//! Worlds and recipes as files.

#[cfg(feature = "hex")]
mod board;
mod contact;
mod disk;
mod drafts;
mod export;
mod fit;
mod format;
mod grids;
mod ground;
mod input;
mod json;
mod npz;
mod options;
mod output;
mod recipe_text;
#[cfg(feature = "voxel")]
mod solid;
mod syntax;
mod text;
#[cfg(feature = "hex")]
mod tiled;
#[cfg(feature = "voxel")]
mod vox;

pub use contact::ContactSheet;
pub(crate) use disk::read;
pub use drafts::abandon_saves;
use drafts::replace;
pub use export::{Export, Saved};
pub(crate) use fit::Sort;
pub use format::Format;
pub(crate) use input::{Opened, open};
pub(crate) use npz::Arrays;
pub use options::OutputOptions;
pub(crate) use output::write_one;
#[cfg(feature = "voxel")]
pub use solid::SolidGrid;

/// Where a file's bytes go. A zip file is patched as it is written, so it must seek.
pub(crate) trait Sink: std::io::Write + std::io::Seek {}

impl<T: std::io::Write + std::io::Seek> Sink for T {}
