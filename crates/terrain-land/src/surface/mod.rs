//! The land between the nodes: heights, water and biomes at any point.
//!
//! Points are worked out a *block* at a time, and a single point is a window of one sample. So a
//! window and the point calls run the same code on the same numbers.

mod beds;
mod biome;
mod block;
mod plants;
mod sheet;
mod spline;

use ndarray::{Array2, ArrayViewMut2};
use terrain_core::{BufferError, SettingError, Window};

pub use self::biome::Biome;
pub(crate) use self::block::{BLOCK_SIDE, Block, Tap};
pub use self::plants::{Boulder, Species, Tree};
pub(crate) use self::sheet::Sheet;
use crate::Land;
use crate::config::check_window;
use crate::threads::{for_each, is_worth_threads};

/// Everything at one point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Terra {
    /// Metres above the sea. Under water it is the height of the bed.
    pub height: f32,
    /// Metres of water over the ground, and 0 on dry land.
    pub water: f32,
    /// Square metres that drain through the nearest node.
    pub flow: f32,
    /// Metres of sediment over the rock.
    pub sediment: f32,
    /// The year's mean, in degrees Celsius.
    pub temperature: f32,
    /// Metres of rain in a year.
    pub rainfall: f32,
    /// What covers the ground.
    pub biome: Biome,
}

/// The fields of [`Terra`] at each point of a window, indexed `[y, x]` from the south-west.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Samples {
    /// Each point's [`Terra::height`].
    pub height: Array2<f32>,
    /// Each point's [`Terra::water`].
    pub water: Array2<f32>,
    /// Each point's [`Terra::flow`].
    pub flow: Array2<f32>,
    /// Each point's [`Terra::sediment`].
    pub sediment: Array2<f32>,
    /// Each point's [`Terra::temperature`].
    pub temperature: Array2<f32>,
    /// Each point's [`Terra::rainfall`].
    pub rainfall: Array2<f32>,
    /// Each point's [`Terra::biome`].
    pub biome: Array2<Biome>,
}

impl Samples {
    /// Everything at the sample `[x, y]`, if there is one.
    pub fn get(&self, [x, y]: [usize; 2]) -> Option<Terra> {
        Some(Terra {
            height: *self.height.get([y, x])?,
            water: *self.water.get([y, x])?,
            flow: *self.flow.get([y, x])?,
            sediment: *self.sediment.get([y, x])?,
            temperature: *self.temperature.get([y, x])?,
            rainfall: *self.rainfall.get([y, x])?,
            biome: *self.biome.get([y, x])?,
        })
    }
}

impl Land {
    /// Everything at `point`.
    pub fn terra(&self, point: [f64; 2]) -> Terra {
        let [x, y] = [0, 1].map(|axis| Tap::new(self, axis, point[axis]));
        let _hold = self.world.cache.hold();
        Block::new(self, &[x], &[y]).terra(x, y, &mut Sheet::default())
    }

    /// The height of the ground at `point`, which under water is that of the bed.
    pub fn ground(&self, point: [f64; 2]) -> f32 {
        let [x, y] = [0, 1].map(|axis| Tap::new(self, axis, point[axis]));
        let _hold = self.world.cache.hold();
        Block::new(self, &[x], &[y]).ground(x, y)
    }

    /// Writes the [`ground`](Self::ground) at each point of `window`: x fastest, then y.
    ///
    /// # Errors
    /// If `out` does not have one place for each point, or the window is one that
    /// [`samples`](Self::samples) refuses.
    pub fn fill(&self, window: &Window<2>, out: &mut [f32]) -> Result<(), SettingError> {
        check_window(window, self.detail)?;
        let [width, height] = window.size().map(|side| side as usize);
        let wrong_length = |error: BufferError| {
            SettingError::new("the buffer's length", error.length, error.points)
        };
        BufferError::check(out, window.count()).map_err(wrong_length)?;
        let mut out = ArrayViewMut2::from_shape((height, width), out).expect("the length fits");
        self.each_block(window, Block::shape, |corner, sheet| {
            paste(&mut out, corner, sheet, &sheet.height)
        });
        Ok(())
    }

