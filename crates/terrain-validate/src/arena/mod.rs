//! The rules for a voxel arena, and its repair.

mod findings;
mod voxels;

use ndarray::{Array2, Array3};
use terrain_core::SettingError;
use terrain_core::walk::{self, Fixup, Layout, Rect, Rules, Unit, Voxels, Way};

use self::findings::{findings, malformed};
use crate::Finding;

/// The rules that an [`Arena`] is held to, unless it is given others.
///
/// The unit is 3 wide and 4 tall. No 8 x 8 blockade may cut a team from the objective, the teams'
/// ways may differ by 10%, and 95% of the ground must be in reach. The spawns must be hidden from
/// each other, and each biome joined to two others.
pub const ARENA_RULES: Rules = Rules::new(Unit::new(3, 4))
    .with_blockade(8)
    .with_tolerance_percent(10)
    .with_reach_percent(95)
    .with_hidden_spawns(true)
    .with_district_links(2);

/// The most voxels along z, y and x.
const MAX_SHAPE: [usize; 3] = [256, 2048, 2048];

/// A voxel map for two teams or more, as plain arrays. The ground lies just below z = 0.
///
/// ```
/// use terrain_validate::ndarray::Array3;
/// use terrain_validate::{Arena, Rect, Unit, check_arena};
///
/// // Three teams on an empty field, for a unit 2 wide and 3 tall.
/// let [blue, red, third] = [[5, 5], [35, 5], [5, 35]].map(|center| Rect::around(center, 5));
/// let field = Array3::from_elem((4, 41, 41), false);
/// let mut arena = Arena::new(field, [blue, red], Rect::around([20, 20], 5))
///     .with_more_spawns([third])
///     .with_unit(Unit::new(2, 3));
/// assert_eq!(check_arena(&arena).len(), 3); // Each two spawns see each other.
///
/// let repair = arena.repair();
/// assert_eq!((repair.fixups.len(), repair.findings.len()), (3, 0));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arena {
    /// The voxels that block movement, as `[z, y, x]`.
    pub solid: Array3<bool>,
    /// Where blue and red start.
    pub spawns: [Rect; 2],
    /// The area that the teams fight for.
    pub objective: Rect,
    /// The voxels that block sight, if they are not just the solid ones.
    pub opaque: Option<Array3<bool>>,
    /// The ground that cannot be walked on, as `[y, x]`.
    pub water: Option<Array2<bool>>,
    /// The biome of each cell, as `[y, x]`.
    pub biome_id: Option<Array2<u8>>,
    /// The corridors that must stay open.
    pub corridors: Vec<Way>,
    /// Where up to 14 further teams start. Findings call them team 3, team 4 and so on.
    pub more_spawns: Vec<Rect>,
    /// The unit that must get about, and what must hold for it.
    pub rules: Rules,
}

/// What [`Arena::repair`] did, and what it could not do.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Repair {
    /// The changes, in the order in which they were made.
    pub fixups: Vec<Fixup>,
    /// The faults that remain, as [`check_arena`] would list them.
    pub findings: Vec<Finding>,
}

impl Arena {
    /// An arena of solid voxels and nothing more, held to [`ARENA_RULES`].
    pub fn new(solid: Array3<bool>, spawns: [Rect; 2], objective: Rect) -> Self {
        Self {
            solid,
            spawns,
            objective,
            opaque: None,
            water: None,
            biome_id: None,
            corridors: Vec::new(),
            more_spawns: Vec::new(),
            rules: ARENA_RULES,
        }
    }

    /// Sets where the teams after blue and red start.
    #[must_use]
    pub fn with_more_spawns(self, spawns: impl IntoIterator<Item = Rect>) -> Self {
        Self { more_spawns: spawns.into_iter().collect(), ..self }
    }

