//! Worlds and recipes to and from files, in whichever format fits.

mod contact;
mod export;
mod fit;
mod grids;
mod input;
mod output;
mod settle;

pub use contact::ContactSheet;
pub use export::{Export, Saved};
