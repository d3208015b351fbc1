//! Turns any height map into land that rain has worn: branching valleys, sharp ridges, flat valley
//! floors and fans.
//!
//! ```
//! use terrain_core::erosion::{ErosionConfig, erode};
//! use terrain_core::ndarray::Array2;
//!
//! // A cone 1,500 m high, sampled every 30 m.
//! let cone = Array2::from_shape_fn((129, 129), |(y, x)| {
//!     let [x, y] = [x, y].map(|index| index as f32 - 64.0);
//!     1500.0 - 25.0 * (x * x + y * y).sqrt()
//! });
//! let config = ErosionConfig::new(0.6).with_cell([30.0; 2]).with_sea_level(0.0);
//! let land = erode(cone.view(), &config)?;
//!
//! let cut = &cone - &land.height;
//! assert!(cut.iter().any(|&depth| depth > 100.0));
//! # Ok::<(), terrain_core::erosion::ErosionError>(())
//! ```
//!
//! Arrays are as in [`flow`](crate::flow). The result has the same bits on every machine. It
//! depends on the whole map, so two maps that were eroded apart do not join.
//!
//! The work goes from a coarse copy of the map to the full one, so great valleys form first and
//! gullies last (Schott and others, 2024). On each level, rivers cut towards the slope that the
//! stream power law gives them, in Braun and Willett's implicit steps, and slopes creep. Then
//! sediment is laid in the valleys.

mod border;
mod config;
mod creep;
mod deposit;
mod grade;
mod incise;
mod level;
mod raster;
mod refine;

use std::ops::ControlFlow;

use ndarray::{Array2, ArrayView2};

pub use self::config::{ErosionConfig, Layer};
use self::grade::Grade;
use self::incise::Rivers;
use self::level::Level;
use self::raster::Raster;
use crate::SettingError;
use crate::flow::{Network, row_major};

/// Steps of incision on a coarse level, and on the full map, where each costs the most and more
/// would turn the gullies to the grid's eight directions.
const COARSE_STEPS: u32 = 5;
const FINE_STEPS: u32 = 3;

/// Eroded land. Each array has the shape of the heights that it came from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eroded {
    /// The ground, sediment included. It is NaN where there was no data.
    pub height: Array2<f32>,
    /// The depth of a lake or the sea above the ground, and 0 on dry land.
    pub water: Array2<f32>,
    /// The area that drains through each cell, in the cell size's unit squared.
    pub flow: Array2<f32>,
    /// The thickness of loose material on the bedrock.
    pub sediment: Array2<f32>,
}

/// Why erosion gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErosionError {
    /// A setting, a map or a height is out of range.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// The progress callback asked to stop.
    #[error("the erosion was stopped")]
    Stopped,
}

/// Erodes `heights`, in time and memory that grow with their number.
///
/// Coasts and the sea bed stay as they are. Without [uplift](ErosionConfig::uplift), bedrock only
/// ever falls: `height - sediment` is nowhere above the original.
///
/// # Errors
/// If a side is 0 or over 16,385, a height is beyond 10^12, a setting is out of range, or a map
/// has another shape than the heights.
pub fn erode(
    heights: ArrayView2<'_, f32>,
    config: &ErosionConfig<'_>,
) -> Result<Eroded, ErosionError> {
    erode_with_progress(heights, config, |_| ControlFlow::Continue(()))
}

/// As [`erode`], but tells `progress` the share that is done, from 0 to 1, a few dozen times.
///
/// # Errors
/// As for [`erode`], and if `progress` breaks.
pub fn erode_with_progress(
    heights: ArrayView2<'_, f32>,
    config: &ErosionConfig<'_>,
    mut progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<Eroded, ErosionError> {
    wear(heights, config, &mut progress)
}

fn wear(
    heights: ArrayView2<'_, f32>,
    config: &ErosionConfig<'_>,
    progress: &mut dyn FnMut(f32) -> ControlFlow<()>,
) -> Result<Eroded, ErosionError> {
    let (grid, base_level) = config.check(heights)?;
    let mut report = |share: f32| match progress(share) {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(ErosionError::Stopped),
    };
    report(0.0)?;
    let mut levels = vec![Level::finest(grid, heights, base_level, config)];
    let Some(grade) = Grade::survey(&mut levels, config) else {
        let (level, sediment) = (levels.swap_remove(0), vec![0.0; grid.count()]);
        let memory = (Network::new(grid), Vec::new(), Vec::new());
        return Ok(finish(row_major(heights), sediment, level.outlets, base_level, memory));
    };

    let mut rivers = Rivers::new(&mut levels[0]);
    let mut coarser: Option<(Level, Raster)> = None;
    loop {
        let level = levels.pop().expect("the loop ends at the finest");
        let mut ground = refine::start(&level, coarser.take(), &grade);
        rivers.enter(&level, &grade);
        let steps = if level.is_finest() { FINE_STEPS } else { COARSE_STEPS };
        for step in 0..steps {
            rivers.incise(&mut ground, &level, &grade, step);
            creep::creep(&mut ground, &level, &mut rivers, &grade);
            report(share_done(level.depth, (step + 1) as f32 / steps as f32))?;
        }
        if level.is_finest() {
            let mut sediment = deposit::deposit(&mut ground, &level, &mut rivers, &grade);
            report(0.9)?;
            for ((height, loose), &was) in ground.values.iter_mut().zip(&mut sediment).zip(heights)
            {
                (*height, *loose) = if was > base_level { (*height, *loose) } else { (was, 0.0) };
            }
            rivers.network.grid = grid;
            let memory = (rivers.network, rivers.scratch, rivers.discharge);
            let eroded = finish(ground.values, sediment, level.outlets, base_level, memory);
            return report(1.0).map(|()| eroded);
        }
        coarser = Some((level, ground));
    }
}

/// Each level costs about four times as much as the one before.
fn share_done(depth: u32, share_of_level: f32) -> f32 {
    const INCISION: f32 = 0.75;
    INCISION * (1.0 + 3.0 * share_of_level) / (1u64 << (2 * depth + 2)) as f32
}

/// Routes the water once more, so that it agrees exactly with a [`Drainage`](crate::flow::Drainage)
/// of the result. The last argument is memory to reuse.
fn finish(
    height: Vec<f32>,
    sediment: Vec<f32>,
    mut outlets: Vec<bool>,
    base_level: f32,
    (mut network, mut water, spare): (Network, Vec<f32>, Vec<f32>),
) -> Eroded {
    network.route_to_sea(&height, base_level, &mut outlets, &mut water);
    network.fill(&mut water);
    for (water, &ground) in water.iter_mut().zip(&height) {
        *water = if ground.is_nan() { 0.0 } else { *water - ground };
    }
    let flow = network.drained_area(spare);
    let [height, water, flow, sediment] =
        [height, water, flow, sediment].map(|values| network.grid.array(values));
    Eroded { height, water, flow, sediment }
}
