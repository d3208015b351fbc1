//! Whole windows on the vector path.
//!
//! The kernels give the natural ground. The few samples with a feature, a road or a placed thing
//! are then asked of the point call, so those rules exist only once.

use std::ops::{ControlFlow, Range};

use terrain_core::{SettingError, Window};

use super::PATH_OFFSET;
use super::metres::{Reader, SurfaceTapes};
use super::rules::{Rules, Vegetation};
use super::scatter::{Finder, positions};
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
        self.fill_rows(&xs, SurfaceTapes::serving(self, &xs, &ys), Rows::new(&ys, samples));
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
        let tapes = SurfaceTapes::serving(self, &xs, &ys);
        let mut rows = Rows::new(&ys, samples);
        Vec::from_iter(rows.chunks(TASK_ROWS))
            .into_par_iter()
            // Otherwise a thread that starts late or runs slowly keeps a whole quarter to itself.
            .with_max_len(1)
            .for_each(|rows| self.fill_rows(&xs, tapes, rows));
        Ok(())
    }

    fn fill_rows(&self, xs: &[f64], tapes: Option<&SurfaceTapes>, mut rows: Rows<'_>) {
        rows.feature.fill(Feature::None);
        for (strip, columns) in xs.chunks(STRIP_COLUMNS).enumerate() {
            let spots = Buffer::of(columns.iter().copied().map(nearest));
            let mut source = Source::new(self, tapes, columns, &spots);
            let mut distant = self.config.paths.then(|| {
                let xs = Buffer::of(columns.iter().map(|x| x + PATH_OFFSET[0]));
                Strip::new(&self.height, self.level, &xs)
            });
            let start = |row: usize| row * xs.len() + strip * STRIP_COLUMNS;
            let span = |row: usize| start(row)..start(row) + columns.len();
            for mut band in rows.chunks(BAND_ROWS) {
                source.fill(self, &mut band, span);
                if let Some(distant) = &mut distant {
                    lay_paths(self, distant, &mut band, span);
                }
                if self.config.cover == Cover::Bleak {
                    (0..band.ys.len()).for_each(|row| band.terrain[span(row)].fill(Terrain::Bare));
                }

                let mut row_spots = [0; BAND_ROWS];
                let row_spots = &mut row_spots[..band.ys.len()];
                row_spots.iter_mut().zip(band.ys).for_each(|(spot, &y)| *spot = nearest(y));
                let mut ask = |[column, row]: [usize; 2]| {
                    let terra = self.terra([columns[column], band.ys[row]]);
                    band.terrain[start(row) + column] = terra.terrain;
                    band.feature[start(row) + column] = terra.feature;
                };
                source.find(row_spots, &mut ask);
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

/// Where a strip of columns gets its ground, its natural terrain and its features.
#[expect(clippy::large_enum_variant, reason = "there is only one, and a box would be allocated")]
enum Source<'a> {
    Tapes(Reader<'a>),
    Kernels { height: Strip<'a>, plants: [Strip<'a>; 3], finder: Finder<'a> },
}

impl<'a> Source<'a> {
    /// `spots` are the whole metres nearest to `xs`.
    fn new(world: &'a Relf, tapes: Option<&'a SurfaceTapes>, xs: &[f64], spots: &'a [i64]) -> Self {
        match tapes {
            Some(tapes) => Self::Tapes(Reader::new(world, tapes, spots)),
            None => Self::Kernels {
                height: Strip::new(&world.height, world.level, xs),
                plants: world.plants.each_ref().map(|field| Strip::new(field, world.level, xs)),
                finder: world.scatter.finder(world.level, spots),
            },
        }
    }

    /// Fills the ground and its natural terrain. `span` gives where a row's columns lie.
    fn fill(&mut self, world: &Relf, band: &mut Rows<'_>, span: impl Fn(usize) -> Range<usize>) {
        let Relf { relief, rules, level, config, .. } = world;
        let (height, plants) = match self {
            Self::Kernels { height, plants, .. } => (height, plants),
            Self::Tapes(reader) => {
                for (row, &y) in band.ys.iter().enumerate() {
                    reader.fill(
                        y as i64,
                        (&mut band.ground[span(row)], &mut band.terrain[span(row)]),
                    );
                }
                return;
            }
        };
        height.prefetch(&band.ground[span(0).start..], span(1).start - span(0).start);
        let heights = height.smooth(band.ys, config.time);
        let plants = plants.each_mut().map(|strip| strip.stepped(band.ys, 0.0));
        for row in 0..band.ys.len() {
            let sums = (heights.row(row), plants.each_ref().map(|band| band.row(row)));
            let out = (&mut band.ground[span(row)], &mut band.terrain[span(row)]);
            vectorized!(level, {
                let (relief, rules) = (*relief, (*rules, rules.vegetation));
                let is_wet_or_snowy = |_, ground| rules.0.is_wet_or_snowy(ground);
                // Vector code pays for the mountain curve's square root even where it is not used.
                if relief.mountain.is_finite() {
                    classify(|sum| relief.height(sum), is_wet_or_snowy, rules, sums, out);
                } else {
                    classify(|sum| relief.linear.of(sum), is_wet_or_snowy, rules, sums, out);
                }
            });
        }
    }

    /// Tells of the column and row of each feature in a band of rows.
    fn find(&mut self, ys: &[i64], found: &mut dyn FnMut([usize; 2])) {
        match self {
            Self::Tapes(reader) => reader.find(ys, found),
            Self::Kernels { finder, .. } => finder.find(ys, found),
        }
    }
}

/// Turns a row of sums into heights and terrain. `is_wet_or_snowy` gets a sum and its height.
#[inline(always)]
pub(super) fn classify<Height: Copy, Plant: Copy + PartialOrd>(
    height: impl Fn(Height) -> f64,
    is_wet_or_snowy: impl Fn(Height, f64) -> bool,
    (rules, vegetation): (Rules, Vegetation<Plant>),
    (sums, [town, open, growth]): (&[Height], [&[Plant]; 3]),
    (ground, terrain): (&mut [f64], &mut [Terrain]),
) {
    /// Most runs of this length are all above the water and below the snow.
    const RUN: usize = 64;
    for (terrain, ((&town, &open), &growth)) in
        terrain.iter_mut().zip(town.iter().zip(open).zip(growth))
    {
        *terrain = vegetation.kind([town, open, growth]);
    }
    for (ground, &sum) in ground.iter_mut().zip(sums) {
        *ground = height(sum);
    }
    let runs = ground.chunks(RUN).zip(terrain.chunks_mut(RUN));
    for ((ground, terrain), sums) in runs.zip(sums.chunks(RUN)) {
        let mut overruled = 0;
        for (&ground, &sum) in ground.iter().zip(sums) {
            overruled += u32::from(is_wet_or_snowy(sum, ground));
        }
        if overruled > 0 {
            for (terrain, &ground) in terrain.iter_mut().zip(ground) {
                *terrain = rules.terrain(ground, *terrain);
            }
        }
    }
}

/// Marks the paths in a band, given the heights' `distant` copy.
fn lay_paths(
    world: &Relf,
    distant: &mut Strip<'_>,
    band: &mut Rows<'_>,
    span: impl Fn(usize) -> Range<usize>,
) {
    let ys: [f64; BAND_ROWS] =
        std::array::from_fn(|row| band.ys.get(row).unwrap_or(&0.0) + PATH_OFFSET[1]);
    let distant = distant.smooth(&ys, world.config.time);
    for row in 0..band.ys.len() {
        let (terrain, ground) = (&mut band.terrain[span(row)], &band.ground[span(row)]);
        vectorized!(world.level, {
            let Relf { relief, rules, .. } = *world;
            for ((terrain, &ground), &sum) in terrain.iter_mut().zip(ground).zip(distant.row(row)) {
                let is_path = rules.is_path(ground, relief.height(sum));
                *terrain = if is_path { Terrain::Path } else { *terrain };
            }
        });
    }
}
