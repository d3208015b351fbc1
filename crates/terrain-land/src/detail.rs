//! Levels of detail.

use terrain_core::SettingError;

use crate::lattice::{FINEST_LEVEL, spacing};

/// How finely the land is worked out. Level 0 has a node every 3,072 m, and each level halves that.
///
/// A finer level keeps the rivers and mountains of a coarser one, and adds smaller valleys. Work and
/// memory grow with the number of nodes that a call covers, so a wide view wants a coarse level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Detail(u8);

impl Detail {
    /// Level 0, for whole continents.
    pub const COARSEST: Self = Self(0);
    /// Level 8, for walking on. It has a node every 12 m, and is smooth between them.
    pub const FINEST: Self = Self(FINEST_LEVEL);

    /// The detail of `level`.
    ///
    /// # Errors
    /// If that is more than 8.
    pub fn new(level: u8) -> Result<Self, SettingError> {
        SettingError::check("detail", level, 0..=FINEST_LEVEL).map(|()| Self(level))
    }

    /// The finest detail whose nodes are at least `step` metres apart, or else the coarsest.
    pub fn for_step(step: f64) -> Self {
        Self((0..=FINEST_LEVEL).rev().find(|&level| spacing(level) >= step).unwrap_or(0))
    }

    /// Its number, from 0 to 8.
    pub fn level(self) -> u8 {
        self.0
    }

    /// Metres between its nodes.
    pub fn spacing(self) -> f64 {
        spacing(self.0)
    }
}
