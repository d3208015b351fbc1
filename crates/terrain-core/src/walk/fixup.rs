//! The record of what repair changed.

use super::Rect;
use crate::named_enum;

named_enum! {
    /// A kind of change that repair makes.
    pub enum Remedy as "remedy" {
        /// Blockers were taken out of a spawn or the objective.
        Thin = "thin",
        /// A corridor was cleared to its full width.
        Widen = "widen",
        /// A passage was dug, or laid over water.
        Dig = "dig",
        /// A wall was raised to hide two spawns from each other.
        Screen = "screen",
        /// A wall was raised to send the nearer team a longer way round.
        Baffle = "baffle",
    }
}

/// One change that repair made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Fixup {
    /// The name of the rule that was broken, such as `no-route`.
    pub rule: String,
    /// What was done to meet the rule.
    pub remedy: Remedy,
    /// The smallest rectangle that holds the changed cells.
    pub bbox: Rect,
    /// How many cells changed.
    pub cells: u32,
}
