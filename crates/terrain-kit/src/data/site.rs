//! What the kinds share in handing their land to a battle map.

use ndarray::{Array2, ArrayView2, s};
use terrain_core::{SettingError, Window};
use terrain_hex::{Ground, Line};

use super::land::Land;

/// A stream that drains fewer square metres is dry for most of the year.
const LEAST_STREAM_AREA: f64 = 3e5;
/// A river's width in metres is about this times the root of the square metres that it drains.
const WIDTH_PER_ROOT_AREA: f64 = 0.0025;
/// Ground that lies just at the level of the sea is under this much water.
const SHALLOWEST: f32 = 0.1;

/// `at`, if all within `reach` of it lies between two corners.
pub(crate) fn within(
    at: [f64; 2],
    reach: [f64; 2],
    [min, max]: [[f64; 2]; 2],
) -> Result<[f64; 2], SettingError> {
    let [west, south] = [0, 1].map(|axis| min[axis] + reach[axis]);
    let [east, north] = [0, 1].map(|axis| max[axis] - reach[axis]);
    if west > east || south > north {
        let [width, height] = [0, 1].map(|axis| max[axis] - min[axis]);
        let size = format!("{:.0} by {:.0} on the land", 2.0 * reach[0], 2.0 * reach[1]);
        let allowed = format!(
            "within its {width:.0} by {height:.0}: take fewer hexes, or a smaller hex_width"
        );
        return Err(SettingError::new("the battle map", size, allowed));
    }
    if (west..=east).contains(&at[0]) && (south..=north).contains(&at[1]) {
        return Ok(at);
    }
    let ([west, south], [east, north]) =
        ([west, south].map(f64::ceil), [east, north].map(f64::floor));
    let allowed =
        format!("from {west},{south} to {east},{north} for the battle map to fit on the land");
    Err(SettingError::new("at", format!("{},{}", at[0], at[1]), allowed))
}

/// The south-west and north-east samples of a window.
pub(crate) fn corners(window: &Window<2>) -> [[f64; 2]; 2] {
    [window.point([0; 2]), window.point(window.size().map(|side| side.saturating_sub(1)))]
}

/// `window`, or the part of `own` that covers it if that is coarser. Samples that were merely
/// repeated would make a slope into stairs.
pub(crate) fn no_finer_than(own: &Window<2>, window: &Window<2>) -> Window<2> {
    if own.step()[0] <= window.step()[0] {
        return *window;
    }
    let index =
        |point: [f64; 2], axis: usize| (point[axis] - own.point([0; 2])[axis]) / own.step()[axis];
    let [min, max] = corners(window);
    let first = [0, 1].map(|axis| index(min, axis).floor());
    own.part(
        first.map(|it| it as i64),
        [0, 1].map(|axis| (index(max, axis).ceil() - first[axis]) as u32 + 1),
    )
}

/// The stretches of a line that may touch `window`, so that a recipe need not hold the rest.
pub(crate) fn lines_in(window: &Window<2>, points: &[[f64; 2]], width: f64) -> Vec<Line> {
    let [min, max] = corners(window);
    let is_near = |a: &[f64; 2], b: &[f64; 2]| {
        (0..2).all(|axis| a[axis].max(b[axis]) >= min[axis] && a[axis].min(b[axis]) <= max[axis])
    };
    points
        .chunk_by(is_near)
        .filter(|run| run.len() > 1)
        .map(|run| Line::new(run.into(), width))
        .collect()
}

/// The part of `land` in `window`, with the rivers and lakes that its picture shows. Its samples are
/// `cell` metres apart, starting from 0,0, and are averaged if the window's are sparser.
pub(crate) fn ground_of(land: Land<'_>, cell: [f64; 2], window: &Window<2>) -> Ground {
    let (rows, columns) = land.heights.dim();
    let blocks = Blocks::under(window, [columns as u32, rows as u32], cell);
    let (heights, [left, bottom]) = (blocks.part_of(land.heights), blocks.first);
    let (waters, mut water) =
        (land.waters(), sea_depths(heights, land.config.sea_level, land.metres));
    for (lake, &[y, x]) in
        waters.lakes.iter().flat_map(|lake| lake.cells.iter().map(move |at| (lake, at)))
    {
        if let Some(depth) = water.get_mut([y.wrapping_sub(bottom), x.wrapping_sub(left)]) {
            *depth = (lake.level - land.heights[[y, x]]) * land.metres;
        }
    }
    let mut ground = blocks.ground(heights, water.view(), land.metres);
    let scale = cell[0] * cell[1] / (land.config.cell[0] * land.config.cell[1]);
    for river in waters.rivers.iter().filter(|it| f64::from(it.area) * scale >= LEAST_STREAM_AREA) {
        let place = |&[y, x]: &[usize; 2]| [x as f64 * cell[0], y as f64 * cell[1]].map(f64::round);
        let width = (WIDTH_PER_ROOT_AREA * (f64::from(river.area) * scale).sqrt()).round();
        let points = Vec::from_iter(river.cells.iter().map(place));
        ground.rivers.extend(lines_in(window, &points, width));
    }
    ground
}