    /// Sets the unit that must get about, and keeps the other rules.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { rules: self.rules.with_unit(unit), ..self }
    }

    /// Sets all the rules, the unit included.
    #[must_use]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    /// Checks that the arrays agree in shape, and that the regions and corridors lie on them.
    ///
    /// # Errors
    /// If they do not, a rule is out of range, a region cannot hold the unit, or the map is over
    /// 2048 x 2048 x 256.
    pub fn validate(&self) -> Result<(), SettingError> {
        self.layout()?.validate(self.size(), self.rules)
    }

    /// Digs, clears and builds until the rules hold, and returns the changes and the faults that
    /// remain. Some arenas are past mending, such as one whose objective lies beside a spawn.
    pub fn repair(&mut self) -> Repair {
        self.try_repair().unwrap_or_else(|error| Repair {
            fixups: Vec::new(),
            findings: vec![malformed(&error)],
        })
    }

    fn try_repair(&mut self) -> Result<Repair, SettingError> {
        let (layout, mut rules) = (self.layout()?, self.rules);
        // Programs rely on where the screens of a standard arena go.
        rules.screens_beside_spawn |= rules == ARENA_RULES && self.more_spawns.is_empty();
        let walk::Repair { fixups, survey, .. } = walk::repair(self, &layout, rules)?;
        Ok(Repair { fixups, findings: findings(&survey.faults, &layout) })
    }

    fn try_check(&self) -> Result<Vec<Finding>, SettingError> {
        let layout = self.layout()?;
        Ok(findings(&walk::survey(self, &layout, self.rules)?.faults, &layout))
    }

    /// What is marked out on the arena, once its arrays are found to agree in shape.
    fn layout(&self) -> Result<Layout, SettingError> {
        self.validate_shapes()?;
        let mut layout =
            Layout::new([&self.spawns[..], &self.more_spawns].concat(), self.objective);
        layout.corridors.clone_from(&self.corridors);
        layout.districts = self.biome_id.as_deref().map(voxels::grid);
        layout.team_names = &["blue", "red"];
        Ok(layout)
    }

    fn validate_shapes(&self) -> Result<(), SettingError> {
        let shape = self.solid.shape();
        for (axis, name) in ["z", "y", "x"].into_iter().enumerate().rev() {
            SettingError::check(&format!("the size in {name}"), shape[axis], 1..=MAX_SHAPE[axis])?;
        }
        let others = [
            ("opaque", self.opaque.as_ref().map(|array| array.shape()), shape),
            ("water", self.water.as_ref().map(|array| array.shape()), &shape[1..]),
            ("biome_id", self.biome_id.as_ref().map(|array| array.shape()), &shape[1..]),
        ];
        for (name, found, expected) in others {
            if let Some(found) = found.filter(|&found| found != expected) {
                let setting = format!("the shape of {name}");
                return Err(SettingError::new(
                    setting,
                    format!("{found:?}"),
                    format!("{expected:?}"),
                ));
            }
        }
        Ok(())
    }
}

/// Lists every breach of the arena's rules.
///
/// The errors are `spawn-blocked`, `objective-blocked` and `no-route`. The warnings are
/// `narrow-corridor`, `spawns-in-sight`, `single-route`, `isolated-biome`, `unreachable-ground` and
/// `unfair-spawns`. An arena that fails [`Arena::validate`] gets the one error `malformed`.
///
/// ```
/// use terrain_validate::ndarray::Array3;
/// use terrain_validate::{Arena, Rect, check_arena, repair_arena};
///
/// let spawns = [Rect::new([0, 0], [9, 9]), Rect::new([51, 51], [9, 9])];
/// let empty = Array3::from_elem((8, 60, 60), false);
/// let mut arena = Arena::new(empty, spawns, Rect::around([30, 29], 9));
/// assert_eq!(check_arena(&arena)[0].rule, "spawns-in-sight");
///
/// repair_arena(&mut arena);
/// assert_eq!(check_arena(&arena), []);
/// ```
pub fn check_arena(arena: &Arena) -> Vec<Finding> {
    arena.try_check().unwrap_or_else(|error| vec![malformed(&error)])
}

/// Digs, clears and builds until the rules hold, and returns what it changed. [`Arena::repair`]
/// also returns the faults that remain.
pub fn repair_arena(arena: &mut Arena) -> Vec<Fixup> {
    arena.repair().fixups
}
