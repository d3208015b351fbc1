//! The pixels of a TIFF file, decoded one strip or tile at a time.

use ndarray::s;
use terrain_core::limits::MAX_WINDOW_SIDE;
use tiff::decoder::{ChunkType, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

use super::tags::Band;
use super::{Decoder, unreadable};
use crate::FormatError;
use crate::dem::options::Size;
use crate::dem::picture::grey;
use crate::dem::{Guess, HeightMap};

const MAX_BANDS: u16 = 16;
/// Any strip or tile may take this much decoded. A larger one must be no larger than its picture.
const USUAL_CHUNK_BYTES: usize = 64 << 20;
/// The value of `PlanarConfiguration` for bands that are stored one after another.
const SEPARATE_PLANES: u16 = 2;
/// The values of `ExtraSamples` that mean alpha.
const ALPHA: [u16; 2] = [1, 2];

/// The heights of the first band, with the rows in the file's order.
pub(super) fn read(
    mut decoder: Decoder<'_>,
    size: Size,
    band: &Band,
) -> Result<HeightMap, FormatError> {
    let pixel = Pixel::of(&mut decoder)?;
    let file_bytes = decoder.inner().get_ref().len();
    let mut limits = Limits::default();
    limits.decoding_buffer_size =
        USUAL_CHUNK_BYTES.max(size.samples().saturating_mul(size_of::<f64>()));
    limits.intermediate_buffer_size = file_bytes;
    let mut decoder = decoder.with_limits(limits);

    let is_tiled = decoder.get_chunk_type() == ChunkType::Tile;
    let lengths = if is_tiled { Tag::TileByteCounts } else { Tag::StripByteCounts };
    let lengths = decoder.get_tag_u64_vec(lengths).map_err(unreadable)?;
    let (chunk_width, chunk_height) = decoder.chunk_dimensions();
    if chunk_width > 2 * MAX_WINDOW_SIDE || is_tiled && chunk_height > 2 * MAX_WINDOW_SIDE {
        return Err(unreadable(TiffError::LimitsExceeded));
    }
    let [chunk_width, chunk_height] = [chunk_width, chunk_height].map(|side| side as usize);
    let corners = (0..size.height)
        .step_by(chunk_height)
        .flat_map(|y| (0..size.width).step_by(chunk_width).map(move |x| (x, y)));

    let mut map = HeightMap::from_rows(size, size.blank()?);
    for ((index, (x, y)), length) in (0..).zip(corners).zip(lengths) {
        let (columns, rows) = (chunk_width.min(size.width - x), chunk_height.min(size.height - y));
        let mut part = map.heights.slice_mut(s![y..y + rows, x..x + columns]);
        // GDAL leaves out a tile that has no data, or that is all zero if no value means that.
        if length == 0 {
            part.fill(if band.no_data.is_some() { f32::NAN } else { band.offset as f32 });
            continue;
        }
        let chunk = decoder.read_chunk(index).map_err(unreadable)?;
        for (index, height) in part.iter_mut().enumerate() {
            *height = (pixel.value(&chunk, index, band)? * band.scale + band.offset) as f32;
        }
    }
    if let Some(count) = pixel.bands_to_choose_from {
        map.guesses.push(Guess::Band(format!("the first of {count} bands")));
    }
    Ok(map)
}

/// How one pixel lies in a decoded strip or tile.
struct Pixel {
    /// The number of values that it has there.
    stride: usize,
    is_rgb: bool,
    /// Whether its last value is alpha.
    has_alpha: bool,
    bands_to_choose_from: Option<u16>,
}

impl Pixel {
    fn of(decoder: &mut Decoder<'_>) -> Result<Self, FormatError> {
        let color = decoder.colortype().map_err(unreadable)?;
        let is_rgb = matches!(color, ColorType::RGB(_) | ColorType::RGBA(_));
        let is_bands = matches!(color, ColorType::Gray(_) | ColorType::Multiband { .. });
        let mut tag = |tag| {
            decoder
                .find_tag_unsigned_vec::<u16>(tag)
                .map(Option::unwrap_or_default)
                .map_err(unreadable)
        };
        let bands = color.num_samples();
        let is_whole = tag(Tag::SamplesPerPixel)?.iter().all(|&stored| stored == bands);
        if !(is_rgb || is_bands) || !is_whole || color.bit_depth() < 8 || bands > MAX_BANDS {
            return Err(FormatError::unsupported(format!(
                "its pixels are {color:?}; heights must be one band of 8 to 64 bits"
            )));
        }
        let is_planar = tag(Tag::PlanarConfiguration)? == [SEPARATE_PLANES];
        let ends_in_alpha = tag(Tag::ExtraSamples)?.last().is_some_and(|kind| ALPHA.contains(kind));
        let (is_rgb, has_alpha) = (is_rgb && !is_planar, ends_in_alpha && !is_planar);
        let is_clear = is_rgb || bands == 1 + u16::from(has_alpha);
        let stride = if is_planar { 1 } else { bands.into() };
        Ok(Self { stride, is_rgb, has_alpha, bands_to_choose_from: (!is_clear).then_some(bands) })
    }

    /// The stored number of the pixel at `index` in `chunk`, or NaN if it has no data.
    fn value(&self, chunk: &DecodingResult, index: usize, band: &Band) -> Result<f64, FormatError> {
        let value = |channel: usize| {
            number(chunk, index * self.stride + channel)
                .ok_or_else(|| FormatError::damaged("the TIFF file has a strip that is too short"))
        };
        let first = value(0)?;
        // The no-data value is text, and often has more digits than the floats that it stands for.
        let is_no_data = band.no_data.is_some_and(|no_data| match chunk {
            DecodingResult::F32(_) => no_data as f32 == first as f32,
            _ => no_data == first,
        });
        if is_no_data || self.has_alpha && value(self.stride - 1)? == 0.0 {
            Ok(f64::NAN)
        } else if self.is_rgb {
            grey([first, value(1)?, value(2)?], 0.0)
        } else {
            Ok(first)
        }
    }
}

fn number(chunk: &DecodingResult, index: usize) -> Option<f64> {
    Some(match chunk {
        DecodingResult::U8(values) => (*values.get(index)?).into(),
        DecodingResult::I8(values) => (*values.get(index)?).into(),
        DecodingResult::U16(values) => (*values.get(index)?).into(),
        DecodingResult::I16(values) => (*values.get(index)?).into(),
        DecodingResult::F16(values) => (*values.get(index)?).into(),
        DecodingResult::U32(values) => (*values.get(index)?).into(),
        DecodingResult::I32(values) => (*values.get(index)?).into(),
        DecodingResult::F32(values) => (*values.get(index)?).into(),
        DecodingResult::U64(values) => *values.get(index)? as f64,
        DecodingResult::I64(values) => *values.get(index)? as f64,
        DecodingResult::F64(values) => *values.get(index)?,
    })
}
