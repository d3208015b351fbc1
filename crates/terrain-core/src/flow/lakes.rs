//! The lakes that the hollows would hold.

use super::Drainage;

/// A hollow, full to its brim.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lake {
    /// The height of its surface.
    pub level: f32,
    /// The cell of its rim that it spills over. The ground there is at the lake's level.
    pub outlet: [usize; 2],
    /// The cells under water, which touch at least at their corners.
    pub cells: Vec<[usize; 2]>,
    /// How far its deepest cell lies under the surface.
    pub depth: f32,
}

impl Drainage {
    /// Every hollow as a lake, in the row order of their first cells.
    pub fn lakes(&self) -> Vec<Lake> {
        let (grid, filled, drained) =
            (&self.network.grid, self.filled_cells(), self.network.drained_cells(Vec::new()));
        let is_wet = |cell: usize| filled[cell] > self.heights[cell];
        let mut is_taken = vec![false; filled.len()];
        let mut lakes = Vec::new();
        for first in (0..filled.len()).filter(|&cell| is_wet(cell)) {
            if std::mem::replace(&mut is_taken[first], true) {
                continue;
            }
            let (mut cells, mut head) = (vec![first], 0);
            while let Some(&cell) = cells.get(head) {
                for next in (0..8).map(|way| grid.neighbor(cell, way)) {
                    if is_wet(next) && !std::mem::replace(&mut is_taken[next], true) {
                        cells.push(next);
                    }
                }
                head += 1;
            }
            // Where passes tie, a lake can spill over several. The busiest is its outlet.
            let last = cells.iter().max_by_key(|&&cell| drained[cell]).expect("it has a cell");
            let bottom = cells.iter().map(|&cell| self.heights[cell]).fold(f32::MAX, f32::min);
            lakes.push(Lake {
                level: filled[first],
                outlet: grid.index(self.network.receiver(*last)),
                depth: filled[first] - bottom,
                cells: cells.into_iter().map(|cell| grid.index(cell)).collect(),
            });
        }
        lakes
    }
}
