//! The map and its inputs at one level of detail.

use std::ops::Range;

use ndarray::ArrayView2;

use super::raster::Raster;
use super::{ErosionConfig, Layer};
use crate::Stream;
use crate::flow::{Grid, row_major};

/// Distances here are in samples of the full map, so one set of constants serves every cell size.
pub(super) struct Level {
    /// How many times the map has been halved.
    pub(super) depth: u32,
    pub(super) grid: Grid,
    pub(super) seed: Stream,
    /// The heights as they came, with the sea level in place of its bed, and no NaN.
    pub(super) original: Raster,
    /// The sea and the drains, which never move.
    pub(super) outlets: Vec<bool>,
    /// The share of each cell that is neither an outlet nor a gap in the data.
    pub(super) land: Raster,
    pub(super) age: Age,
    /// The share of each cell that is kept, if any is.
    pub(super) kept: Option<Raster>,
    /// `None` where it is 1 everywhere.
    pub(super) rain: Option<Raster>,
}

impl Level {
    pub(super) fn finest(
        grid: Grid,
        heights: ArrayView2<'_, f32>,
        base_level: f32,
        config: &ErosionConfig<'_>,
    ) -> Self {
        let (size, count) = ([grid.width, grid.height], grid.count());
        let mut original = row_major(heights);
        bridge_gaps(&mut original, grid.width);
        let mut outlets = config.drains.map_or_else(|| vec![false; count], row_major);
        for (height, is_outlet) in original.iter_mut().zip(&mut outlets) {
            *is_outlet |= *height <= base_level;
            *height = if *height > base_level { *height } else { base_level };
        }

        let is_land =
            heights.iter().zip(&outlets).map(|(height, outlet)| !outlet && !height.is_nan());
        let land = Raster::new(size, is_land.map(f32::from).collect());
        let kept = config.keep.map(|mask| mask.iter().map(|&it| f32::from(it)).collect());
        let kept = kept.map(|shares| Raster::new(size, shares));
        let age = Age::new(size, config, kept.as_ref());
        let has_rain = config.rainfall != Layer::Even(1.0);
        let unit = (grid.cell[0] * grid.cell[1]).sqrt();
        Self {
            depth: 0,
            grid: Grid::new(size, grid.cell.map(|side| side / unit)),
            seed: config.seed.stream("erosion"),
            original: Raster::new(size, original),
            outlets,
            land,
            age,
            kept,
            rain: has_rain.then(|| Raster::new(size, config.rainfall.values(count))),
        }
    }

    /// A coarse cell is an outlet if it holds one, at the lowest of their heights. An average would
    /// lose a thin river.
    pub(super) fn halved(&self) -> Self {
        let mut original = self.original.halved();
        let size = original.size();
        let mut outlets = vec![false; original.values.len()];
        let scale = original.scale_to(self.size());
        for cell in (0..self.outlets.len()).filter(|&cell| self.outlets[cell]) {
            let [y, x] = self.grid.index(cell).map(|index| index as f32);
            let coarse = (y * scale[1] + 0.5) as usize * size[0] + (x * scale[0] + 0.5) as usize;
            let (height, lowest) = (self.original.values[cell], &mut original.values[coarse]);
            if !std::mem::replace(&mut outlets[coarse], true) || height < *lowest {
                *lowest = height;
            }
        }
        Self {
            depth: self.depth + 1,
            grid: Grid::new(size, [0, 1].map(|axis| self.grid.cell[axis] / scale[axis])),
            seed: self.seed.stream("coarser"),
            original,
            outlets,
            land: self.land.halved(),
            age: self.age.halved(),
            kept: self.kept.as_ref().map(Raster::halved),
            rain: self.rain.as_ref().map(Raster::halved),
        }
    }

    pub(super) fn is_finest(&self) -> bool {
        self.depth == 0
    }

    pub(super) fn size(&self) -> [usize; 2] {
        self.original.size()
    }

    /// The side of a square with the area of one cell.
    pub(super) fn spacing(&self) -> f32 {
        (self.grid.cell[0] * self.grid.cell[1]).sqrt()
    }
}

/// The amount over the hardness, and 0 on ground that is kept.
///
/// Most maps have one age all over, and then keep one row of it: a large map waits on memory more than
/// on arithmetic.
pub(super) struct Age(Raster);

impl Age {
    fn new(size: [usize; 2], config: &ErosionConfig<'_>, kept: Option<&Raster>) -> Self {
        let is_even = matches!(config.hardness, Layer::Even(_)) && kept.is_none();
        let size = if is_even { [size[0], 1] } else { size };
        let mut age = Raster::new(size, config.hardness.values(size[0] * size[1]));
        age.values.iter_mut().for_each(|hardness| *hardness = config.amount as f32 / *hardness);
        kept.iter().for_each(|kept| age.combine(kept, |age, kept| age * (1.0 - kept)));
        Self(age)
    }

    #[inline(always)]
    fn is_even(&self) -> bool {
        self.0.height == 1
    }

    fn halved(&self) -> Self {
        Self(if self.is_even() { self.0.clone() } else { self.0.halved() })
    }

    #[inline(always)]
    pub(super) fn at(&self, cell: usize) -> f32 {
        self.0.values[if self.is_even() { 0 } else { cell }]
    }

    /// The ages of some `cells` of one row.
    #[inline(always)]
    pub(super) fn along(&self, cells: &Range<usize>) -> &[f32] {
        &self.0.values[if self.is_even() { 0 } else { cells.start }..][..cells.len()]
    }
}

/// Gives each NaN the height of a nearest cell that has one, so that valleys run on across a gap in
/// the data and do not end in it.
fn bridge_gaps(heights: &mut [f32], width: usize) {
    if !heights.iter().fold(false, |found, height| found | height.is_nan()) {
        return;
    }
    let count = heights.len();
    let mut queue = Vec::from_iter((0..count as u32).filter(|&it| !heights[it as usize].is_nan()));
    let mut head = 0;
    while let Some(cell) = queue.get(head).map(|&cell| cell as usize) {
        let beside = [
            (cell % width > 0).then(|| cell - 1),
            (cell % width < width - 1).then(|| cell + 1),
            cell.checked_sub(width),
            (cell + width < count).then(|| cell + width),
        ];
        for next in beside.into_iter().flatten() {
            if heights[next].is_nan() {
                heights[next] = heights[cell];
                queue.push(next as u32);
            }
        }
        head += 1;
    }
}
