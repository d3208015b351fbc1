//! What an arena is judged for, where that is not the standard unit and rules.

use ndarray::Array3;
use serde::Deserialize;
use terrain_core::SettingError;
use terrain_core::walk::Layout;
use terrain_validate::{ARENA_RULES, Arena, Rect, Rules, Unit};

/// Changes to the standard rules of an arena. Whatever is left at `None` stays standard.
///
/// ```
/// use terrain_kit::{ArenaOptions, Recipe, Unit, World};
///
/// let world = World::generate(&"kind = 'voxel'\nseed = 1".parse::<Recipe>()?)?;
/// let findings = world.check_arena(&ArenaOptions::default().with_unit(Unit::new(6, 4)))?;
/// assert!(findings.iter().any(|finding| finding.rule == "narrow-corridor"));
/// # Ok::<(), terrain_kit::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ArenaOptions {
    /// The width and height of what must get about, in voxels. The standard is 3 by 4.
    #[serde(deserialize_with = "width_and_height")]
    pub unit: Option<Unit>,
    /// The side of a square that, walled off, must cut no team from the objective. The standard is
    /// 8, and 0 asks for one route only.
    pub blockade: Option<u32>,
    /// How much longer, in percent, one team's way may be than another's. The standard is 10.
    pub tolerance: Option<u32>,
}

impl ArenaOptions {
    /// Sets the width and height of what must get about.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Sets the side of the square that must cut no team from the objective.
    #[must_use]
    pub fn with_blockade(self, side: u32) -> Self {
        Self { blockade: Some(side), ..self }
    }

    /// Sets how much longer, in percent, one team's way may be than another's.
    #[must_use]
    pub fn with_tolerance(self, percent: u32) -> Self {
        Self { tolerance: Some(percent), ..self }
    }

    /// An arena of `solid[z, y, x]` under these options, ready to be checked or repaired.
    ///
    /// # Errors
    /// If there are not from 2 to 16 `spawns`, a region does not fit, or an option is out of range.
    pub fn arena(
        &self,
        solid: Array3<bool>,
        spawns: &[Rect],
        objective: Rect,
    ) -> Result<Arena, SettingError> {
        SettingError::check("the number of spawns", spawns.len(), 2..=Layout::MAX_SPAWNS)?;
        let arena = Arena::new(solid, [spawns[0], spawns[1]], objective)
            .with_more_spawns(spawns[2..].iter().copied())
            .with_rules(self.applied_to(ARENA_RULES));
        arena.validate()?;
        Ok(arena)
    }

    pub(super) fn applied_to(&self, mut rules: Rules) -> Rules {
        rules.unit = self.unit.unwrap_or(rules.unit);
        rules.blockade = self.blockade.unwrap_or(rules.blockade);
        rules.tolerance_percent = self.tolerance.or(rules.tolerance_percent);
        rules
    }
}

fn width_and_height<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Option<Unit>, D::Error> {
    Ok(Option::<[u32; 2]>::deserialize(from)?.map(|[width, height]| Unit::new(width, height)))
}
