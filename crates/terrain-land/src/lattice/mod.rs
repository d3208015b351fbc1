//! The nodes that the land is solved on: square lattices, each twice as fine as the last.
//!
//! A node stands in the middle of its cell, so a cell has four children on the next level.

mod channel;
mod patch;
mod rect;

pub(crate) use channel::Channel;
pub(crate) use patch::{Layer, Patch};
pub(crate) use rect::Rect;

/// Metres between the nodes of level 0, on which whole continents are solved.
pub(crate) const BASE_SPACING: f64 = 3072.0;

/// The finest level that has a lattice.
pub(crate) const FINEST_LEVEL: u8 = 8;

/// The finest level that folds its rock.
pub(crate) const LAST_FOLD: u8 = 3;

/// The steps to a node's neighbours: four sides, then four corners. A *direction* indexes this.
pub(crate) const STEPS: [[i64; 2]; 8] =
    [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];

/// The direction of a node under the open ocean, where all water ends.
pub(crate) const OCEAN: u8 = 8;

/// The least fall from a node to the one that it drains to. An `f32` holds it up to 16 km.
pub(crate) const LEAST_FALL: f32 = 0.001;

/// A channel is inherited by every finer level once a chain of this many nodes drains into it.
/// So no node is more steps than this from a channel.
pub(crate) const HEADWATER_STEPS: u8 = 3;

/// Metres between the nodes of `level`.
pub(crate) fn spacing(level: u8) -> f64 {
    BASE_SPACING / f64::from(1_u32 << level)
}

/// The square kilometres in a cell of `level`.
pub(crate) fn cell_area(level: u8) -> f32 {
    (spacing(level) * spacing(level) / 1e6) as f32
}

/// The two sides that flank the corner `direction`.
pub(crate) fn flanks(direction: usize) -> [usize; 2] {
    [direction - 4, (direction - 3) % 4]
}

/// The level of the lake whose water is at `surface`.
///
/// Lakes stand at multiples of half a metre. The nodes in one lie a few millimetres above that, and
/// fall towards its outlet, so that water finds its way across like anywhere else.
pub(crate) fn lake_level(surface: f32) -> f32 {
    (surface * 2.0).floor() / 2.0
}
