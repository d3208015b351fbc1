//! The settings of erosion.

use std::ops::RangeInclusive;

use ndarray::ArrayView2;

use crate::flow::{FlowConfig, Grid, row_major};
use crate::{SettingError, Stream};

const HARDNESS: RangeInclusive<f32> = 0.01..=100.0;
const RAINFALL: RangeInclusive<f32> = 0.0..=100.0;

/// A quantity that is the same everywhere, or has a value for each height.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Layer<'a> {
    /// The same everywhere.
    Even(f32),
    /// An array with the shape of the heights.
    Map(ArrayView2<'a, f32>),
}

impl From<f32> for Layer<'_> {
    fn from(value: f32) -> Self {
        Self::Even(value)
    }
}

impl<'a> From<ArrayView2<'a, f32>> for Layer<'a> {
    fn from(map: ArrayView2<'a, f32>) -> Self {
        Self::Map(map)
    }
}

impl Layer<'_> {
    pub(super) fn values(&self, count: usize) -> Vec<f32> {
        match *self {
            Self::Even(value) => vec![value; count],
            Self::Map(map) => row_major(map),
        }
    }

    fn check(
        &self,
        name: &str,
        range: RangeInclusive<f32>,
        grid: &Grid,
    ) -> Result<(), SettingError> {
        match *self {
            Self::Even(value) => SettingError::check(name, value, range),
            Self::Map(map) => {
                check_shape(name, map.dim(), grid)?;
                match map.indexed_iter().find(|(_, value)| !range.contains(value)) {
                    Some(((y, x), &value)) => {
                        SettingError::check(&format!("{name} at [{y}, {x}]"), value, range)
                    }
                    None => Ok(()),
                }
            }
        }
    }
}

fn check_shape(
    name: &str,
    (rows, columns): (usize, usize),
    grid: &Grid,
) -> Result<(), SettingError> {
    if [columns, rows] == [grid.width, grid.height] {
        return Ok(());
    }
    let allowed = format!("{}x{}, as the heights are", grid.width, grid.height);
    Err(SettingError::new(format!("the size of {name}"), format!("{columns}x{rows}"), allowed))
}

/// How land is eroded.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ErosionConfig<'a> {
    /// The land's age, from 0 to 1 and by default 0.5. At 0 nothing changes. By 0.3 slopes have
    /// gullies and the land is plainly itself. At 1 only its largest shapes are left.
    pub amount: f64,
    /// Decides where the valleys run on even slopes.
    pub seed: Stream,
    /// The distance between samples along x and along y, in the heights' unit and by default 1.
    /// It decides which slopes are steep enough to slide. The valleys' size follows the map's own
    /// hills, and the finest are a few samples wide.
    pub cell: [f64; 2],
    /// All ground at or under this height is sea. By default there is none.
    pub sea_level: Option<f32>,
    /// From 0.01 to 100 and by default 1. Hard rock wears more slowly and stands more steeply.
    pub hardness: Layer<'a>,
    /// From 0 to 100 and by default 1. More rain cuts deeper, and further downstream too.
    pub rainfall: Layer<'a>,
    /// Ground that keeps its height exactly, such as a road or a building plot. Water crosses it.
    pub keep: Option<ArrayView2<'a, bool>>,
    /// Ground that keeps its height and takes away all the water that reaches it, such as a river
    /// or a lake that you have drawn. The land about it is graded down to it.
    pub drains: Option<ArrayView2<'a, bool>>,
    /// From 0 to 1 and by default 0: how far ridges may grow above the original ground. With it,
    /// smooth or low land gets hills as well as valleys.
    pub uplift: f64,
}

impl Default for ErosionConfig<'_> {
    fn default() -> Self {
        Self::new(0.5)
    }
}

impl<'a> ErosionConfig<'a> {
    /// Erosion by `amount`, with the other settings at their defaults.
    pub fn new(amount: f64) -> Self {
        Self {
            amount,
            seed: Stream::from(0),
            cell: [1.0; 2],
            sea_level: None,
            hardness: Layer::Even(1.0),
            rainfall: Layer::Even(1.0),
            keep: None,
            drains: None,
            uplift: 0.0,
        }
    }

    /// The same with another [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: impl Into<Stream>) -> Self {
        Self { seed: seed.into(), ..self }
    }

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

    /// The same with a number or a map for [`hardness`](Self::hardness).
    #[must_use]
    pub fn with_hardness(self, hardness: impl Into<Layer<'a>>) -> Self {
        Self { hardness: hardness.into(), ..self }
    }

    /// The same with a number or a map for [`rainfall`](Self::rainfall).
    #[must_use]
    pub fn with_rainfall(self, rainfall: impl Into<Layer<'a>>) -> Self {
        Self { rainfall: rainfall.into(), ..self }
    }

    /// The same with ground to [`keep`](Self::keep).
    #[must_use]
    pub fn with_keep(self, keep: ArrayView2<'a, bool>) -> Self {
        Self { keep: Some(keep), ..self }
    }

    /// The same with [`drains`](Self::drains).
    #[must_use]
    pub fn with_drains(self, drains: ArrayView2<'a, bool>) -> Self {
        Self { drains: Some(drains), ..self }
    }

    /// The same with [`uplift`](Self::uplift).
    #[must_use]
    pub fn with_uplift(self, uplift: f64) -> Self {
        Self { uplift, ..self }
    }

    /// The cell size and sea level, for a [`Drainage`](crate::flow::Drainage) of the eroded land.
    pub fn flow(&self) -> FlowConfig {
        FlowConfig { cell: self.cell, sea_level: self.sea_level }
    }

    /// Returns the heights' grid, and the height at or under which a cell is sea.
    pub(super) fn check(&self, heights: ArrayView2<'_, f32>) -> Result<(Grid, f32), SettingError> {
        SettingError::check("amount", self.amount, 0.0..=1.0)?;
        SettingError::check("uplift", self.uplift, 0.0..=1.0)?;
        let (grid, base_level) = self.flow().check(heights)?;
        self.hardness.check("hardness", HARDNESS, &grid)?;
        self.rainfall.check("rainfall", RAINFALL, &grid)?;
        for (name, mask) in [("keep", self.keep), ("drains", self.drains)] {
            mask.map_or(Ok(()), |mask| check_shape(name, mask.dim(), &grid))?;
        }
        Ok((grid, base_level))
    }
}