    /// Everything at each point of `window`.
    ///
    /// # Errors
    /// If it leaves the world, has more than 16,385 samples a side or spans over 40,000 km, or if its
    /// step is over 8 times the spacing of the [`detail`](Self::detail).
    pub fn samples(&self, window: &Window<2>) -> Result<Samples, SettingError> {
        check_window(window, self.detail)?;
        let [width, height] = window.size().map(|side| side as usize);
        let mut layers = [(); 6].map(|()| Array2::zeros((height, width)));
        let mut biome = Array2::default((height, width));
        self.each_block(window, Block::cover, |corner, sheet| {
            let from = [
                &sheet.height,
                &sheet.water,
                &sheet.flow,
                &sheet.sediment,
                &sheet.temperature,
                &sheet.rainfall,
            ];
            for (layer, values) in layers.iter_mut().zip(from) {
                paste(&mut layer.view_mut(), corner, sheet, values);
            }
            paste(&mut biome.view_mut(), corner, sheet, &sheet.biome);
        });
        let [height, water, flow, sediment, temperature, rainfall] = layers;
        Ok(Samples { height, water, flow, sediment, temperature, rainfall, biome })
    }

    /// Does `work` on each part of `window` that lies in one block, and hands over the result with
    /// the index of its first sample.
    fn each_block(
        &self,
        window: &Window<2>,
        work: fn(&Block, &mut Sheet, &[Tap], &[Tap]),
        deliver: impl FnMut([usize; 2], &Sheet) + Send,
    ) {
        let taps = [0, 1].map(|axis| {
            let tap = |index| Tap::new(self, axis, window.point([index; 2])[axis]);
            (0..window.size()[axis]).map(tap).collect::<Vec<Tap>>()
        });
        let [columns, rows] = taps.each_ref().map(|taps| runs(taps));
        let (columns, rows) = (batches(&columns), batches(&rows));
        let batches: Vec<_> = pairs(&columns, &rows).collect();

        let deliver = std::sync::Mutex::new(deliver);
        let row_of_blocks = |columns: &[Run], (y, ys): Run| {
            let mut sheet = Sheet::default();
            for &(x, xs) in columns {
                work(&Block::new(self, xs, ys), &mut sheet, xs, ys);
                deliver.lock().unwrap_or_else(std::sync::PoisonError::into_inner)([x, y], &sheet);
            }
        };
        let is_large = is_worth_threads(window);
        for_each(&batches, is_large, |&[columns, rows]| {
            let _hold = self.world.cache.hold();
            Block::prepare(
                self,
                [columns, rows].map(|runs| runs[0].1[0]),
                [columns, rows].map(last_tap),
            );
            for_each(rows, is_large, |&row| row_of_blocks(columns, row));
        });
    }
}

/// Some columns or rows of samples that lie in one block, with the index of the first.
type Run<'a> = (usize, &'a [Tap]);

fn last_tap(runs: &[Run]) -> Tap {
    let taps = runs[runs.len() - 1].1;
    taps[taps.len() - 1]
}

/// Groups of `runs` whose tiles are made together. So a wide window needs no more cache than a narrow one.
fn batches<'a, 'b>(runs: &'a [Run<'b>]) -> Vec<&'a [Run<'b>]> {
    const BLOCKS: i64 = 8;
    let first = runs.first().map_or(0, |run| run.1[0].block());
    let batch = |run: &Run| (run.1[0].block() - first) / BLOCKS;
    runs.chunk_by(|a, b| batch(a) == batch(b)).collect()
}

/// Each of `columns` with each of `rows`, row by row.
fn pairs<T: Copy>(columns: &[T], rows: &[T]) -> impl Iterator<Item = [T; 2]> {
    rows.iter().flat_map(|&row| columns.iter().map(move |&column| [column, row]))
}

fn runs(taps: &[Tap]) -> Vec<Run<'_>> {
    /// A longer run is cut, so that a sheet stays in the CPU's cache.
    const LONGEST: usize = 128;
    let runs = taps.chunk_by(|a, b| a.block() == b.block()).flat_map(|run| run.chunks(LONGEST));
    runs.scan(0, |next, run| Some((std::mem::replace(next, *next + run.len()), run))).collect()
}

fn paste<T: Copy>(whole: &mut ArrayViewMut2<T>, [x, y]: [usize; 2], sheet: &Sheet, values: &[T]) {
    let width = whole.ncols();
    let whole = whole.as_slice_mut().expect("the rows are contiguous");
    for (row, values) in (y..).zip(values.chunks_exact(sheet.width)) {
        whole[row * width + x..][..sheet.width].copy_from_slice(values);
    }
}
