//! Mines: a grid of open and solid cells, on one or more levels.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use ndarray::Array3;
use terrain_core::{Digest, Digester, SettingError, Stream, Window, math, named_enum};

use crate::area::{metres, nearest};
use crate::content::{DigestExt, check_points, check_size, check_window, size_of};
use crate::surface::classic::PI_10000;
use crate::{Area, Feature, Landmark, MineFormula, Relf, World};

const SIDE: i64 = Mines::CELL_SIDE as i64;
/// Of the places where two levels are both open, the share that have a ladder.
const LADDERS: f64 = 0.04;

named_enum! {
    /// One cell of a mine. Arrays store it as its position in [`Cell::ALL`].
    #[repr(u8)]
    pub enum Cell as "cell" {
        /// Solid.
        Rock = "rock",
        /// A gallery.
        Open = "open",
        /// Open, under a shaft from the surface.
        Shaft = "shaft",
        /// Open, behind a cave mouth.
        Cave = "cave",
        /// Open, with a ladder down to the next level.
        Ladder = "ladder",
    }
}

/// The mines under a world, from [`Relf::mines`].
///
/// A cell is `[column, row, level]`. Cell `[1, 2, 0]` is centred on x = 16, y = 32, just below the
/// surface, and levels count downwards. Open cells join side by side and by ladders.
#[derive(Clone, Copy, Debug)]
pub struct Mines<'a> {
    world: &'a Relf,
    stream: Stream,
}

/// The cells that can be walked to from one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Connected {
    /// The nearest first. It is empty if the start is rock.
    pub cells: Vec<[i64; 3]>,
    /// False if there were more than the limit.
    pub is_complete: bool,
}

impl Relf {
    /// The mines under this world.
    pub fn mines(&self) -> Mines<'_> {
        Mines { world: self, stream: self.details.stream("mines") }
    }
}

