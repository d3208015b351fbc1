//! Writes a scene as JPEG, and finds the recipe in such a file.
//!
//! The recipe lies in application segments and not in a comment. Editors copy comments into the
//! file that they save and drop segments that they do not know, so a retouched picture loses it.

use std::convert::Infallible;
use std::io::{self, Write};

use jpeg_encoder::{
    Encoder, EncodingError, ImageBuffer, JpegColorType, SamplingFactor, rgb_to_ycbcr,
};

use super::rasterize::rasterize;
use crate::scene::{Bounds, Point, Scene};

/// The start-of-image marker, and the first byte of the next.
pub(super) const SIGNATURE: &[u8] = b"\xff\xd8\xff";

/// High enough to keep small labels clean.
const QUALITY: u8 = 85;

/// Recipes go in APP15, each piece after this label, its number and the number of pieces.
const SEGMENT: u8 = 15;
const LABEL: &[u8] = b"terrain-recipe\0";
/// A segment holds 65,533 bytes, which leaves room for the label and the two numbers.
const PIECE_BYTES: usize = 65_500;

const APP0_MARKER: u8 = 0xe0;
const START_OF_SCAN_MARKER: u8 = 0xda;

pub(crate) fn write(scene: &Scene, recipe: Option<&str>, writer: &mut dyn Write) -> io::Result<()> {
    let [width, height] = scene.size;
    let mut rgb = Vec::new();
    rgb.try_reserve_exact(width as usize * height as usize)?;
    let Ok(()) = rasterize(scene, Bounds::new(Point::ZERO, scene.size.into()), |band| {
        // JPEG has no transparency, so what shows through is white.
        let on_white = |&[red, green, blue, alpha]: &[u8; 4]| {
            [red, green, blue].map(|channel| channel.saturating_add(u8::MAX - alpha))
        };
        rgb.extend(band.iter().map(on_white));
        Ok::<_, Infallible>(())
    });

    let mut writer = io::BufWriter::new(writer);
    let mut encoder = Encoder::new(&mut writer, QUALITY);
    // Colour at half resolution would smear thin rivers and roads.
    encoder.set_sampling_factor(SamplingFactor::R_4_4_4);
    if let Some(recipe) = recipe {
        let count = u16::try_from(recipe.len() / PIECE_BYTES + 1).map_err(io::Error::other)?;
        let mut pieces = recipe.as_bytes().chunks(PIECE_BYTES);
        for index in 0..count {
            let piece = pieces.next().unwrap_or_default();
            let segment = [LABEL, &index.to_be_bytes(), &count.to_be_bytes(), piece].concat();
            encoder.add_app_segment(SEGMENT, segment).map_err(io_error)?;
        }
    }
    encoder
        .encode_image(Pixels { rgb, width: width as u16, height: height as u16 })
        .map_err(io_error)?;
    writer.flush()
}

/// Given plain bytes, the encoder would be compiled once for each of nine layouts of a pixel.
struct Pixels {
    rgb: Vec<[u8; 3]>,
    width: u16,
    height: u16,
}

impl ImageBuffer for Pixels {
    fn get_jpeg_color_type(&self) -> JpegColorType {
        JpegColorType::Ycbcr
    }

    fn width(&self) -> u16 {
        self.width
    }

    fn height(&self) -> u16 {
        self.height
    }

    fn fill_buffers(&self, y: u16, [luma, blues, reds, _]: &mut [Vec<u8>; 4]) {
        let width = usize::from(self.width);
        let row = &self.rgb[usize::from(y) * width..][..width];
        let converted = || row.iter().map(|&[red, green, blue]| rgb_to_ycbcr(red, green, blue));
        luma.extend(converted().map(|pixel| pixel.0));
        blues.extend(converted().map(|pixel| pixel.1));
        reds.extend(converted().map(|pixel| pixel.2));
    }
}

/// The recipe in the segments before a file's pixels.
pub(super) fn recipe(bytes: &[u8]) -> Result<Option<String>, Box<dyn std::error::Error>> {
    const DAMAGED: &str = "the JPEG file is damaged or cut short";
    let (mut text, mut pieces_read, mut pieces_in_all) = (Vec::new(), 0, 0);
    let mut rest = &bytes[SIGNATURE.len() - 1..];
    loop {
        let (marker, length, after) = match *rest {
            [0xff, START_OF_SCAN_MARKER, ..] => break,
            // A marker may be padded with more of its first byte.
            [0xff, 0xff, ..] => {
                rest = &rest[1..];
                continue;
            }
            [0xff, marker, high, low, ref after @ ..] => {
                (marker, u16::from_be_bytes([high, low]), after)
            }
            _ => return Err(DAMAGED.into()),
        };
        // The length counts its own two bytes.
        let length = usize::from(length).checked_sub(2).ok_or(DAMAGED)?;
        let segment;
        (segment, rest) = after.split_at_checked(length).ok_or(DAMAGED)?;
        if marker == APP0_MARKER + SEGMENT
            && let Some(&[a, b, c, d, ref piece @ ..]) = segment.strip_prefix(LABEL)
        {
            if u32::from(u16::from_be_bytes([a, b])) != pieces_read {
                return Err(DAMAGED.into());
            }
            text.extend_from_slice(piece);
            (pieces_read, pieces_in_all) = (pieces_read + 1, u16::from_be_bytes([c, d]).into());
        }
    }
    match pieces_read {
        0 => Ok(None),
        _ if pieces_read == pieces_in_all => Ok(Some(String::from_utf8(text)?)),
        _ => Err(DAMAGED.into()),
    }
}

/// Keeps the writer's own error, so that a full disk is still known as one.
fn io_error(error: EncodingError) -> io::Error {
    if let EncodingError::IoError(error) = error { error } else { io::Error::other(error) }
}
