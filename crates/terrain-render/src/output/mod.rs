//! The back ends that turn a scene into a file, and the recipe that travels inside it.

mod indexed;
pub(crate) mod jpeg;
pub(crate) mod pdf;
pub(crate) mod png;
mod rasterize;
pub(crate) mod recipe;
pub(crate) mod shrink;
pub(crate) mod svg;
mod xml;

pub(crate) use rasterize::demultiplied;