impl Mines<'_> {
    /// The side of a cell, in metres.
    pub const CELL_SIDE: u32 = 16;

    /// The cell of the top level that lies under `point`.
    pub fn cell_under(point: [f64; 2]) -> [i64; 3] {
        let [column, row] = point.map(|coordinate| index(nearest(coordinate)));
        [column, row, 0]
    }

    /// What `cell` is. Above the top level and below the lowest, all is rock.
    pub fn get(&self, cell: [i64; 3]) -> Cell {
        let [column, row, level] = cell;
        let corner = [column, row].map(|index| index.saturating_mul(SIDE).saturating_sub(SIDE / 2));
        let above = Area::new(corner, [Self::CELL_SIDE; 2]);
        let entrances = (level == 0).then(|| self.world.features(above).filter_map(entrance));
        entrances.and_then(Iterator::min).unwrap_or_else(|| self.dug(cell))
    }

    /// Whether `cell` is anything but rock.
    pub fn is_open(&self, cell: [i64; 3]) -> bool {
        self.get(cell) != Cell::Rock
    }

    /// At most `limit` of the cells that join `start`. There must be a limit, as a mine may be endless.
    pub fn connected(&self, start: [i64; 3], limit: usize) -> Connected {
        let mut cells = Vec::from_iter(self.is_open(start).then_some(start));
        let mut seen = BTreeSet::from([start]);
        let mut done = 0;
        while done < cells.len() && cells.len() <= limit {
            let here @ [column, row, level] = cells[done];
            done += 1;
            let sides = [[1, 0], [0, 1], [-1, 0], [0, -1]].map(|[east, north]| {
                [column.saturating_add(east), row.saturating_add(north), level]
            });
            let (above, below) = ([column, row, level - 1], [column, row, level + 1]);
            let ladders = [(above, above), (here, below)].into_iter();
            let climbs = ladders.filter(|&(top, _)| self.has_ladder(top)).map(|(_, end)| end);
            let next = sides.into_iter().chain(climbs);
            cells.extend(next.filter(|&cell| seen.insert(cell) && self.is_open(cell)));
        }
        let is_complete = cells.len() <= limit;
        cells.truncate(limit);
        Connected { cells, is_complete }
    }

    /// Every cell under `size` metres east and north of `corner`.
    ///
    /// # Errors
    /// If a side is 0 or above 16,385, or the area leaves the world.
    pub fn plan(&self, corner: [f64; 2], size: [u32; 2]) -> Result<MinePlan, SettingError> {
        let window = Window::new(corner, size);
        check_window(&window)?;
        let [first, last] = [corner, window.point(size.map(|side| side - 1))]
            .map(|point| point.map(|coordinate| index(nearest(coordinate))));
        let [columns, rows] = [0, 1].map(|axis| (last[axis] - first[axis] + 1) as usize);
        let shape = (self.world.config.mines.levels as usize, rows, columns);
        let mut cells = Array3::from_shape_fn(shape, |(level, row, column)| {
            self.dug([first[0] + column as i64, first[1] + row as i64, level as i64])
        });
        let above = Area::between(
            first.map(|index| index * SIDE - SIDE / 2),
            last.map(|index| index * SIDE + SIDE / 2 - 1),
        );
        for landmark in self.world.features(above) {
            let [column, row] = [0, 1].map(|axis| index(landmark.position[axis]) - first[axis]);
            let cell = &mut cells[[0, row as usize, column as usize]];
            if *cell != Cell::Shaft {
                *cell = entrance(landmark).unwrap_or(*cell);
            }
        }
        Ok(MinePlan { first_cell: first, cells })
    }

    fn has_ladder(&self, cell: [i64; 3]) -> bool {
        self.dug(cell) == Cell::Ladder && self.get(cell) == Cell::Ladder
    }

    /// The cell as it would be with no entrances.
    fn dug(&self, cell @ [column, row, level]: [i64; 3]) -> Cell {
        if !self.is_dug(cell) {
            Cell::Rock
        } else if self.is_dug([column, row, level + 1]) && self.stream.unit(cell) < LADDERS {
            Cell::Ladder
        } else {
            Cell::Open
        }
    }

    fn is_dug(&self, [column, row, level]: [i64; 3]) -> bool {
        let config = &self.world.config;
        if !(0..config.mines.levels.into()).contains(&level) {
            return false;
        }
        let [x, y] = metres([column, row]).map(|index| index * SIDE as f64);
        let fraction = |value: f64| value - value.floor();
        let key = |part: i64| self.stream.hash([level, part]);
        let share = |bits: u64| (bits >> 11) as f64 / (1_u64 << 53) as f64;
        // The top level of the classic world is the original's. Elsewhere the product is taken
        // modulo 1 in integers and the sines are shifted, so nothing fails on an axis or far out.
        let is_original = config.world == World::Classic && level == 0;
        let value = match (config.mine_formula(), is_original) {
            (MineFormula::Product, true) => fraction(PI_10000 * x * y),
            (MineFormula::Sine, true) => fraction(PI_10000 * math::sin(x) * math::cos(y)),
            (MineFormula::Product, false) => {
                let shifted = |index: i64, part| (index as u64).wrapping_add(key(part));
                share((key(0) | 1).wrapping_mul(shifted(column, 1)).wrapping_mul(shifted(row, 2)))
            }
            (MineFormula::Sine, false) => {
                let [east, north] = [1, 2].map(|part| TAU * share(key(part)));
                fraction(PI_10000 * math::sin(x + east) * math::cos(y + north))
            }
        };
        value > config.mines.threshold
    }
}

/// The column or row that holds a whole-metre coordinate.
fn index(coordinate: i64) -> i64 {
    (coordinate + SIDE / 2).div_euclid(SIDE)
}

fn entrance(landmark: Landmark) -> Option<Cell> {
    let cell = if landmark.cave_mouth.is_some() { Cell::Cave } else { Cell::Shaft };
    (landmark.feature == Feature::Mine).then_some(cell)
}

/// A block of mine cells.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MinePlan {
    /// The column and row of the south-west cell.
    pub first_cell: [i64; 2],
    /// By `[level, row, column]`.
    #[cfg_attr(feature = "serde", serde(with = "crate::storage::layers"))]
    pub cells: Array3<Cell>,
}

impl MinePlan {
    /// The fingerprint of its content.
    pub fn digest(&self) -> Digest {
        let mut digester = Digester::new("relf mines");
        digester.numbers(metres(self.first_cell)).array(&self.cells, |cell| [cell as u8]).finish()
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        SettingError::check("the number of levels", self.cells.dim().0, 1..=16)?;
        check_size(size_of(self.cells.shape()))?;
        check_points("first_cell", metres(self.first_cell))
    }
}
