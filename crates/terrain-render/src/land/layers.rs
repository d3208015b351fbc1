//! What the pictures work out from the samples: surfaces, shores, slopes and blurs.

use std::ops::{Add, Mul};

use ndarray::{Array2, Zip};
use terrain_land::{Biome, Samples};

use crate::scene::{Point, point};

/// The height of the ground, or of the water over it.
pub(super) fn surface(samples: &Samples) -> Array2<f32> {
    &samples.height + &samples.water
}

/// Rain as a share of what could evaporate: 0.2 at the edge of a desert, and 1 in a green land.
#[inline]
pub(super) fn moisture(rainfall: f32, temperature: f32) -> f32 {
    rainfall / (0.3 + 0.045 * temperature.max(0.0))
}

/// The depth that [`still_water`] gives where there is none beside a sample.
const INLAND: f32 = -20.0;

/// The depth of the sea or a lake, and beside one the height of the bank as a negative depth. The
/// shore is where it passes 0. Rivers count as land, as most are narrower than a sample.
pub(super) fn still_water(samples: &Samples) -> Array2<f32> {
    const LEAST: f32 = 1e-3;
    let Samples { height, water, biome, .. } = samples;
    let is_still = |biome: Biome| matches!(biome, Biome::Sea | Biome::Lake);
    let mut depths = Zip::from(water)
        .and(biome)
        .map_collect(|&water, &biome| if is_still(biome) { water.max(LEAST) } else { INLAND });
    for y in 1..biome.nrows() {
        let columns = biome.row(y - 1).into_iter().zip(biome.row(y));
        let wet_counts =
            Vec::from_iter(columns.map(|(&a, &b)| u8::from(is_still(a)) + u8::from(is_still(b))));
        for (x, _) in
            (1..).zip(wet_counts.windows(2)).filter(|(_, it)| (1..4).contains(&(it[0] + it[1])))
        {
            let cell = [[y - 1, x - 1], [y - 1, x], [y, x - 1], [y, x]];
            let Some(&wet) = cell.iter().find(|&&at| is_still(biome[at])) else { continue };
            for dry in cell.into_iter().filter(|&at| !is_still(biome[at])) {
                depths[dry] = (height[wet] + water[wet] - height[dry]).clamp(0.99 * INLAND, -LEAST);
            }
        }
    }
    depths
}

/// The share of the pixel at `[y, x]` in which `depths` are above 0.
#[inline]
pub(super) fn wet_share(depths: &Array2<f32>, [y, x]: [usize; 2]) -> f32 {
    let here = depths[[y, x]];
    if here == INLAND {
        return 0.0;
    }
    // One over the distance to the shore, along an axis.
    let nearness = |sides: [[usize; 2]; 2]| {
        let across =
            sides.into_iter().filter_map(|at| depths.get(at)).filter(|&&it| it * here < 0.0);
        across.fold(0.0, |most: f32, there| most.max(1.0 - there / here))
    };
    let east = nearness([[y, x.wrapping_sub(1)], [y, x + 1]]);
    let north = nearness([[y.wrapping_sub(1), x], [y + 1, x]]);
    0.5 + (1.0 / point(east, north).length().max(2.0)).copysign(here)
}

/// Rise over run to the east and the north, for `heights` that lie `step` apart.
pub(super) fn slopes(heights: &Array2<f32>, step: f32) -> Array2<Point> {
    let (rows, columns) = heights.dim();
    let heights = heights.as_standard_layout();
    let row = |y: usize| &heights.as_slice().expect("it is in row order")[y * columns..][..columns];
    let around = |at: usize, count: usize| {
        let (before, after) = (at.saturating_sub(1), (at + 1).min(count - 1));
        (before, after, if after - before == 2 { 0.5 / step } else { 1.0 / step })
    };
    let mut slopes = Vec::with_capacity(rows * columns);
    for y in 0..rows {
        let (south, north, per_row) = around(y, rows);
        let (south, here, north) = (row(south), row(y), row(north));
        slopes.extend((0..columns).map(|x| {
            let (west, east, per_column) = around(x, columns);
            point((here[east] - here[west]) * per_column, (north[x] - south[x]) * per_row)
        }));
    }
    Array2::from_shape_vec((rows, columns), slopes).expect("each height has a slope")
}

/// `grid` after a pass of the weights 1, 2, 1 at each of `strides`, along both axes. Strides that
/// double make a wide, smooth blur in few passes: the "à trous" scheme of Holschneider (1989).
pub(super) fn blurred<T>(grid: &Array2<T>, strides: &[usize]) -> Array2<T>
where
    T: Copy + Add<Output = T> + Mul<f32, Output = T>,
{
    let (rows, columns) = grid.dim();
    let mut values = Vec::from_iter(grid.iter().copied());
    let mut spare = values.clone();
    let tent = |before: T, here: T, after: T| (before + after) * 0.25 + here * 0.5;
    for &stride in strides {
        let around =
            |at: usize, count: usize| [at.saturating_sub(stride), (at + stride).min(count - 1)];
        for (y, out) in spare.chunks_exact_mut(columns).enumerate() {
            let row = |y: usize| &values[y * columns..][..columns];
            let [south, north] = around(y, rows).map(row);
            for (((out, &south), &here), &north) in out.iter_mut().zip(south).zip(row(y)).zip(north)
            {
                *out = tent(south, here, north);
            }
        }
        for (out, row) in values.chunks_exact_mut(columns).zip(spare.chunks_exact(columns)) {
            for (x, out) in out.iter_mut().enumerate() {
                let [west, east] = around(x, columns);
                *out = tent(row[west], row[x], row[east]);
            }
        }
    }
    Array2::from_shape_vec((rows, columns), values).expect("a blur keeps the length")
}
