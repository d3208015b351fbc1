//! A user's drawing of the land, from a PNG file.

use std::io::Cursor;

use png::{Decoder, Limits, Transformations};
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_island::Sketch;

use crate::RenderError;

/// Deflate cannot shrink anything by more.
const MOST_COMPRESSION: usize = 1032;

/// Reads a PNG file of any colour type as a [`Sketch`].
///
/// What is transparent counts as paper: white under dark ink, and black under light.
///
/// # Errors
/// If it is not a sound PNG file, has more than 16,385 pixels on a side, or shows no land.
pub fn read_sketch(png: &[u8]) -> Result<Sketch, RenderError> {
    let unreadable =
        |error: &dyn std::fmt::Display| RenderError::Unreadable { reason: error.to_string() };
    let mut decoder = Decoder::new_with_limits(Cursor::new(png), Limits::default());
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(|error| unreadable(&error))?;
    let (width, height) = reader.info().size();
    let too_large = RenderError::TooLarge { width: width as usize, height: height as usize };
    let length = reader.output_buffer_size().filter(|_| width.max(height) <= MAX_WINDOW_SIDE);
    let length = length.ok_or(too_large)?;
    if reader.info().raw_bytes() / MOST_COMPRESSION > png.len() {
        return Err(unreadable(&format!("it is far too short for {width} x {height} pixels")));
    }
    let mut bytes = vec![0; length];
    let frame = reader.next_frame(&mut bytes).map_err(|error| unreadable(&error))?;

    let pixels = || {
        bytes[..frame.buffer_size()].chunks(frame.color_type.samples()).map(|pixel| match *pixel {
            [red, green, blue, ref alpha @ ..] => (luma([red, green, blue]), opacity(alpha)),
            [grey, ref alpha @ ..] => (u64::from(grey), opacity(alpha)),
            [] => (0, 0),
        })
    };
    let (light, ink) =
        pixels().fold((0, 0), |(light, ink), (grey, alpha)| (light + grey * alpha, ink + alpha));
    let paper = if light < 128 * ink { 255 } else { 0 };
    let greys: Vec<u8> = pixels()
        .map(|(grey, alpha)| ((grey * alpha + paper * (255 - alpha)) / 255) as u8)
        .collect();
    Sketch::from_pixels([frame.width, frame.height], &greys).map_err(|error| unreadable(&error))
}

/// By the weights of ITU-R BT.601.
fn luma(color: [u8; 3]) -> u64 {
    color
        .into_iter()
        .zip([299, 587, 114])
        .map(|(level, weight)| u64::from(level) * weight)
        .sum::<u64>()
        / 1000
}

fn opacity(alpha: &[u8]) -> u64 {
    alpha.first().map_or(255, |&alpha| alpha.into())
}
