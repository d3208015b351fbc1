//! A window of noise as the land of a battle map.

use std::borrow::Borrow;
use std::ops::ControlFlow;

use ndarray::{Array2, ArrayView2};
use terrain_core::noise::Noise2;
use terrain_core::{Seed, SettingError, Window};
use terrain_hex::Ground;

use super::BYTES_PER_SAMPLE;
use super::config::{HeightFieldConfig, middle};
use super::erosion::{CELL, METRES};
use super::map::HeightField;
use crate::Error;
use crate::data::memory;
use crate::data::site::{Blocks, ground_of, sea_depths, within};
use crate::traits::{Generator, Plan, Site};

/// From sample to sample, at the scale that erosion takes noise to have.
const SAMPLE_METRES: f64 = CELL * METRES as f64;

/// The land of `config`. Only erosion needs the whole window to be made.
pub(super) fn of(config: &HeightFieldConfig, seed: &Seed) -> Result<Box<dyn Site>, Error> {
    if !config.is_eroded() {
        let window = Window::new(config.at, config.size);
        return Ok(Box::new(Unmade(Noise2::new(seed, &config.field)?, window)));
    }
    let map = config.finish(config.generate(seed)?, seed, &mut |_| ControlFlow::Continue(()))?;
    Ok(Box::new(Placed(map, config.at)))
}

/// Roughly the most bytes that the land of `config` holds to give the ground in `window`.
pub(super) fn memory(config: &HeightFieldConfig, window: &Window<2>) -> f64 {
    if config.is_eroded() {
        return config.memory();
    }
    let samples = |axis: usize| {
        let metres = f64::from(window.size()[axis]) * window.step()[axis];
        (metres / SAMPLE_METRES).min(config.size[axis].into())
    };
    BYTES_PER_SAMPLE * samples(0) * samples(1)
}

/// The map, and the coordinates of its south-west sample.
pub(super) struct Placed<M>(pub M, pub [f64; 2]);

impl<M: Borrow<HeightField>> Site for Placed<M> {
    fn middle(&self) -> [f64; 2] {
        let map = self.0.borrow();
        middle(self.1, [map.width, map.height])
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        let map = self.0.borrow();
        locate(self.1, [map.width, map.height], at, reach)
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        let map = self.0.borrow();
        if let Some(land) = map.land() {
            return Ok(ground_of(land, [SAMPLE_METRES; 2], window));
        }
        let blocks = Blocks::under(window, [map.width, map.height], [SAMPLE_METRES; 2]);
        Ok(uneroded(&blocks, blocks.part_of(map.heights())))
    }
}

/// A window of noise that is not eroded, of which only the part under a board is ever made.
struct Unmade(Noise2, Window<2>);

impl Site for Unmade {
    fn middle(&self) -> [f64; 2] {
        middle(self.1.point([0; 2]), self.1.size())
    }

    fn locate(&self, at: [f64; 2], reach: [f64; 2]) -> Result<[f64; 2], SettingError> {
        locate(self.1.point([0; 2]), self.1.size(), at, reach)
    }

    fn ground(&self, window: &Window<2>) -> Result<Ground, Error> {
        let blocks = Blocks::under(window, self.1.size(), [SAMPLE_METRES; 2]);
        let [columns, rows] = blocks.samples;
        memory::make_sure_of(BYTES_PER_SAMPLE * (columns * rows) as f64)?;
        let part = self.1.part(blocks.first.map(|at| at as i64), [columns as u32, rows as u32]);
        let mut heights = Array2::zeros((rows, columns));
        let samples = heights.as_slice_mut().expect("a new array is in row order");
        self.0.fill(&part, samples).expect("it has the size of the part");
        Ok(uneroded(&blocks, heights.view()))
    }
}

/// `at` in metres from `corner`, if all within `reach` of it lies on a window of that `size`.
fn locate(
    corner @ [x, y]: [f64; 2],
    [width, height]: [u32; 2],
    at: [f64; 2],
    reach: [f64; 2],
) -> Result<[f64; 2], SettingError> {
    let last = [x + f64::from(width - 1), y + f64::from(height - 1)];
    within(at, reach.map(|metres| metres / SAMPLE_METRES), [corner, last])?;
    Ok([at[0] - x, at[1] - y].map(|samples| samples * SAMPLE_METRES))
}

/// Noise that was not eroded is full of hollows, and its picture shows no water but the sea.
fn uneroded(blocks: &Blocks, heights: ArrayView2<'_, f32>) -> Ground {
    blocks.ground(heights, sea_depths(heights, Some(0.0), METRES).view(), METRES)
}
