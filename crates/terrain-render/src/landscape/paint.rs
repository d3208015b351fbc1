//! The colour of each sample: its cover, and the light on it.

use ndarray::{ArrayView2, s};

use super::Landscape;
use crate::scene::{Color, Ramp};

/// Ground cover, from the shore at 0 to the snow line at 1.
const COVER: Ramp = Ramp(&[
    (0.0, 0x86ad6e),
    (0.1, 0x6f9f5f),
    (0.28, 0x93ad68),
    (0.46, 0xbdb97c),
    (0.64, 0xc0a273),
    (0.82, 0xa58a6e),
    (1.0, 0x9d9288),
]);
/// The sea by its depth, in the same measure.
const SEA: Ramp = Ramp(&[
    (0.0, 0xa9dbd6),
    (0.03, 0x7fc6cf),
    (0.13, 0x4a9bbd),
    (0.4, 0x2b6c9b),
    (0.9, 0x1b4571),
    (1.8, 0x0f2748),
]);
const ROCK: Color = Color::rgb(0x96897b);
const SNOW: Color = Color::rgb(0xf2f4f7);
const BEACH: Color = Color::rgb(0xd9d3a2);
const NO_DATA: Color = Color::rgb(0xd8d8d8);

/// Every map is shaded as if its mean slope were this, so that plains show as much as mountains.
const SHOWN_SLOPE: f32 = 0.6;
/// About so many rows and columns are enough to measure the mean slope.
const SURVEY_SIDE: usize = 256;
/// The way to the sun, as east, north and up. It is off the diagonal, which many gullies follow.
const SUN: [f32; 3] = [-0.56, 0.48, 0.675];
/// The distances in samples at which the ground around shows a place to be a valley or a ridge.
const REACHES: [isize; 2] = [3, 11];

/// What the whole map decides about the look of each sample.
pub(super) struct Painter<'a> {
    heights: ArrayView2<'a, f32>,
    sea_level: f32,
    /// The height of the lowest land, and one over the rise from there to the snow line.
    base: f32,
    per_rise: f32,
    /// Turns a difference in height between neighbours along x and y into the slope that is shown.
    steepening: [f32; 2],
}

/// The lie of the land at one sample, with slopes as they are shown.
struct Lie {
    height: f32,
    east: f32,
    north: f32,
    slope: f32,
    /// From -1 on a sharp ridge to 1 in a deep valley.
    shelter: f32,
}

impl<'a> Painter<'a> {
    pub(super) fn new(land: &Landscape<'a>) -> Self {
        let (heights, sea_level) = (land.heights, land.config.sea_level.unwrap_or(f32::MIN));
        let base = heights.fold(f32::MAX, |lowest, &height| lowest.min(height)).max(sea_level);
        let per_rise = 1.0 / (land.snow_line - base).max(f32::MIN_POSITIVE);
        let steepening = land.config.cell.map(|side| (1.0 / side) as f32);
        let true_to_scale = Self { heights, sea_level, base, per_rise, steepening };

        let stride = heights.nrows().max(heights.ncols()).div_ceil(SURVEY_SIDE);
        let survey = heights.slice(s![..;stride, ..;stride]);
        let (mut sum, mut count) = (0.0, 0.0);
        for ((y, x), _) in survey.indexed_iter().filter(|&(_, &height)| height > sea_level) {
            sum += f64::from(true_to_scale.lie([y * stride, x * stride]).slope);
            count += 1.0;
        }
        let factor = if sum > 0.0 { SHOWN_SLOPE * (count / sum) as f32 } else { 1.0 };
        Self { steepening: steepening.map(|per_side| per_side * factor), ..true_to_scale }
    }

