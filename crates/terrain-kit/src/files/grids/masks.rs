//! Grey masks for painting a terrain by its slope, and by what water has done to it.

use ndarray::{Array2, ArrayView2};
use terrain_core::{SettingError, math};

use super::tiles::{Entry, Greys, Tile, north_first};
use crate::Error;
use crate::data::ground::{Ground, Wear, WearScale, bands};
use crate::disk::Files;
use crate::formats::EncodeGrid;
use crate::options::MASKS;
use crate::traits::Target;

/// Ground as steep as this, in degrees, is white. Little is steeper, and soil lies on none of it.
const STEEPEST: f64 = 60.0;
/// Sediment is white from this many times its mean thickness, which is about the thickest tenth.
const THICKEST: f64 = 2.5;

/// Writes the mask that the layer names, or else each one with its name in the file's.
pub(super) fn write(
    ground: &Ground<'_>,
    tiles: &[Tile],
    encode: EncodeGrid<u8>,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Vec<Entry>, Error> {
    let layer = target.options.layer.as_deref().unwrap_or_default();
    let is_one = MASKS.contains(&layer);
    let linear = |mask, white| Greys { mask, black: 0.0, white, logarithmic: false };
    let mut masks = vec![linear("slope", STEEPEST)];
    if layer != "slope" {
        let scale = ground.extras.wear_scale.map_or_else(|| survey(ground, layer), Ok)?;
        let [black, white] = scale.flow;
        masks.push(Greys { mask: "flow", black, white, logarithmic: true });
        masks.extend([linear("sediment", scale.sediment), linear("water", 1.0)]);
    }
    let mut entries = Vec::new();
    for &tile in tiles {
        for &greys in masks.iter().filter(|it| !is_one || it.mask == layer) {
            let (pixels, path) =
                (greys.paint(ground, tile)?, tile.path(target, (!is_one).then_some(greys.mask)));
            files.add(&path, &|sink| encode(north_first(pixels.view()), target.recipe, sink))?;
            entries.push(Entry { greys: Some(greys), ..Entry::new(&path, tile) });
        }
    }
    Ok(entries)
}

fn wear(
    ground: &Ground<'_>,
    at: [u32; 2],
    size: [u32; 2],
    layer: &str,
) -> Result<Array2<Wear>, Error> {
    let allowed = "height, biomes or slope, as the map is not eroded";
    let read = ground.extras.wear.as_ref();
    read.ok_or_else(|| SettingError::new("layer", layer, allowed))?(at, size)
}

/// The scale that suits the areas drained in this window, and its sediment where there is any.
fn survey(ground: &Ground<'_>, layer: &str) -> Result<WearScale, Error> {
    let (mut least, mut most, mut sum, mut count) = (f32::MAX, f32::MIN_POSITIVE, 0.0, 0.0_f64);
    for (corner, size) in bands([0; 2], ground.window.size()) {
        for &Wear { flow, sediment, .. } in &wear(ground, corner, size, layer)? {
            if flow > 0.0 {
                (least, most) = (least.min(flow), most.max(flow));
            }
            if sediment > 0.0 {
                (sum, count) = (sum + f64::from(sediment), count + 1.0);
            }
        }
    }
    let flow = [least.min(most), most].map(f64::from);
    Ok(WearScale { flow, sediment: THICKEST * (sum / count.max(1.0)) })
}

impl Greys {
    fn paint(self, ground: &Ground<'_>, tile: Tile) -> Result<Array2<u8>, Error> {
        let mut pixels = Vec::new();
        pixels
            .try_reserve_exact(tile.width as usize * tile.height as usize)
            .map_err(std::io::Error::from)?;
        let scaled = |value: f64| if self.logarithmic { math::ln(value) } else { value };
        let [black, white] = [self.black, self.white].map(scaled);
        // The cast takes all beyond the ends to them, and the NaN of an empty range to black.
        let grey = |value: f64| ((scaled(value) - black) / (white - black) * 255.0 + 0.5) as u8;
        for (corner, size) in bands(tile.corner(), tile.size()) {
            let worn = |value: fn(Wear) -> f32| {
                wear(ground, corner, size, self.mask).map(|it| it.mapv(value))
            };
            let values = match self.mask {
                "flow" => worn(|it| it.flow),
                "sediment" => worn(|it| it.sediment),
                "water" => worn(|it| f32::from(it.water > 0.0)),
                _ => slopes(ground, corner, size),
            };
            pixels.extend(values?.iter().map(|&value| grey(value.into())));
        }
        let shape = (tile.height as usize, tile.width as usize);
        Ok(Array2::from_shape_vec(shape, pixels).expect("the bands make up the tile"))
    }
}

/// The slope in degrees of each sample of a part, from the samples on each side of it.
fn slopes(ground: &Ground<'_>, at: [u32; 2], size: [u32; 2]) -> Result<Array2<f32>, Error> {
    let (whole, step) = (ground.window.size(), ground.window.step());
    let first = at.map(|index| index.saturating_sub(1));
    let padded = [0, 1].map(|axis| (at[axis] + size[axis] + 1).min(whole[axis]) - first[axis]);
    let (heights, [left, below]) = match ground.part_and_margin(at, size, 1, |it| it.height)? {
        Some(heights) => (heights, [1; 2]),
        None => {
            let offset = [0, 1].map(|axis| (at[axis] - first[axis]) as usize);
            (ground.part(first, padded, |sample| sample.height)?, offset)
        }
    };
    Ok(Array2::from_shape_fn((size[1] as usize, size[0] as usize), |(y, x)| {
        let index = [y + below, x + left];
        let [east, north] = [0, 1].map(|axis| rise(heights.view(), index, 1 - axis) / step[axis]);
        (math::atan2((east * east + north * north).sqrt(), 1.0) * 180.0 / std::f64::consts::PI)
            as f32
    }))
}

/// The rise for each step along an axis of the array. Beside an edge or a hole it is one-sided.
fn rise(heights: ArrayView2<'_, f32>, index: [usize; 2], axis: usize) -> f64 {
    let [behind, ahead] = [-1, 1].map(|step| {
        let mut next = index;
        next[axis] = next[axis].wrapping_add_signed(step);
        heights.get(next).map(|&it| f64::from(it - heights[index])).filter(|it| !it.is_nan())
    });
    let sides = usize::from(behind.is_some()) + usize::from(ahead.is_some());
    (ahead.unwrap_or(0.0) - behind.unwrap_or(0.0)) / sides.max(1) as f64
}
