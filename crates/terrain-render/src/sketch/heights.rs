//! A picture as a height map: all above one grey is land, and the brightest is the highest.

use terrain_core::SettingError;
use terrain_island::Sketch;

use super::decode::{Image, luma};
use super::grid::{Grid, quantile};
use super::{Reading, SketchGuess};

/// The brightness of the lowest land in a sketch.
const SHORE: f64 = 64.0;
/// Where the sea bed is uneven, this share of the border is taken to be under water.
const WET_BORDER: f32 = 0.9;
/// The share of the border that one grey must fill to be the sea's surface.
const LEVEL_BORDER: f32 = 0.25;

/// The land above the grey of the border.
pub(super) fn above_border(image: &Image) -> Result<Reading, SettingError> {
    let ([width, height], mut border) = (image.size(), Vec::new());
    image.for_each(|[x, y], pixel| {
        if x == 0 || y == 0 || x + 1 == width || y + 1 == height {
            border.push(height_of(image, pixel));
        }
    });
    border.sort_unstable();
    let commonest = border.chunk_by(u32::eq).max_by_key(|run| run.len()).unwrap_or_default();
    let level = match commonest.first() {
        Some(&level) if commonest.len() as f32 >= LEVEL_BORDER * border.len() as f32 => level,
        _ => quantile(border.iter().copied(), WET_BORDER),
    };
    let sketch = above(image, level.into())?;
    let description =
        format!("took it for a height map, with the sea at its border's grey of {level}");
    Ok((sketch, Some(SketchGuess { description, is_sea_level: true })))
}

/// The land above `sea_level`, which is in the file's own numbers.
pub(super) fn above(image: &Image, sea_level: f64) -> Result<Sketch, SettingError> {
    SettingError::check("sea_level", sea_level, 0.0..=f64::from(image.white()))?;
    let size = image.size();
    let side = size[0].max(size[1]).div_ceil(Sketch::MAX_SIDE as usize);
    let mut blocks = Grid::filled(size.map(|length| length.div_ceil(side)), Block::default());
    let mut summit = 0;
    image.for_each(|place, pixel| {
        let (block, height) =
            (blocks.at_mut(place.map(|index| index / side)), height_of(image, pixel));
        summit = summit.max(height);
        block.pixels += 1;
        if f64::from(height) > sea_level {
            block.land += 1;
            block.sum += u64::from(height);
        }
    });

    // The coast goes by the count of pixels, since a mean height would drown low shores.
    let rises = blocks.map(|Block { pixels, land, sum }| {
        (2 * land >= pixels).then(|| sum as f64 / f64::from(land) - sea_level)
    });
    let highest = rises.cells.iter().flatten().copied().fold(0.0, f64::max);
    let brightness = |rise: f64| (SHORE + (255.0 - SHORE) * rise / highest) as u8;
    let pixels = rises.map(|rise| rise.map_or(0, brightness));
    Sketch::from_brightness(pixels.size.map(|side| side as u32), &pixels.cells).map_err(|_| {
        let allowed = format!("low enough to leave some land, whose highest grey is {summit}");
        SettingError::new("sea_level", sea_level, allowed)
    })
}

/// The pixels that make one of the sketch.
#[derive(Clone, Copy, Default)]
struct Block {
    pixels: u32,
    /// How many are above the sea, and the sum of their heights.
    land: u32,
    sum: u64,
}

/// A pixel's grey. One that is mostly transparent has no data, and is sea.
fn height_of(image: &Image, pixel: [u32; 4]) -> u32 {
    if pixel[3] > image.white() / 2 { luma(pixel) } else { 0 }
}
