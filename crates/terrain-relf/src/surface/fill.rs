//! Whole windows on the vector path.
//!
//! The kernels give the natural ground. The few samples with a feature, a road or a placed thing
//! are then asked of the point call, so those rules exist only once.

use std::ops::ControlFlow;

use terrain_core::{SettingError, Window};

use super::PATH_OFFSET;
use super::rules::{Relief, Rules};
use super::scatter::positions;
use crate::area::{coordinates, nearest};
use crate::waves::{BAND_ROWS, Buffer, STRIP_COLUMNS, Strip, vectorized};
use crate::{Area, Cover, Feature, Relf, Samples, Terrain};

/// Whole rows of the three arrays.
struct Rows<'a> {
    ys: &'a [f64],
    ground: &'a mut [f64],
    terrain: &'a mut [Terrain],
    feature: &'a mut [Feature],
}

impl<'a> Rows<'a> {
    fn new(ys: &'a [f64], samples: &'a mut Samples) -> Self {
        let (ground, terrain, feature) = samples.arrays_mut();
        Self { ys, ground, terrain, feature }
    }

    fn chunks(&mut self, rows: usize) -> impl Iterator<Item = Rows<'_>> {
        let length = self.ground.len() / self.ys.len() * rows;
        let kinds = self.terrain.chunks_mut(length).zip(self.feature.chunks_mut(length));
        let parts = self.ys.chunks(rows).zip(self.ground.chunks_mut(length)).zip(kinds);
        parts.map(|((ys, ground), (terrain, feature))| Rows { ys, ground, terrain, feature })
    }
}

impl Relf {
    /// [`terra`](Self::terra) at every point of `window`, bit for bit, and far faster. With the
    /// feature `rayon`, a large window is shared among the threads of the current pool.
    ///
    /// # Errors
    /// If the window is empty, has more than 16,385 points on a side, or leaves the world.
    pub fn samples(&self, window: &Window<2>) -> Result<Samples, SettingError> {
        let mut samples = Samples::default();
        #[cfg(feature = "rayon")]
        self.par_fill(window, &mut samples)?;
        #[cfg(not(feature = "rayon"))]
        self.fill(window, &mut samples)?;
        Ok(samples)
    }

    /// Samples `window` on this thread, into the memory that `samples` already has.
    ///
    /// # Errors
    /// If the window is empty, has more than 16,385 points on a side, or leaves the world.
    pub fn fill(&self, window: &Window<2>, samples: &mut Samples) -> Result<(), SettingError> {
        samples.reshape(window, self.lake_level())?;
        let [xs, ys] = [0, 1].map(|axis| Buffer::of(coordinates(window, axis)));
        self.fill_rows(&xs, Rows::new(&ys, samples));
        Ok(())
    }

    /// Samples `window` on the threads of the current rayon pool, into the memory of `samples`.
    ///
    /// # Errors
    /// If the window is empty, has more than 16,385 points on a side, or leaves the world.
    #[cfg(feature = "rayon")]
    pub fn par_fill(&self, window: &Window<2>, samples: &mut Samples) -> Result<(), SettingError> {
        use rayon::prelude::*;
        /// Enough to repay setting up the columns again.
        const TASK_ROWS: usize = 16 * BAND_ROWS;
        samples.reshape(window, self.lake_level())?;
        let [xs, ys] = [0, 1].map(|axis| Buffer::of(coordinates(window, axis)));
        let mut rows = Rows::new(&ys, samples);
        Vec::from_iter(rows.chunks(TASK_ROWS))
            .into_par_iter()
            // Otherwise a thread that starts late or runs slowly keeps a whole quarter to itself.
            .with_max_len(1)
            .for_each(|rows| self.fill_rows(&xs, rows));
        Ok(())
    }

    fn fill_rows(&self, xs: &[f64], mut rows: Rows<'_>) {
        rows.feature.fill(Feature::None);
        for (strip, columns) in xs.chunks(STRIP_COLUMNS).enumerate() {
            let spots = Buffer::of(columns.iter().copied().map(nearest));
            let mut finder = self.scatter.finder(self.level, &spots);
            let mut strips = Strips::new(self, columns);
            let start = |row: usize| row * xs.len() + strip * STRIP_COLUMNS;
            for mut band in rows.chunks(BAND_ROWS) {
                strips.fill(self, &mut band, start);

                let mut row_spots = [0; BAND_ROWS];
                let row_spots = &mut row_spots[..band.ys.len()];
                row_spots.iter_mut().zip(band.ys).for_each(|(spot, &y)| *spot = nearest(y));
                let mut ask = |[column, row]: [usize; 2]| {
                    let terra = self.terra([columns[column], band.ys[row]]);
                    band.terrain[start(row) + column] = terra.terrain;
                    band.feature[start(row) + column] = terra.feature;
                };
                finder.find(row_spots, &mut ask);
                self.find_overlay(&spots, row_spots, &mut ask);
            }
        }
    }

