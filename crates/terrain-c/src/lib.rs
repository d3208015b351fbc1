//! terrain-kit as a C library. `include/terrain.h` is generated from this crate, and opens with the
//! rules that every call keeps.
//!
//! Recipes, options and answers cross as text, and bulk data as named arrays, so a new kind, format
//! or setting changes no signature. The comments on public items are the header's, and speak of C.

#![expect(unsafe_code, reason = "this is a binding")]
#![expect(clippy::missing_safety_doc, reason = "the header has one rule for every pointer")]

#[cfg(panic = "abort")]
compile_error!("terrain-c turns a panic into an error code, so it needs panic = \"unwind\"");

mod about;
mod arguments;
mod arrays;
mod builder;
mod bytes;
mod call;
mod erosion;
mod field;
mod float_mode;
mod status;
mod streamer;
mod world;
mod world_data;

pub use self::arguments::{TerrainProgress, Text};
pub use self::{about::*, arrays::*, builder::*, bytes::*, erosion::*, field::*};
pub use self::{status::*, streamer::*, world::*, world_data::*};
