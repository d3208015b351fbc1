//! What each cell may be used for.

use terrain_core::walk::{Cell, Grid, Rect};

use super::Choices;
use super::quarters::Quarters;
use super::skeleton::Skeleton;
use crate::Corridor;
use crate::draw::Design;

/// The cells round a spawn that are kept for its blast wall and the ground beside that.
const SPAWN_MARGIN: i32 = 3;

/// What a cell is set aside for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Zone {
    /// A biome may build here.
    Free,
    /// The strip that keeps two biomes' plots apart.
    Seam,
    /// Open ground beside a corridor, for plots to face.
    Verge,
    Corridor,
    Plaza,
    /// A spawn or a border feature.
    Taken,
}

/// The zone and the biome of every cell.
pub(crate) struct Zoning<'a> {
    pub zones: Grid<Zone>,
    pub quarters: Grid<u8>,
    pub designs: [&'a Design; 4],
    pub ids: [u8; 4],
    seams: [Vec<i32>; 2],
}

impl<'a> Zoning<'a> {
    pub(crate) fn new(skeleton: &Skeleton, quarters: Quarters, choices: &Choices<'a>) -> Self {
        let Quarters { cells: quarters, seams } = quarters;
        let mut zones = Grid::new(skeleton.size, Zone::Free);
        for (cell, _) in seam_cells(&seams) {
            zones.fill(Rect::around(cell, 2), Zone::Seam);
        }
        let ways: Vec<_> = skeleton.corridors.iter().map(Corridor::way).collect();
        let swaths: Vec<Rect> = ways.iter().flat_map(|way| way.swaths()).collect();
        swaths.iter().for_each(|swath| zones.fill(swath.grown(1), Zone::Verge));
        for cell in skeleton.plazas.iter().flat_map(|plaza| plaza.cells()) {
            zones.fill(Rect::around(cell, 1), Zone::Plaza);
        }
        skeleton.spawns.iter().for_each(|spawn| zones.fill(spawn.grown(SPAWN_MARGIN), Zone::Taken));
        swaths.iter().for_each(|&swath| zones.fill(swath, Zone::Corridor));
        Self { zones, quarters, designs: choices.designs, ids: choices.ids, seams }
    }

    pub(crate) fn design(&self, cell: Cell) -> &'a Design {
        self.designs[usize::from(self.quarters[cell])]
    }

    pub(crate) fn is_free(&self, cell: Cell, quarter: u8) -> bool {
        self.zones[cell] == Zone::Free && self.quarters[cell] == quarter
    }

    /// The smallest rectangle that holds the free cells of a quarter.
    pub(crate) fn quarter_bounds(&self, quarter: u8) -> Rect {
        let width = self.zones.size()[0] as usize;
        let rows = self.zones.values().chunks(width).zip(self.quarters.values().chunks(width));
        let rows = (0..).zip(rows).filter_map(|(y, (zones, quarters))| {
            let cells = || zones.iter().zip(quarters);
            let is_free = |cell| cell == (&Zone::Free, &quarter);
            let (west, east) = (cells().position(is_free)?, cells().rposition(is_free)?);
            Some(Rect { min: [west as i32, y], max: [east as i32 + 1, y + 1] })
        });
        rows.reduce(Rect::union).unwrap_or_default()
    }

    /// Each cell along the seams, with the axis that leads across.
    pub(crate) fn seam_cells(&self) -> impl Iterator<Item = (Cell, usize)> {
        seam_cells(&self.seams)
    }

    /// Gives the free cells of `area` to `new`.
    pub(crate) fn reserve(&mut self, area: Rect, new: Zone) {
        for cell in area.intersection(self.zones.bounds()).cells() {
            if matches!(self.zones[cell], Zone::Free | Zone::Seam) {
                self.zones[cell] = new;
            }
        }
    }
}

fn seam_cells([east, north]: &[Vec<i32>; 2]) -> impl Iterator<Item = (Cell, usize)> {
    let down = (0..).zip(east).map(|(y, &x)| ([x, y], 0));
    down.chain((0..).zip(north).map(|(x, &y)| ([x, y], 1)))
}
