//! An arena's arrays, as walking reads and edits them.

use ndarray::{ArrayRef2, Axis, s};
use terrain_core::walk::{Cell, Grid, Voxels};

use super::Arena;

/// The values of an array of `[y, x]`, whatever its order in memory.
pub(super) fn grid<T: Copy>(array: &ArrayRef2<T>) -> Grid<T> {
    let size = [array.ncols() as i32, array.nrows() as i32];
    Grid::from_values(size, array.iter().copied().collect()).expect("an array has a value a cell")
}

impl Arena {
    /// Fills or empties the lowest `height` layers on one cell.
    fn set_column(&mut self, [x, y]: Cell, height: u32, filled: bool) {
        let layers = self.solid.dim().0.min(height as usize);
        for array in std::iter::once(&mut self.solid).chain(&mut self.opaque) {
            array.slice_mut(s![..layers, y as usize, x as usize]).fill(filled);
        }
    }
}

/// These calls may panic unless the arena passes [`Arena::validate`].
impl Voxels for Arena {
    fn size(&self) -> [i32; 2] {
        let (_, depth, width) = self.solid.dim();
        [width as i32, depth as i32]
    }

    fn passable(&self, height: u32) -> Grid<bool> {
        let mut open = self.solid.index_axis(Axis(0), 0).map(|_| true);
        let layers = self.solid.outer_iter().take(height as usize);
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

    fn clear(&mut self, cell: Cell, height: u32) {
        self.set_column(cell, height, false);
        if let Some(water) = &mut self.water {
            water[(cell[1] as usize, cell[0] as usize)] = false;
        }
    }

    fn build(&mut self, cell: Cell, height: u32) {
        self.set_column(cell, height, true);
    }
}
