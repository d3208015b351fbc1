//! Hex battle maps: whether MegaMek will load one, and whether two sides get a fair game on it.

mod battlefield;
mod board;
mod symmetry;
mod validity;

pub use battlefield::{Battlefield, Standing, check_battlefield};
pub use board::{Board, BoardHex, BoardTerrain, check_board};
pub use symmetry::{BoardSymmetry, check_board_symmetry};