/// The depth of the `sea` over each of `heights`, of which 1 is so many `metres`.
pub(crate) fn sea_depths(
    heights: ArrayView2<'_, f32>,
    sea: Option<f32>,
    metres: f32,
) -> Array2<f32> {
    heights.mapv(|height| match sea {
        Some(sea) if height == sea => SHALLOWEST,
        Some(sea) if height < sea => (sea - height) * metres,
        _ => 0.0,
    })
}

/// The samples of a grid that lie under a window, in blocks no larger than the window's step.
pub(crate) struct Blocks {
    /// The column and the row of the south-west sample.
    pub first: [usize; 2],
    /// The columns and rows of samples.
    pub samples: [usize; 2],
    /// Those of one block.
    stride: [usize; 2],
    cell: [f64; 2],
}

impl Blocks {
    /// For a grid of `size`, whose samples are `cell` metres apart, starting from 0,0.
    pub(crate) fn under(window: &Window<2>, size: [u32; 2], cell: [f64; 2]) -> Self {
        let [min, max] = corners(window);
        let [(left, columns, across), (bottom, rows, up)] = [0, 1].map(|axis| {
            let count = size[axis] as usize;
            let stride = ((window.step()[axis] / cell[axis]) as usize).clamp(1, count);
            // Blocks are counted from the map's corner, so that every window has the same ones.
            let (block, last) = (cell[axis] * stride as f64, count.div_ceil(stride) - 1);
            let first = ((min[axis] / block - 1.0) as usize).min(last);
            let end = ((max[axis] / block + 1.0) as usize).clamp(first, last) + 1;
            (first * stride, count.min(end * stride) - first * stride, stride)
        });
        Self { first: [left, bottom], samples: [columns, rows], stride: [across, up], cell }
    }

    /// Those samples of the whole `grid`.
    pub(crate) fn part_of<'a>(&self, grid: ArrayView2<'a, f32>) -> ArrayView2<'a, f32> {
        let ([left, bottom], [columns, rows]) = (self.first, self.samples);
        grid.slice_move(s![bottom..bottom + rows, left..left + columns])
    }

    /// The mean of each block of those samples, over its water or its land, whichever is more.
    pub(crate) fn ground(
        &self,
        heights: ArrayView2<'_, f32>,
        water: ArrayView2<'_, f32>,
        metres: f32,
    ) -> Ground {
        let Self { first, samples, stride: stride @ [across, up], cell } = *self;
        let [width, height] = [0, 1].map(|axis| samples[axis].div_ceil(stride[axis]));
        let blocks = (0..height).flat_map(|y| (0..width).map(move |x| [y * up, x * across]));
        let mean = |[y, x]: [usize; 2]| {
            let block = s![y..heights.nrows().min(y + up), x..heights.ncols().min(x + across)];
            let (heights, water) = (heights.slice(block), water.slice(block));
            let is_wet = 2 * water.iter().filter(|&&depth| depth > 0.0).count() > water.len();
            let alike = heights
                .iter()
                .zip(&water)
                .filter(|&(it, &depth)| !it.is_nan() && (depth > 0.0) == is_wet);
            let add = |[a, b, count]: [f64; 3], (&it, &depth): (&f32, &f32)| {
                [a + f64::from(it), b + f64::from(depth), count + 1.0]
            };
            let [height, depth, count] = alike.fold([0.0; 3], add);
            ((height / count) as f32 * metres, (depth / count.max(1.0)) as f32)
        };
        let (heights, water): (Vec<f32>, Vec<f32>) = blocks.map(mean).unzip();

        let origin =
            [0, 1].map(|axis| (first[axis] as f64 + (stride[axis] - 1) as f64 / 2.0) * cell[axis]);
        let window = Window::new(origin, [width as u32, height as u32])
            .with_steps([across as f64 * cell[0], up as f64 * cell[1]]);
        let mut ground = Ground::new(window, heights);
        ground.water = water;
        ground
    }
}
