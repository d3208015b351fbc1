//! A grey PNG file as heights, and the test for greyness that the other picture formats share.

use std::io::Cursor;

use png::{BitDepth, Decoder, DecodingError, Transformations};

use super::side_file::{Description, map_of_levels};
use super::{HeightMap, ReadOptions};
use crate::FormatError;

pub(super) const MAGIC: &[u8] = b"\x89PNG\r\n\x1a\n";
pub(super) const JPEG_MAGIC: &[u8] = b"\xff\xd8\xff";

/// How far red, green and blue may differ in a grey, as a share of white. Dithering and colour
/// profiles leave a little.
pub(super) const GREY_TOLERANCE: f64 = 0.01;

/// The level of a pixel whose red, green and blue agree within `tolerance`.
pub(super) fn grey([red, green, blue]: [f64; 3], tolerance: f64) -> Result<f64, FormatError> {
    if (red - green).abs() > tolerance || (blue - green).abs() > tolerance {
        return Err(FormatError::unsupported(
            "it is a picture in colour, and a height map must be grey",
        ));
    }
    Ok(green)
}

/// The refusal of a JPEG file.
pub(super) fn lossy() -> FormatError {
    FormatError::unsupported(
        "JPEG keeps only 8 bits and blurs them in blocks, which would show in the land as terraces \
         and squares; take the original, or save it as a grey PNG",
    )
}

pub(super) fn read(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<HeightMap, FormatError> {
    let description = Description::of(name, options)?;
    let mut decoder = Decoder::new(Cursor::new(bytes));
    // Palettes become colours, small depths become 8 bits, and a transparent level becomes alpha.
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let size = options.admit(width.into(), height.into())?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (color, depth) = reader.output_color_type();
    let layout = Layout { channels: color.samples(), is_wide: depth == BitDepth::Sixteen };

    let mut levels = size.reserve()?;
    if reader.info().interlaced {
        let (mut pixels, length) = (Vec::new(), reader.output_buffer_size().unwrap_or(usize::MAX));
        pixels.try_reserve_exact(length).map_err(std::io::Error::from)?;
        pixels.resize(length, 0);
        reader.next_frame(&mut pixels).map_err(damaged)?;
        layout.append(&pixels, &mut levels)?;
    } else {
        while let Some(row) = reader.next_row().map_err(damaged)? {
            layout.append(row.data(), &mut levels)?;
        }
    }
    if levels.len() != size.samples() {
        return Err(FormatError::damaged("its first frame does not fill the picture"));
    }
    map_of_levels(size, levels, layout.white(), description.as_ref(), options)
}

/// How decoded pixels lie in bytes.
struct Layout {
    /// Grey, grey and alpha, RGB, or RGB and alpha.
    channels: usize,
    /// Whether a channel has two bytes.
    is_wide: bool,
}

impl Layout {
    fn white(&self) -> u16 {
        if self.is_wide { u16::MAX } else { u8::MAX.into() }
    }

    /// Adds the grey level of each of `pixels`, or NaN for a transparent one.
    fn append(&self, pixels: &[u8], levels: &mut Vec<f32>) -> Result<(), FormatError> {
        let tolerance = GREY_TOLERANCE * f64::from(self.white());
        let has_alpha = matches!(self.channels, 2 | 4);
        for pixel in pixels.chunks_exact(self.channels * if self.is_wide { 2 } else { 1 }) {
            let channel = |index: usize| match self.is_wide {
                true => f64::from(u16::from_be_bytes([pixel[2 * index], pixel[2 * index + 1]])),
                false => f64::from(pixel[index]),
            };
            let level = if has_alpha && channel(self.channels - 1) == 0.0 {
                f64::NAN
            } else if self.channels >= 3 {
                grey([0, 1, 2].map(channel), tolerance)?
            } else {
                channel(0)
            };
            levels.push(level as f32);
        }
        Ok(())
    }
}

fn damaged(error: DecodingError) -> FormatError {
    FormatError::damaged(format!("the PNG file is damaged or cut off: {error}"))
}
