//! Rasters in a PDF file.

use std::ops::Range;

use pdf_writer::types::Predictor;
use pdf_writer::{Filter, Ref};

use super::{Document, deflated};
use crate::scene::Raster;

const COLORS: Range<usize> = 0..3;
const OPACITY: Range<usize> = 3..4;

/// Stores `raster` without loss.
pub(super) fn add(document: &mut Document, raster: &Raster) -> Ref {
    let is_opaque = raster.pixels().iter().all(|pixel| pixel[3] == u8::MAX);
    let mask = (!is_opaque).then(|| add_channels(document, raster, OPACITY, None));
    add_channels(document, raster, COLORS, mask)
}

fn add_channels(
    document: &mut Document,
    raster: &Raster,
    channels: Range<usize>,
    mask: Option<Ref>,
) -> Ref {
    /// PNG's code for a row in which each byte is told as its change from the pixel before.
    const SUB_FILTER: u8 = 1;
    let [width, height] = raster.size().map(|side| side as i32);
    let mut bytes = Vec::with_capacity(raster.pixels().len() * channels.len() + height as usize);
    for row in raster.pixels().chunks_exact(width as usize) {
        bytes.push(SUB_FILTER);
        for (pixel, before) in row.iter().zip([&[0; 4]].into_iter().chain(row)) {
            bytes.extend(channels.clone().map(|index| pixel[index].wrapping_sub(before[index])));
        }
    }
    let (id, bytes) = (document.next_id(), deflated(&bytes));
    let mut image = document.pdf.image_xobject(id, &bytes);
    image.width(width).height(height).bits_per_component(8).filter(Filter::FlateDecode);
    image.decode_parms().predictor(Predictor::PngSub).colors(channels.len() as i32).columns(width);
    match channels == COLORS {
        true => image.color_space().device_rgb(),
        false => image.color_space().device_gray(),
    }
    if let Some(mask) = mask {
        image.s_mask(mask);
    }
    id
}
