//! What must hold on a map, as data.

use super::Unit;
use crate::SettingError;

const MAX_BLOCKADE: u32 = 64;
const MAX_TOLERANCE_PERCENT: u32 = 10_000;

/// The unit, and what a map must offer it.
///
/// Four rules always apply: every cell of a spawn is passable, the unit fits on the objective, it
/// can walk there from each spawn, and it can follow each corridor. The fields switch on others.
///
/// ```
/// use terrain_core::walk::{Rules, Unit};
///
/// let rules = Rules::new(Unit::new(2, 3)).with_blockade(6).with_tolerance_percent(15);
/// assert!(rules.validate().is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rules {
    /// What has to get about.
    pub unit: Unit,
    /// The side of a square, up to 64, that an enemy may wall off anywhere outside the spawns and
    /// the objective. Each team must still have a way to the objective. 0 asks for one route only.
    pub blockade: u32,
    /// How much longer, in percent, the furthest team's way to the objective may be than the
    /// nearest's. `None` allows any difference.
    pub tolerance_percent: Option<u32>,
    /// Of the positions at which the unit fits, the percentage that it must be able to reach from
    /// the objective.
    pub reach_percent: u32,
    /// Whether units in the middle of any two spawns must be out of each other's sight.
    pub hidden_spawns: bool,
    /// How many of its neighbours the unit must be able to step into from each
    /// [district](super::Layout::districts). One with fewer neighbours needs them all.
    pub district_links: u32,
    /// Whether repair hides two spawns with a wall at the first free place on the line between
    /// them, and not where there is most room. That can shut in a small spawn.
    pub screens_beside_spawn: bool,
}

impl Rules {
    /// Only the four rules that always apply.
    pub const fn new(unit: Unit) -> Self {
        Self {
            unit,
            blockade: 0,
            tolerance_percent: None,
            reach_percent: 0,
            hidden_spawns: false,
            district_links: 0,
            screens_beside_spawn: false,
        }
    }

    /// Sets the [`unit`](Self::unit).
    #[must_use]
    pub const fn with_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// Sets the side of the [`blockade`](Self::blockade), in cells.
    #[must_use]
    pub const fn with_blockade(self, blockade: u32) -> Self {
        Self { blockade, ..self }
    }

    /// Sets [`tolerance_percent`](Self::tolerance_percent).
    #[must_use]
    pub const fn with_tolerance_percent(self, percent: u32) -> Self {
        Self { tolerance_percent: Some(percent), ..self }
    }

    /// Sets [`reach_percent`](Self::reach_percent).
    #[must_use]
    pub const fn with_reach_percent(self, reach_percent: u32) -> Self {
        Self { reach_percent, ..self }
    }

    /// Sets [`hidden_spawns`](Self::hidden_spawns).
    #[must_use]
    pub const fn with_hidden_spawns(self, hidden_spawns: bool) -> Self {
        Self { hidden_spawns, ..self }
    }

    /// Sets [`district_links`](Self::district_links).
    #[must_use]
    pub const fn with_district_links(self, district_links: u32) -> Self {
        Self { district_links, ..self }
    }

    /// Sets [`screens_beside_spawn`](Self::screens_beside_spawn).
    #[must_use]
    pub const fn with_screens_beside_spawn(self, screens_beside_spawn: bool) -> Self {
        Self { screens_beside_spawn, ..self }
    }

    /// Checks each field against its range.
    ///
    /// # Errors
    /// Names the first field that is outside.
    pub fn validate(self) -> Result<(), SettingError> {
        self.unit.validate()?;
        SettingError::check("the blockade", self.blockade, 0..=MAX_BLOCKADE)?;
        let tolerance = self.tolerance_percent.unwrap_or(0);
        SettingError::check("the tolerance", tolerance, 0..=MAX_TOLERANCE_PERCENT)?;
        SettingError::check("the reach", self.reach_percent, 0..=100)
    }

    /// The most steps that a route may have and be fair against one of `length` steps.
    pub(super) fn longest_fair(self, length: u32) -> u64 {
        let length = u64::from(length);
        self.tolerance_percent
            .map_or(u64::MAX, |percent| length + length * u64::from(percent) / 100)
    }

    /// [`reach_percent`](Self::reach_percent) as a share from 0 to 1.
    pub(super) fn min_reach(self) -> f64 {
        f64::from(self.reach_percent) / 100.0
    }
}
