//! A height field as a shaded relief map.

use ndarray::{ArrayView1, ArrayView2};
use terrain_core::limits::MAX_WINDOW_SIDE;

use crate::mesh::{self, Grid, Mesh};
use crate::scene::{Color, Layer, Point, Projection, Ramp, Raster, Scene};
use crate::{Options, Picture, RenderError};

/// Colours by height. Fractal noise seldom passes ±0.6, so most of the change lies within that.
const TINTS: Ramp = Ramp(&[
    (-1.0, 0x0f2748),
    (-0.5, 0x1b4571),
    (-0.22, 0x2b6c9b),
    (-0.07, 0x4a9bbd),
    (-0.015, 0x7fc6cf),
    (-0.001, 0xb4e0d8),
    (0.0, 0xdcd6a4),
    (0.012, 0x9dbd76),
    (0.06, 0x6fa05e),
    (0.14, 0x93b068),
    (0.22, 0xc6c283),
    (0.3, 0xc4a470),
    (0.38, 0xa08064),
    (0.46, 0x9c9087),
    (0.54, 0xe6e6e6),
    (1.0, 0xffffff),
]);
/// Entries of the colour table for each unit of height.
const TINT_STEPS: usize = 2048;
/// The height whose colour the surface of the sea has in a mesh, and how much of the bed that hides.
const SEA_TINT: f32 = -0.15;
const SEA_OPACITY: f32 = 0.45;

/// Draws heights in `[-1, 1]` as sea and land, lit from the north-west, one pixel to a sample.
///
/// Row 0 is the lowest y, so it is drawn at the bottom. The shore lies at 0, and heights beyond
/// the range count as its ends. A pixel depends only on its sample and the four next to it, never
/// on the field's extremes, so pictures of neighbouring windows match. There is no margin: the
/// title and caption go only into the file's metadata.
///
/// # Errors
/// If the array is empty, has more than 16,385 samples on a side, or holds NaN or an infinity.
pub fn height_field(
    heights: ArrayView2<'_, f32>,
    options: &Options,
) -> Result<Picture, RenderError> {
    let size = check(heights)?;
    let tints: Vec<_> =
        (0..=2 * TINT_STEPS).map(|step| TINTS.at(step as f32 / TINT_STEPS as f32 - 1.0)).collect();
    let last_row = heights.nrows() - 1;
    let mut raster = Raster::new(size);
    for (pixels, row) in raster.rows_mut().zip((0..=last_row).rev()) {
        let (north, south) = ((row + 1).min(last_row), row.saturating_sub(1));
        let rows = [north, row, south].map(|row| padded(heights.row(row)));
        shade_row(pixels, &rows, 1.0 / (north - south).max(1) as f32, &tints);
    }
    let mut layer = Layer::default();
    layer.image(raster, Point::ZERO);
    let projection = Projection::north_up([-0.5, f64::from(size[1]) - 0.5], 1.0).joining_up();
    Ok(Picture::new(Scene { size, background: Color::WHITE, layer }, options).projected(projection))
}

/// Makes ground in the colours of [`height_field`], and a sea at 0.
///
/// Samples are 1 apart, the first is at the origin, and a height of 1 is `relief` high.
///
/// # Errors
/// As for [`height_field`], and if a side is under 2 or there are too many samples for one mesh.
pub fn height_field_meshes(
    heights: ArrayView2<'_, f32>,
    relief: f32,
) -> Result<Vec<Mesh>, RenderError> {
    let (rows, columns) = heights.dim();
    let grid = Grid::new([columns, rows], [0.0, 1.0 - rows as f64], [1.0; 2])?;
    check(heights)?;
    let height = |[column, row]: [usize; 2]| heights[[rows - 1 - row, column]];
    let land = grid.ground(|at| height(at) * relief, |at| TINTS.at(height(at)));
    let sea = grid.water(&land, 0.0, TINTS.at(SEA_TINT).alpha(SEA_OPACITY));
    Ok(mesh::finish([land, sea]))
}

/// The colour that [`height_field`] gives a height in `[-1, 1]` before it is shaded, as red, green,
/// blue and opacity in sRGB.
pub fn height_color(height: f32) -> [u8; 4] {
    TINTS.at(height).0
}

