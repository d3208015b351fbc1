//! The slope towards which rivers cut: steep at a spring, and gentle where much water passes.
//!
//! The law's constants are read from the map itself, so the result has the map's own relief
//! whatever its units and its size.

use super::level::Level;
use super::raster::{Pattern, Raster, bands, greater, lesser, mix};
use super::{ErosionConfig, Layer};

/// A level is halved only while its shorter side has more samples than this.
const SMALLEST_SIDE: usize = 24;

/// Slopes are measured this many halvings down, where the finest bumps no longer count.
const SURVEY_DEPTH: usize = 3;

/// Below this, the squares of slopes would vanish in an `f32`.
const LEAST_RELIEF: f32 = 1e-12;

/// The angle of rest, as rise over run: about 42 degrees.
const REPOSE: f32 = 0.9;

/// Where the land is steeper than its cells allow, the angle of rest is this many mean slopes.
const REPOSE_IN_MEAN_SLOPES: f32 = 4.0;

/// The widest spacing that is eroded, and that of the regions' steepness, in breadths of a hill.
const COARSEST_SPACING: f32 = 0.69;
const REGIONAL_SPACING: f32 = 0.28;

/// Scales every graded slope. With more, valleys are shallow and the original shows through.
const GRADE: f32 = 0.53;

/// The area at which a headwater becomes a river, in squares of a hill's breadth.
const RIVER_AREA: f32 = 0.35;

/// At full uplift, ground may grow by this many standard deviations of the heights.
const MOST_UPLIFT: f32 = 3.0;

/// How much rock of varying hardness changes the steepness, on each level and between regions.
const ROCK_VARIETY: f32 = 0.3;
const REGIONAL_VARIETY: f32 = 0.4;

/// The widths of those patterns, in cells of their level.
const ROCK_WAVELENGTH: f32 = 16.0;
const REGIONAL_WAVELENGTH: f32 = 20.0;

/// How far a region's steepness is drawn to the mean, so that a level summit still gets valleys.
const EVENNESS: f32 = 0.35;

/// How far steepness follows height, and the multiple of the mean height at which it stops.
const HIGHLAND_BIAS: f32 = 0.8;
const HIGHEST: f32 = 2.0;

pub(super) struct Grade {
    pub(super) amount: f32,
    /// The mean rise of the land in one sample.
    pub(super) mean_rise: f32,
    /// The standard deviation of the land's heights.
    pub(super) relief: f32,
    /// The lowest land, or the sea. Nothing is cut below it.
    pub(super) lowest: f32,
    /// The rise in one sample beyond which ground slides.
    pub(super) repose: f32,
    /// How far the ground may grow above the original, at an age of 1.
    uplift: f32,
    /// The local steepness index, as a rise in one sample. It changes slowly, so it is coarse.
    steepness: Raster,
    /// Turns a steepness into the slope where one sample is drained.
    headwater_factor: f32,
    /// One over the area at which debris flows give way to rivers.
    per_river_area: f32,
}

