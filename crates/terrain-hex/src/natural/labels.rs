//! All that a search knows of each hex, kept close together.

use crate::sheet::Sheet;
use crate::{Direction, OddQ};

/// The hexes along the side of a tile.
const TILE: usize = 16;
/// The start of a tile that the search has not come to.
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Label<G> {
    /// The cost of the best way here so far.
    pub cost: u32,
    /// The last step of that way.
    pub heading: Option<Direction>,
    pub ground: G,
}

/// Labels in square tiles, each made when the search first comes to it.
///
/// A search hops about its frontier. In arrays that go row by row, the frontier of a wide map lies
/// on more pages of memory than the CPU keeps track of, and every hop waits for several of them.
pub(super) struct Labels<'a, G, F> {
    sheet: &'a Sheet,
    /// What the search needs to know of a hex's ground.
    survey: F,
    tiles_across: usize,
    /// Where each tile starts in `labels`.
    starts: Vec<u32>,
    labels: Vec<Label<G>>,
}

impl<'a, G: Copy, F: Fn(usize) -> G> Labels<'a, G, F> {
    pub(super) fn new(sheet: &'a Sheet, survey: F) -> Self {
        let [tiles_across, tiles_down] = sheet.size().map(|side| (side as usize).div_ceil(TILE));
        let starts = vec![ABSENT; tiles_across * tiles_down];
        let labels = Vec::with_capacity(starts.len() * TILE * TILE);
        Self { sheet, survey, tiles_across, starts, labels }
    }

    /// The label of a hex on the sheet. At first it has the greatest cost and no heading.
    #[inline(always)]
    pub(super) fn at(&mut self, at: OddQ) -> &mut Label<G> {
        let (column, row) = (at.column as usize, at.row as usize);
        let tile = row / TILE * self.tiles_across + column / TILE;
        if self.starts[tile] == ABSENT {
            self.add(tile);
        }
        &mut self.labels[self.starts[tile] as usize + row % TILE * TILE + column % TILE]
    }

    #[cold]
    fn add(&mut self, tile: usize) {
        self.starts[tile] = self.labels.len() as u32;
        let [width, height] = self.sheet.size().map(|side| side as usize);
        let (left, top) = (tile % self.tiles_across * TILE, tile / self.tiles_across * TILE);
        for row in top..top + TILE {
            self.labels.extend((left..left + TILE).map(|column| {
                // A tile that overhangs the sheet repeats its edge.
                let hex = row.min(height - 1) * width + column.min(width - 1);
                Label { cost: u32::MAX, heading: None, ground: (self.survey)(hex) }
            }));
        }
    }
}
