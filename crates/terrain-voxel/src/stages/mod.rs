//! The stages of the pipeline, a file each.

pub(crate) mod blend;
pub(crate) mod borders;
mod choices;
pub(crate) mod districts;
pub(crate) mod objective;
pub(crate) mod quarters;
pub(crate) mod skeleton;
pub(crate) mod streets;
pub(crate) mod tally;
mod templates;
mod zoning;

pub(crate) use choices::Choices;
pub(crate) use zoning::{Zone, Zoning};
