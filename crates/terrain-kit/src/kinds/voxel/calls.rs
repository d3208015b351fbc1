//! The public calls that only the kind `voxel` has.

use terrain_validate::{Finding, Fixup, Rect, check_arena};
use terrain_voxel::{Arena, RULES};

use super::content::plain;
use super::{ArenaOptions, SolidGrid};
use crate::{Error, Input, Map, World};

impl Input {
    /// The voxels of a `.npy` or `.npz` file, with 2 to 16 `spawns` and the `objective` marked on
    /// them, to be checked and repaired under `options`.
    ///
    /// `array` names the member of a `.npz`. Without it that is `solid`, or else the only array of
    /// three dimensions.
    ///
    /// # Errors
    /// If there is no such array, a region does not fit on it, or an option is out of range.
    pub fn solid_grid(
        &self,
        array: Option<&str>,
        spawns: &[Rect],
        objective: Rect,
        options: &ArenaOptions,
    ) -> Result<SolidGrid, Error> {
        let read = || SolidGrid::read(self.bytes().to_vec(), array, spawns, objective, options);
        Error::about(self.name(), read)
    }
}

impl World {
    /// The voxel arena, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn arena(&self) -> Result<&Arena, Error> {
        let Map::Voxel(map) = self.map() else { return Err(self.is_not("a voxel arena")) };
        Ok(map)
    }

    /// Every fault of a voxel arena, for another unit or under other rules than the standard.
    ///
    /// # Errors
    /// If this is no voxel arena, an option is out of range, or the unit is wider than a spawn or
    /// the objective.
    pub fn check_arena(&self, options: &ArenaOptions) -> Result<Vec<Finding>, Error> {
        let mut arena = plain(self.arena()?);
        arena.rules = options.applied_to(arena.rules);
        arena.validate()?;
        Ok(check_arena(&arena))
    }

    /// A copy of a voxel arena that is repaired under `options`, and the changes that this took.
    /// If there were any, the copy has no recipe, since none makes it.
    ///
    /// # Errors
    /// If this is no voxel arena, an option is out of range, or the unit is wider than a spawn or
    /// the objective.
    pub fn repair_arena(&self, options: &ArenaOptions) -> Result<(Self, Vec<Fixup>), Error> {
        let mut arena = self.arena()?.clone();
        let fixups = arena.repair_with(options.applied_to(RULES))?.fixups;
        Ok((if fixups.is_empty() { self.clone() } else { Self::from_map(arena) }, fixups))
    }
}