    /// The colour of a sample in the picture.
    pub(super) fn shaded(&self, index: [usize; 2]) -> Color {
        const LAND_CONTRAST: f32 = 0.8;
        /// Sunlit slopes would turn chalky with as much contrast as those in shadow.
        const SUNLIT_SHARE: f32 = 0.8;
        const SEA_CONTRAST: f32 = 0.1;
        const VALLEY_SHADE: f32 = 0.16;
        const SHORELINE_DARKNESS: f32 = 0.4;
        if self.heights[index].is_nan() {
            return NO_DATA;
        }
        let lie @ Lie { height, east, north, slope, shelter } = self.lie(index);
        let facing = (SUN[2] - east * SUN[0] - north * SUN[1]) / (1.0 + slope * slope).sqrt();
        let sun = facing.max(-0.1) - SUN[2];
        let light = match height > self.sea_level {
            true => LAND_CONTRAST * sun.min(SUNLIT_SHARE * sun) - VALLEY_SHADE * shelter,
            false => SEA_CONTRAST * sun,
        };
        // Height over slope is the distance to the shore in pixels. A level sea has no such line.
        let to_shore = (height - self.sea_level).abs() * self.steepening[0] / slope;
        let shoreline = if to_shore < 1.0 { 1.0 - to_shore } else { 0.0 };
        self.cover(&lie).lit(light - SHORELINE_DARKNESS * shoreline)
    }

    /// The colour of a sample with no light on it.
    pub(super) fn plain(&self, index: [usize; 2]) -> Color {
        if self.heights[index].is_nan() { NO_DATA } else { self.cover(&self.lie(index)) }
    }

    fn cover(&self, &Lie { height, slope, shelter, north, .. }: &Lie) -> Color {
        /// Green climbs the valleys, by this share of the way to the snow line.
        const SHELTER_GREENING: f32 = 0.13;
        const BEACH_TOP: f32 = 0.006;
        /// The shown slopes at which rock begins to break through, and is all there is.
        const CLIFFS: [f32; 2] = [0.9, 2.6];
        /// Snow comes lower in gullies and on north faces, and slides off steep ground.
        const SNOW_DRIFT: f32 = 0.07;
        const SNOW_EDGE: [f32; 2] = [0.93, 1.02];
        if height <= self.sea_level {
            return SEA.at((self.sea_level - height) * self.per_rise);
        }
        let altitude = (height - self.base) * self.per_rise;
        let mut color = COVER.at(altitude - SHELTER_GREENING * shelter);
        if self.base == self.sea_level {
            color = BEACH.mix(color, altitude / BEACH_TOP);
        }
        let cold = altitude + SNOW_DRIFT * (shelter - north.clamp(-1.0, 1.0) / 2.0 - slope / 3.0);
        color.mix(ROCK, share(slope, CLIFFS)).mix(SNOW, share(cold, SNOW_EDGE))
    }

    fn lie(&self, [y, x]: [usize; 2]) -> Lie {
        let height = self.heights[[y, x]];
        let rise = |east: isize, north: isize| {
            let other =
                self.heights.get([y.wrapping_add_signed(north), x.wrapping_add_signed(east)]);
            other.map(|other| other - height).filter(|rise| !rise.is_nan())
        };
        let across = |east: isize, north: isize| match (rise(east, north), rise(-east, -north)) {
            (Some(ahead), Some(behind)) => (ahead - behind) / 2.0,
            (ahead, behind) => ahead.unwrap_or(0.0) - behind.unwrap_or(0.0),
        };
        let [east, north] = [across(1, 0) * self.steepening[0], across(0, 1) * self.steepening[1]];
        // Both sides of a line must be known, or an even slope would look hollow at an edge.
        let mut hollowness = 0.0;
        for reach in REACHES {
            let slant = (reach * 7 + 5) / 10;
            for [east, north] in [[reach, 0], [0, reach], [slant, slant], [slant, -slant]] {
                let sides = rise(east, north).zip(rise(-east, -north));
                hollowness += sides.map_or(0.0, |(ahead, behind)| ahead + behind) / reach as f32;
            }
        }
        let hollowness = hollowness * self.steepening[0] / 5.0;
        let shelter = hollowness / (1.0 + hollowness * hollowness).sqrt();
        Lie { height, east, north, slope: (east * east + north * north).sqrt(), shelter }
    }
}

/// How far `value` is from `low` to `high`, from 0 to 1.
fn share(value: f32, [low, high]: [f32; 2]) -> f32 {
    ((value - low) / (high - low)).clamp(0.0, 1.0)
}
