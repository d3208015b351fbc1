//! Worlds and recipes as files.

#[cfg(feature = "hex")]
mod board;
mod disk;
mod format;
mod input;
mod json;
mod npz;
mod output;
#[cfg(feature = "voxel")]
mod solid;
mod text;

pub(crate) use disk::{read, replace};
pub use format::Format;
pub(crate) use input::{Opened, open};
pub(crate) use npz::Arrays;
pub(crate) use output::Output;
pub use output::OutputOptions;
#[cfg(feature = "voxel")]
pub use solid::SolidGrid;

/// Where a file's bytes go. A zip file is patched as it is written, so it must seek.
pub(crate) trait Sink: std::io::Write + std::io::Seek {}

impl<T: std::io::Write + std::io::Seek> Sink for T {}
