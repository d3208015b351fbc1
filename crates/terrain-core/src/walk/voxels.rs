//! What walking needs to know of a map, and the two edits that repair makes to one.

use super::{Cell, Grid};

/// The voxels of a map, however they are stored. The ground lies just below z = 0.
///
/// Each `height` is the [unit's](super::Unit::height), and each `cell` is on the map.
pub trait Voxels {
    /// The number of cells along x and y.
    fn size(&self) -> [i32; 2];

    /// For each cell, whether it has firm ground and `height` clear layers above. The grid must
    /// have the map's [`size`](Self::size).
    fn passable(&self, height: u32) -> Grid<bool>;

    /// Whether the voxel at `[x, y, z]` hides what is behind it. z may be above the map's top.
    fn hides(&self, voxel: [i32; 3]) -> bool;

    /// Makes `cell` passable for a unit of `height`.
    fn clear(&mut self, cell: Cell, height: u32);

    /// Raises a wall on `cell` that stops and hides a unit of `height`.
    fn build(&mut self, cell: Cell, height: u32);
}

/// A flat map: a true cell is open, and a false one is a wall higher than any unit.
impl Voxels for Grid<bool> {
    fn size(&self) -> [i32; 2] {
        Grid::size(self)
    }

    fn passable(&self, _height: u32) -> Self {
        self.clone()
    }

    fn hides(&self, [x, y, _]: [i32; 3]) -> bool {
        self.get([x, y]) == Some(false)
    }

    fn clear(&mut self, cell: Cell, _height: u32) {
        self[cell] = true;
    }

    fn build(&mut self, cell: Cell, _height: u32) {
        self[cell] = false;
    }
}