/// The width and height of a field that can be drawn.
fn check(heights: ArrayView2<'_, f32>) -> Result<[u32; 2], RenderError> {
    let (height, width) = heights.dim();
    if heights.is_empty() {
        return Err(RenderError::Empty);
    }
    if width.max(height) > MAX_WINDOW_SIDE as usize {
        return Err(RenderError::TooLarge { width, height });
    }
    for (row, values) in heights.rows().into_iter().enumerate() {
        if let Some(column) = values.iter().position(|value| !value.is_finite()) {
            return Err(RenderError::NotFinite { row, column });
        }
    }
    Ok([width as u32, height as u32])
}

/// A row within the range, with its slope carried on for one more sample at each end.
fn padded(row: ArrayView1<'_, f32>) -> Vec<f32> {
    let width = row.len();
    let mut padded = vec![0.0; width + 2];
    ndarray::aview_mut1(&mut padded[1..=width])
        .zip_mut_with(&row, |slot, height| *slot = height.clamp(-1.0, 1.0));
    padded[0] = 2.0 * padded[1] - padded[2.min(width)];
    padded[width + 1] = 2.0 * padded[width] - padded[(width - 1).max(1)];
    padded
}

/// Paints the middle of three padded `rows`. `per_row` is 1 over the rows between the outer two.
fn shade_row(pixels: &mut [[u8; 4]], rows: &[Vec<f32>; 3], per_row: f32, tints: &[Color]) {
    let [north, middle, south] = rows;
    let samples = middle.windows(3).zip(&north[1..]).zip(&south[1..]);
    // Kept apart from the table look-ups below, so that the square roots run on vectors.
    let lights: Vec<f32> = samples
        .map(|((across, north), south)| {
            light(across[1], (across[2] - across[0]) / 2.0, (north - south) * per_row)
        })
        .collect();
    for ((pixel, height), light) in pixels.iter_mut().zip(&middle[1..]).zip(lights) {
        *pixel = tints[((height + 1.0) * TINT_STEPS as f32) as usize].lit(light).0;
    }
}

/// How much to lighten a sample, given its height and its rise per sample to east and north.
#[inline]
fn light(height: f32, east: f32, north: f32) -> f32 {
    const SEA_CONTRAST: f32 = 0.14;
    const COAST_CONTRAST: f32 = 0.4;
    const CONTRAST_PER_HEIGHT: f32 = 1.7;
    /// Above this, contrast grows no more.
    const MOUNTAIN_HEIGHT: f32 = 0.4;
    const SHORELINE_DARKNESS: f32 = 0.5;
    let slope = (east * east + north * north).sqrt();
    // Lowlands stay calm and mountains stand out, as in a hand-shaded atlas.
    let on_land = COAST_CONTRAST + CONTRAST_PER_HEIGHT * height.min(MOUNTAIN_HEIGHT);
    let contrast = if height < 0.0 { SEA_CONTRAST } else { on_land };
    // Height over slope is the distance to the shore in pixels, which gives an even, smooth line.
    // The tiny terms keep level ground at height 0 from dividing zero by zero.
    let shoreline = (1.0 - (height.abs() + 1e-9) / (slope + 1e-12)).max(0.0);
    contrast * hillshade(east, north, slope) - SHORELINE_DARKNESS * shoreline
}

/// How much brighter than level ground a slope is.
///
/// The ground distance between samples is unknown, so the slope is replaced by its square root.
/// One fixed scale then shows both broad swells and fine crags.
#[inline]
fn hillshade(east: f32, north: f32, slope: f32) -> f32 {
    const EXAGGERATION: f32 = 7.0;
    /// Slopes gentler than this fade out, so that flat ground is not mottled.
    const GENTLE: f32 = 4e-4;
    const SUN: [f32; 3] = [-0.5, 0.5, std::f32::consts::FRAC_1_SQRT_2];
    let scale = EXAGGERATION / (slope + GENTLE).sqrt();
    let [east, north] = [east * scale, north * scale];
    let facing = SUN[2] - east * SUN[0] - north * SUN[1];
    facing / (1.0 + east * east + north * north).sqrt() - SUN[2]
}