impl Grade {
    /// Measures the land, and adds the coarser `levels` that its hills call for. `None` means that
    /// there is nothing to erode.
    pub(super) fn survey(levels: &mut Vec<Level>, config: &ErosionConfig<'_>) -> Option<Self> {
        let [width, height] = levels[0].size();
        if config.amount == 0.0 || width.min(height) < 4 {
            return None;
        }
        while let Some(last) = levels.last()
            && last.size().into_iter().all(|side| side > SMALLEST_SIDE)
        {
            levels.push(last.halved());
        }
        let (mean, deviation) = spread(&levels[0])?;
        let lowest = levels[0].original.values.iter().fold(f32::MAX, |a, &b| lesser(a, b));
        // A level table in the sea has no spread, but it has cliffs to wear.
        let relief = deviation.max((mean - lowest) / 4.0);
        if relief < LEAST_RELIEF {
            return None;
        }
        let mean_rise = mean_rise(&levels[SURVEY_DEPTH.min(levels.len() - 1)]);
        // The hills' breadth in samples, held to what the map can show.
        let longest = width.max(height) as f32;
        let breadth = (relief / mean_rise).min(longest / 2.0).max(longest.min(32.0) / 4.0);
        let mean_rise = relief / breadth;

        let depth_for = |spacing: f32| levels.iter().rposition(|it| it.spacing() <= spacing);
        let coarsest = depth_for(breadth * COARSEST_SPACING).unwrap_or(0);
        let regional = &levels[depth_for(breadth * REGIONAL_SPACING).unwrap_or(0)];
        let mut steepness = steepness(regional, mean_rise, [lowest, mean]);
        if config.hardness != Layer::Even(1.0) {
            let mut hardness = Raster::new([width, height], config.hardness.values(width * height));
            (0..regional.depth).for_each(|_| hardness = hardness.halved());
            steepness.combine(&hardness, |steepness, hardness| steepness * hardness.sqrt());
        }
        levels.truncate(coarsest + 1);

        let cell = (config.cell[0] * config.cell[1]).sqrt() as f32;
        Some(Self {
            amount: config.amount as f32,
            mean_rise,
            relief,
            lowest,
            // Heights that are out of scale with their cells would otherwise all slide flat.
            repose: (REPOSE * cell).max(REPOSE_IN_MEAN_SLOPES * mean_rise),
            uplift: config.uplift as f32 * MOST_UPLIFT * relief,
            steepness,
            headwater_factor: GRADE * breadth.sqrt(),
            per_river_area: 1.0 / (RIVER_AREA * breadth * breadth),
        })
    }

    /// The steepness at each cell of `level`, with bands of harder and softer rock at its scale.
    /// It is written over `values`.
    pub(super) fn steepness(&self, level: &Level, mut values: Vec<f32>) -> Raster {
        let (size, rock) = (level.size(), level.seed.stream("rock"));
        let rock = Pattern::new(rock, ROCK_WAVELENGTH, 2);
        values.clear();
        for rows in bands(size) {
            let cells = self.steepness.resized_rows(size, &rows).into_iter();
            let cells = cells.zip(rock.rows(size[0], &rows));
            values.extend(cells.map(|(steepness, rock)| steepness * (1.0 + ROCK_VARIETY * rock)));
        }
        Raster::new(size, values)
    }

    /// The rise in one sample of a graded channel that drains `area` samples.
    ///
    /// Rivers have the stream power law's steady slope, which falls with the square root of the
    /// area. In headwaters, which debris flows shape, it falls with the fourth root. That makes
    /// large ridges higher than small ones: with one exponent throughout, land looks like cloth.
    #[inline(always)]
    pub(super) fn slope(&self, steepness: f32, area: f32) -> f32 {
        /// Keeps the slope finite on a crest with no rain.
        const CREST_AREA: f32 = 2.0;
        let area = area + CREST_AREA;
        let shares = steepness * self.headwater_factor / self.repose;
        let squared = shares * shares;
        // The last term eases the slope into the angle of rest. A hard cap would leave planes.
        let divisor = area * (1.0 + area * self.per_river_area) + squared * squared;
        self.repose * shares / divisor.sqrt().sqrt()
    }

    /// The greatest height that bedrock may have.
    #[inline(always)]
    pub(super) fn ceiling(&self, original: f32, age: f32) -> f32 {
        original + self.uplift * lesser(age * age, 1.0)
    }

    /// The least height that it may have. Land keeps a share of its height, so no coast moves.
    #[inline(always)]
    pub(super) fn floor(&self, original: f32) -> f32 {
        const KEPT_SHARE: f32 = 0.02;
        let share = mix(self.lowest, original, KEPT_SHARE);
        lesser(greater(share, self.lowest + self.lowest.abs() * f32::EPSILON), original)
    }
}

/// The mean and the standard deviation of the land's heights, if there is land.
fn spread(level: &Level) -> Option<(f32, f32)> {
    let cells = level.original.values.iter().zip(&level.land.values);
    let mut heights = cells.filter(|(_, land)| **land > 0.0).map(|(&height, _)| f64::from(height));
    let first = heights.next()?;
    let (mut count, mut sum, mut squares) = (1.0, 0.0, 0.0);
    for offset in heights.map(|height| height - first) {
        (count, sum, squares) = (count + 1.0, sum + offset, squares + offset * offset);
    }
    let variance = squares / count - (sum / count) * (sum / count);
    Some(((first + sum / count) as f32, variance.max(0.0).sqrt() as f32))
}

