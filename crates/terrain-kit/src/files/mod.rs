//! Worlds and recipes to and from files, in whichever format fits.

mod advice;
mod contact;
mod export;
mod fit;
mod grids;
mod input;
mod meshes;
mod output;
mod saved;
mod settle;

pub use contact::ContactSheet;
pub use export::Export;
pub use input::Input;
pub use saved::{Hint, Saved};
