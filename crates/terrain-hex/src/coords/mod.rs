//! Places on a hex grid, after Amit Patel's guide "Hexagonal Grids".

mod direction;
mod hex;
#[cfg(feature = "hexx")]
mod hexx;
mod offset;
mod orientation;

pub use direction::Direction;
pub use hex::Hex;
pub use offset::OddQ;
pub use orientation::Orientation;
