//! The rules for a voxel arena, and its repair.

use ndarray::{Array2, Array3, ArrayRef2, Axis, s};
use terrain_core::SettingError;
use terrain_core::floor::{
    self, Cell, Course, Fault, Fixup, Grid, HEADROOM, MAX_SIZE, Rect, Survey, UNIT, Voxels, Way,
};

use crate::{Finding, Place};

/// A voxel map for two teams, as plain arrays. The ground lies just below z = 0.
///
/// The unit that must get about is 3 x 3 voxels, needs 4 of headroom, and moves along x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arena {
    /// The voxels that block movement, as `[z, y, x]`.
    pub solid: Array3<bool>,
    /// Where blue and red start.
    pub spawns: [Rect; 2],
    /// What they fight for.
    pub objective: Rect,
    /// The voxels that block sight, if they are not just the solid ones.
    pub opaque: Option<Array3<bool>>,
    /// The ground that cannot be walked on, as `[y, x]`.
    pub water: Option<Array2<bool>>,
    /// The biome of each cell, as `[y, x]`.
    pub biome_id: Option<Array2<u8>>,
    /// The corridors that must stay open.
    pub corridors: Vec<Way>,
}

impl Arena {
    /// An arena of solid voxels and nothing more.
    pub fn new(solid: Array3<bool>, spawns: [Rect; 2], objective: Rect) -> Self {
        Self {
            solid,
            spawns,
            objective,
            opaque: None,
            water: None,
            biome_id: None,
            corridors: Vec::new(),
        }
    }

    /// Checks that the arrays agree in shape, and that the regions and corridors lie on them.
    ///
    /// # Errors
    /// If they do not, a region cannot hold the unit, or the map is over 2048 x 2048 x 256.
    pub fn validate(&self) -> Result<(), SettingError> {
        self.course().map(drop)
    }

    fn course(&self) -> Result<Course, SettingError> {
        let shape = self.solid.shape();
        for (axis, (name, least)) in
            [("x", UNIT as usize), ("y", UNIT as usize), ("z", 1)].into_iter().enumerate()
        {
            SettingError::check(
                &format!("the size in {name}"),
                shape[2 - axis],
                least..=MAX_SIZE[axis] as usize,
            )?;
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
        let course = Course {
            spawns: self.spawns,
            objective: self.objective,
            ways: self.corridors.clone(),
            districts: self.biome_id.as_deref().map(grid),
        };
        course.validate([shape[2] as i32, shape[1] as i32])?;
        Ok(course)
    }
}

/// Checks the rules `spawn-blocked`, `objective-blocked`, `narrow-corridor`, `spawns-in-sight`,
/// `no-route`, `single-route`, `isolated-biome`, `unreachable-ground` and `unfair-spawns`. An
/// arena that fails [`Arena::validate`] gets the one finding `malformed`.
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
    match arena.course() {
        Ok(course) => {
            Survey::new(arena, &course).faults.iter().map(|&fault| finding(fault, arena)).collect()
        }
        Err(error) => vec![Finding::new("malformed", Place::Map, error.to_string())],
    }
}

/// Digs, clears and builds until the rules hold, and returns what it changed.
///
/// Some arenas are past mending, such as one whose objective lies right beside a spawn, so check
/// the arena afterwards.
pub fn repair_arena(arena: &mut Arena) -> Vec<Fixup> {
    arena.course().map_or(Vec::new(), |course| floor::repair(arena, &course).0)
}

fn finding(fault: Fault, arena: &Arena) -> Finding {
    let at = |cell| Finding::new(fault.rule(), Place::Cell(cell), fault.to_string());
    let whole = || Finding::new(fault.rule(), Place::Map, fault.to_string());
    match fault {
        Fault::SpawnBlocked { team, cells } => at(arena.spawns[team].center()).with("cells", cells),
        Fault::ObjectiveBlocked => at(arena.objective.center()),
        Fault::NarrowCorridor { way, at: cell } => at(cell).with("corridor", way as u32),
        Fault::SpawnsInSight => whole(),
        Fault::NoRoute { team } => at(arena.spawns[team].center()),
        Fault::SingleRoute { choke, .. } => {
            at(choke.center()).with("min_x", choke.min[0]).with("min_y", choke.min[1])
        }
        Fault::IsolatedBiome { district, neighbors } => {
            whole().with("biome", district).with("neighbors", neighbors)
        }
        Fault::UnreachableGround { reach, at: cell } => at(cell).with("reachable", reach),
        Fault::UnfairSpawns { lengths: [blue, red] } => whole().with("blue", blue).with("red", red),
    }
}

fn grid<T: Copy>(array: &ArrayRef2<T>) -> Grid<T> {
    Grid::from_values([array.ncols() as i32, array.nrows() as i32], array.iter().copied().collect())
}

impl Arena {
    /// Fills or empties the layers that a unit takes up on one cell.
    fn set_column(&mut self, [x, y]: Cell, filled: bool) {
        let layers = self.solid.dim().0.min(HEADROOM as usize);
        for array in std::iter::once(&mut self.solid).chain(&mut self.opaque) {
            array.slice_mut(s![..layers, y as usize, x as usize]).fill(filled);
        }
    }
}

impl Voxels for Arena {
    fn passable(&self) -> Grid<bool> {
        let mut open = self.solid.index_axis(Axis(0), 0).map(|_| true);
        let layers = self.solid.outer_iter().take(HEADROOM as usize);
        for blockers in layers.chain(self.water.as_ref().map(|water| water.view())) {
            open.zip_mut_with(&blockers, |open, &blocked| *open &= !blocked);
        }
        grid(&open)
    }

    fn hides(&self, [x, y, z]: [i32; 3]) -> bool {
        let opaque = self.opaque.as_ref().unwrap_or(&self.solid);
        // A map lower than the unit has no layers to look over its walls from.
        let z = (z as usize).min(opaque.dim().0 - 1);
        opaque.get((z, y as usize, x as usize)) == Some(&true)
    }

    fn clear(&mut self, cell: Cell) {
        self.set_column(cell, false);
        if let Some(water) = &mut self.water {
            water[(cell[1] as usize, cell[0] as usize)] = false;
        }
    }

    fn build(&mut self, cell: Cell) {
        self.set_column(cell, true);
    }
}