fn land_shares(level: &Level) -> Raster {
    /// Far out at sea, this keeps a weighted mean from being 0 over 0.
    const SEA: f32 = 1e-6;
    let shares = level.land.values.iter().map(|&share| greater(share, SEA));
    Raster::new(level.size(), shares.collect())
}

fn mean_rise(level: &Level) -> f32 {
    let (rises, land) = (level.original.rises(), land_shares(level));
    let weighted = rises.values.iter().zip(&land.values).map(|(rise, land)| f64::from(rise * land));
    let count: f64 = land.values.iter().map(|&share| f64::from(share)).sum();
    (weighted.sum::<f64>() / count) as f32 / level.spacing()
}

/// Steep and high regions of the original stay rugged, and its low basins become plains.
fn steepness(level: &Level, mean_rise: f32, [lowest, mean]: [f32; 2]) -> Raster {
    let (land, spacing) = (land_shares(level), level.spacing());
    let mut steepness = level.original.rises();
    steepness.combine(&land, |rise, land| rise * land / spacing);
    let mut steepness = steepness.blurred(4);
    steepness.combine(&land.blurred(4), |rise, land| mix(rise / land, mean_rise, EVENNESS));

    steepness.combine(&level.original.clone().blurred(8), |steepness, height| {
        let highness =
            ((height - lowest) / (mean - lowest).max(f32::MIN_POSITIVE)).clamp(0.0, HIGHEST);
        steepness * mix(1.0, highness * highness.sqrt(), HIGHLAND_BIAS)
    });
    let regions = Raster::noise(level.size(), level.seed.stream("regions"), REGIONAL_WAVELENGTH, 3);
    steepness.combine(&regions, |steepness, region| steepness * (1.0 + REGIONAL_VARIETY * region));
    steepness
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;

    use super::*;
    use crate::erosion::incise::Rivers;

    /// Under even uplift and rain, the stream power law settles to `slope = k / sqrt(area)`.
    #[test]
    fn the_steady_state_obeys_the_slope_area_law() {
        const SIDE: usize = 96;
        let noise = Raster::noise([SIDE; 2], 1.into(), 9.0, 2);
        let heights = Array2::from_shape_fn((SIDE, SIDE), |(y, x)| {
            let is_shore = x.min(y) == 0 || x.max(y) == SIDE - 1;
            if is_shore { 0.0 } else { 2.0 + noise.values[y * SIDE + x] }
        });
        let config = ErosionConfig::new(1.0).with_sea_level(0.0);
        let (grid, sea) = config.check(heights.view()).unwrap();
        let mut levels = vec![Level::finest(grid, heights.view(), sea, &config)];
        let mut grade = Grade::survey(&mut levels, &config).unwrap();
        (grade.uplift, grade.repose) = (1e6, 1e6);
        (grade.headwater_factor, grade.per_river_area) = (1.0, 1.0);

        let (mut ground, mut rivers) = (levels[0].original.clone(), Rivers::new(&mut levels[0]));
        rivers.enter(&levels[0], &grade);
        rivers.steepness.values.fill(50.0);
        (0..400).for_each(|_| rivers.incise(&mut ground, &levels[0], &grade, 0));

        let channels =
            rivers.network.downstream().filter(|&(cell, _)| rivers.discharge[cell] > 50.0);
        let indexes = Vec::from_iter(channels.map(|(cell, receiver)| {
            let fall = ground.values[cell] - ground.values[receiver];
            fall / grid.length(rivers.network.directions[cell]) * rivers.discharge[cell].sqrt()
        }));
        let lawful = indexes.iter().filter(|&index| (index / 50.0 - 1.0).abs() < 0.05).count();
        assert!(
            indexes.len() > 400 && lawful * 100 > indexes.len() * 95,
            "{lawful} of {}",
            indexes.len()
        );
    }
}
