//! Path finding on the floor of a voxel arena: where a unit can go, and what to dig so it can.
//!
//! terrain-voxel and terrain-validate share this module and export what their users need. It is
//! no part of this crate's public interface.
//!
//! A *cell* is a column of voxels. A *position* is the cell under the middle of a unit.

mod baffle;
mod chokes;
mod fault;
mod grid;
mod rect;
mod repair;
mod search;
mod sight;
mod survey;
mod way;

pub use fault::Fault;
pub use grid::Grid;
pub use rect::Rect;
pub use repair::{Fixup, Remedy, repair};
pub use sight::line_of_sight;
pub use survey::{Routes, Survey};
pub use way::Way;

use crate::SettingError;

/// The side of the unit that every route must fit, in voxels.
pub const UNIT: i32 = 3;

/// The clear layers that the unit needs above the ground.
pub const HEADROOM: i32 = 4;

/// The side of the square that may be walled off without cutting a spawn from the objective.
pub const BLOCKADE: i32 = 8;

/// The least share of the unit's positions that it must be able to reach.
pub const MIN_REACH: f64 = 0.95;

/// How much longer one spawn's way to the objective may be than the other's.
pub const MAX_IMBALANCE: f64 = 0.1;

/// The largest arena, in x, y and z.
pub const MAX_SIZE: [u32; 3] = [2048, 2048, 256];

const MAX_WAY_WIDTH: i32 = 16;

/// The teams, in the order of their spawns.
pub const TEAMS: [&str; 2] = ["blue", "red"];

/// The x and y of a column of voxels.
pub type Cell = [i32; 2];

/// What is marked out on an arena's floor.
#[derive(Clone, Debug)]
pub struct Course {
    /// Where the teams start. Each lies on the map and holds the unit.
    pub spawns: [Rect; 2],
    /// What they fight for. It lies on the map and holds the unit.
    pub objective: Rect,
    /// The corridors, whose points lie on the map.
    pub ways: Vec<Way>,
    /// The biome of each cell, if the map has any.
    pub districts: Option<Grid<u8>>,
}

impl Course {
    /// Checks that everything lies on a map of `size`, as the rest of this module requires.
    ///
    /// # Errors
    /// If a region or a corridor does not, or a region is too small or overlaps another.
    pub fn validate(&self, size: [i32; 2]) -> Result<(), SettingError> {
        let map = Rect::new([0, 0], size);
        let regions = self.regions();
        for (index, name) in
            ["the blue spawn", "the red spawn", "the objective"].into_iter().enumerate()
        {
            let region = regions[index];
            if region.intersection(map) != region || region.size().iter().any(|&side| side < UNIT) {
                let allowed =
                    format!("at least {UNIT}x{UNIT} and within the map's {}x{}", size[0], size[1]);
                return Err(SettingError::new(name, region, allowed));
            }
            if regions[..index].iter().any(|other| other.overlaps(region)) {
                return Err(SettingError::new(name, region, "apart from the other regions"));
            }
        }
        for (index, way) in self.ways.iter().enumerate() {
            SettingError::check(
                &format!("the width of corridor {index}"),
                way.width,
                1..=MAX_WAY_WIDTH,
            )?;
            if let Some([x, y]) = way.points.iter().find(|&&point| !map.contains(point)) {
                return Err(SettingError::new(
                    format!("a point of corridor {index}"),
                    format!("{x},{y}"),
                    "on the map",
                ));
            }
        }
        Ok(())
    }

    /// The cells on which nothing may be built.
    fn reserved(&self, size: [i32; 2]) -> Grid<bool> {
        let mut reserved = Grid::new(size, false);
        let swaths = self.ways.iter().flat_map(Way::swaths);
        swaths.chain(self.regions()).for_each(|area| reserved.fill(area, true));
        reserved
    }

    fn regions(&self) -> [Rect; 3] {
        [self.spawns[0], self.spawns[1], self.objective]
    }
}

/// The voxels of an arena, however they are stored.
pub trait Voxels {
    /// The cells with firm ground and [`HEADROOM`].
    fn passable(&self) -> Grid<bool>;

    /// Whether the voxel at x, y, z hides what is behind it. Those off the map do not.
    fn hides(&self, voxel: [i32; 3]) -> bool;

    /// Makes a cell passable.
    fn clear(&mut self, cell: Cell);

    /// Raises an opaque wall on a cell, at least as high as [`HEADROOM`].
    fn build(&mut self, cell: Cell);
}

/// The cells under the unit at a position.
fn footprint(position: Cell) -> Rect {
    Rect::around(position, UNIT)
}
