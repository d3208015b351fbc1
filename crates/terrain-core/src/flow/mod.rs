//! Where water goes on a height map: hollows, flow directions, drained area, basins, lakes and
//! rivers.
//!
//! ```
//! use terrain_core::flow::{Drainage, FlowConfig};
//! use terrain_core::ndarray::array;
//!
//! // A bowl whose rim is lowest in the east.
//! let heights = array![[9.0, 9.0, 9.0, 9.0], [9.0, 1.0, 2.0, 5.0], [9.0, 9.0, 9.0, 9.0]];
//! let drainage = Drainage::new(heights.view(), &FlowConfig::default().with_cell([10.0; 2]))?;
//!
//! assert_eq!(drainage.filled()[[1, 1]], 5.0);
//! assert_eq!(drainage.drained_area()[[1, 3]], 300.0);
//! let lake = &drainage.lakes()[0];
//! assert_eq!((lake.level, lake.outlet), (5.0, [1, 3]));
//! # Ok::<(), terrain_core::SettingError>(())
//! ```
//!
//! Arrays and indices are `[y, x]`, with row 0 in the south. NaN is a cell with no data. Water
//! leaves the map at its border, at the sea, and where there is no data.

mod flats;
mod grid;
mod hollows;
mod lakes;
mod network;
mod rivers;
mod shore;

use ndarray::{Array2, ArrayView2};

pub(crate) use self::grid::Grid;
pub use self::grid::{OUTLET, STEPS};
pub use self::lakes::Lake;
pub(crate) use self::network::Network;
pub use self::rivers::{Mouth, River};
use crate::SettingError;

/// Heights lie within this distance of zero, so that no sum of them overflows.
const MAX_HEIGHT: f32 = 1e12;

/// The scale of a height map, and its sea.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FlowConfig {
    /// The distance between samples along x and along y, 1 by default.
    pub cell: [f64; 2],
    /// All ground at or under this height is sea. By default there is none.
    pub sea_level: Option<f32>,
}

impl Default for FlowConfig {
    fn default() -> Self {
        Self { cell: [1.0; 2], sea_level: None }
    }
}

impl FlowConfig {
    /// The same with samples this far apart along x and y.
    #[must_use]
    pub fn with_cell(self, cell: [f64; 2]) -> Self {
        Self { cell, ..self }
    }

    /// The same with a sea.
    #[must_use]
    pub fn with_sea_level(self, sea_level: f32) -> Self {
        Self { sea_level: Some(sea_level), ..self }
    }

    /// Checks the settings and the heights. Returns their grid, and the height at or under which
    /// a cell is an outlet.
    pub(crate) fn check(&self, heights: ArrayView2<'_, f32>) -> Result<(Grid, f32), SettingError> {
        let grid = Grid::checked(heights.dim(), self.cell)?;
        let range = -MAX_HEIGHT..=MAX_HEIGHT;
        if let Some(level) = self.sea_level {
            SettingError::check("sea_level", level, range.clone())?;
        }
        if heights.fold(false, |found, height| found | (height.abs() > MAX_HEIGHT)) {
            for ((y, x), &height) in heights.indexed_iter().filter(|(_, it)| !it.is_nan()) {
                if !range.contains(&height) {
                    SettingError::check(
                        &format!("the height at [{y}, {x}]"),
                        height,
                        range.clone(),
                    )?;
                }
            }
        }
        Ok((grid, self.sea_level.unwrap_or(-2.0 * MAX_HEIGHT)))
    }
}

/// The way from every cell of a height map to the edge or the sea.
///
/// Water takes the steepest of the eight ways down. In a hollow it runs to the bottom, and from
/// there up to the lowest pass, so it never climbs on the [filled](Self::filled) heights.
#[derive(Clone, Debug)]
pub struct Drainage {
    network: Network,
    heights: Vec<f32>,
    base_level: f32,
}

impl Drainage {
    /// Routes water over `heights`, in time that grows with their number.
    ///
    /// # Errors
    /// If a side is 0 or over 16,385, a height is beyond 10^12, or a setting is out of range.
    pub fn new(heights: ArrayView2<'_, f32>, config: &FlowConfig) -> Result<Self, SettingError> {
        let (grid, base_level) = config.check(heights)?;
        let (mut network, heights) = (Network::new(grid), row_major(heights));
        network.route_to_sea(&heights, base_level, &mut vec![false; grid.count()], &mut Vec::new());
        Ok(Self { network, heights, base_level })
    }

    /// The heights with each hollow raised to the level at which it spills.
    pub fn filled(&self) -> Array2<f32> {
        self.network.grid.array(self.filled_cells())
    }

    fn filled_cells(&self) -> Vec<f32> {
        let mut filled = self.heights.clone();
        self.network.fill(&mut filled);
        filled
    }

    /// The heights with a level trench cut from the bottom of each hollow through its pass.
    pub fn breached(&self) -> Array2<f32> {
        let mut heights = self.heights.clone();
        for (cell, receiver) in self.network.downstream() {
            if heights[receiver] > heights[cell] {
                heights[receiver] = heights[cell];
            }
        }
        self.network.grid.array(heights)
    }

    /// For each cell, the index in [`STEPS`] of the way that its water goes, or [`OUTLET`].
    pub fn directions(&self) -> ArrayView2<'_, u8> {
        let Grid { width, height, .. } = self.network.grid;
        ArrayView2::from_shape((height, width), &self.network.directions).expect("one a cell")
    }

    /// The cell that `index` drains to, or `None` for an outlet or a place off the map.
    pub fn downstream(&self, index: [usize; 2]) -> Option<[usize; 2]> {
        let [x, y] = STEPS.get(usize::from(*self.directions().get(index)?))?.map(isize::from);
        Some([index[0].wrapping_add_signed(y), index[1].wrapping_add_signed(x)])
    }

    /// The area that drains through each cell, its own included, in the cell size's unit squared.
    pub fn drained_area(&self) -> Array2<f32> {
        self.network.grid.array(self.network.drained_area(Vec::new()))
    }

    /// For each cell, the number of its basin: all the cells that leave the map at one outlet.
    /// Basins count from 1 in the row order of their outlets. An outlet that nothing drains to,
    /// such as the open sea, is 0.
    pub fn basins(&self) -> Array2<u32> {
        let mut basins = vec![0; self.heights.len()];
        for (_, receiver) in self.network.downstream() {
            basins[receiver] = u32::from(self.network.directions[receiver] == OUTLET);
        }
        (1..).zip(basins.iter_mut().filter(|it| **it != 0)).for_each(|(number, it)| *it = number);
        for (cell, receiver) in self.network.downstream().rev() {
            basins[cell] = basins[receiver];
        }
        self.network.grid.array(basins)
    }
}

/// A copy in row order, whatever the array's strides.
pub(crate) fn row_major<T: Copy>(array: ArrayView2<'_, T>) -> Vec<T> {
    array.as_slice().map_or_else(|| array.iter().copied().collect(), <[T]>::to_vec)
}