    /// Tells of the column and row of each sample that has a road or a placed thing.
    fn find_overlay(&self, xs: &[i64], ys: &[i64], found: &mut dyn FnMut([usize; 2])) {
        let (west, east) = (xs[0].min(xs[xs.len() - 1]), xs[0].max(xs[xs.len() - 1]));
        for (row, &y) in ys.iter().enumerate() {
            let line = Area::between([west, y], [east, y]);
            for ([x, _], _) in self.overlay().things_in(line) {
                positions(xs, x).for_each(|column| found([column, row]));
            }
            let _ = self.overlay().roads.visit(line, |stretch| {
                let columns = (0..xs.len()).filter(|&column| stretch.covers([xs[column], y]));
                columns.for_each(|column| found([column, row]));
                ControlFlow::Continue(())
            });
        }
    }
}

/// Every field, set up for the same columns.
struct Strips<'a> {
    height: Strip<'a>,
    distant_height: Option<Strip<'a>>,
    plants: [Strip<'a>; 3],
}

impl<'a> Strips<'a> {
    fn new(world: &'a Relf, xs: &[f64]) -> Self {
        let distant = || Buffer::of(xs.iter().map(|x| x + PATH_OFFSET[0]));
        Self {
            height: Strip::new(&world.height, world.level, xs),
            distant_height: world
                .config
                .paths
                .then(|| Strip::new(&world.height, world.level, &distant())),
            plants: world.plants.each_ref().map(|field| Strip::new(field, world.level, xs)),
        }
    }

    /// Fills the ground and its natural terrain. `start` gives where a row's columns begin.
    fn fill(&mut self, world: &Relf, band: &mut Rows<'_>, start: impl Fn(usize) -> usize) {
        let Relf { relief, rules, level, config, .. } = world;
        self.height.prefetch(&band.ground[start(0)..], start(1) - start(0));
        let heights = self.height.smooth(band.ys, config.time);
        let plants = self.plants.each_mut().map(|strip| strip.stepped(band.ys, 0.0));
        let distant = self.distant_height.as_mut().map(|strip| {
            let ys: [f64; BAND_ROWS] =
                std::array::from_fn(|row| band.ys.get(row).unwrap_or(&0.0) + PATH_OFFSET[1]);
            strip.smooth(&ys, config.time)
        });
        for row in 0..band.ys.len() {
            let sums = heights.row(row);
            let ground = &mut band.ground[start(row)..][..sums.len()];
            let terrain = &mut band.terrain[start(row)..][..sums.len()];
            let plants = plants.each_ref().map(|band| band.row(row));
            vectorized!(level, {
                let relief = *relief;
                // Vector code pays for the mountain curve's square root even where it is not used.
                if relief.mountain.is_finite() {
                    classify(|sum| relief.height(sum), *rules, (sums, plants), (ground, terrain));
                } else {
                    classify(
                        |sum| relief.linear.of(sum),
                        *rules,
                        (sums, plants),
                        (ground, terrain),
                    );
                }
                if let Some(distant) = &distant {
                    lay_paths(relief, *rules, ground, distant.row(row), terrain);
                }
            });
            if config.cover == Cover::Bleak {
                terrain.fill(Terrain::Bare);
            }
        }
    }
}

/// Turns a row of sums into heights and terrain.
#[inline(always)]
fn classify(
    height: impl Fn(f64) -> f64,
    rules: Rules,
    (sums, [town, open, growth]): (&[f64], [&[i32]; 3]),
    (ground, terrain): (&mut [f64], &mut [Terrain]),
) {
    /// Most runs of this length are all above the water and below the snow.
    const RUN: usize = 64;
    for (terrain, ((&town, &open), &growth)) in
        terrain.iter_mut().zip(town.iter().zip(open).zip(growth))
    {
        *terrain = rules.vegetation.kind([town, open, growth]);
    }
    let runs = ground.chunks_mut(RUN).zip(terrain.chunks_mut(RUN));
    for ((ground, terrain), sums) in runs.zip(sums.chunks(RUN)) {
        let mut wet_or_snowy = 0_u64;
        for (ground, &sum) in ground.iter_mut().zip(sums) {
            *ground = height(sum);
            wet_or_snowy += u64::from(rules.is_wet_or_snowy(*ground));
        }
        if wet_or_snowy > 0 {
            for (terrain, &ground) in terrain.iter_mut().zip(&*ground) {
                *terrain = rules.terrain(ground, *terrain);
            }
        }
    }
}

#[inline(always)]
fn lay_paths(relief: Relief, rules: Rules, ground: &[f64], distant: &[f64], out: &mut [Terrain]) {
    for ((terrain, &ground), &sum) in out.iter_mut().zip(ground).zip(distant) {
        *terrain = if rules.is_path(ground, relief.height(sum)) { Terrain::Path } else { *terrain };
    }
}
