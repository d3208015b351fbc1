//! Height maps of 16 bits a sample, weight maps, and what game engines need to import them.
//!
//! ```
//! use terrain_formats::heights::{self, Scale};
//!
//! let scale = Scale::new(-100.0, 300.0);
//! let codes = ndarray::array![[-100.0, 0.0], [100.0, 300.0]].mapv(|height| scale.code(height));
//! let mut file = Vec::new();
//! heights::write_raw(codes.view(), &mut file)?;
//! assert_eq!(file, [0x00, 0x00, 0x00, 0x40, 0x00, 0x80, 0xff, 0xff]);
//! # Ok::<(), terrain_formats::FormatError>(())
//! ```

mod engine;
mod import;
mod sizes;
mod weights;

use std::io::{self, Write};

use ndarray::ArrayView2;
use png::{BitDepth, ColorType, Compression, Encoder, EncodingError};

pub use self::engine::Engine;
pub use self::import::Extent;
pub use self::weights::{WEIGHT_MARGIN, weights};
use crate::{FormatError, RECIPE_KEY};

/// The heights that the codes 0 and 65,535 stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scale {
    /// The height of 0.
    pub min: f64,
    /// The height of 65,535.
    pub max: f64,
}

impl Scale {
    /// A scale from `min` to `max`. If that is no span at all, it is made 1 high.
    pub fn new(min: f64, max: f64) -> Self {
        Self { min, max: if max > min { max } else { min + 1.0 } }
    }

    /// The nearest code. A height beyond the scale counts as its end.
    #[inline]
    pub fn code(self, height: f64) -> u16 {
        ((height - self.min) / (self.max - self.min) * 65535.0 + 0.5) as u16
    }
}

/// Writes the rows as they come, two little-endian bytes a sample, with no header. This is both
/// `.r16` and `.raw`.
///
/// # Errors
/// If the writer fails.
pub fn write_raw(codes: ArrayView2<'_, u16>, mut writer: impl Write) -> Result<(), FormatError> {
    Ok(write_rows(codes, u16::to_le_bytes, &mut writer)?)
}

/// Writes a 16-bit grey PNG file with the first row at the top, and `recipe` inside.
///
/// # Errors
/// If the array is empty, or the writer fails.
pub fn write_png(
    codes: ArrayView2<'_, u16>,
    recipe: Option<&str>,
    mut writer: impl Write,
) -> Result<(), FormatError> {
    write_picture(
        codes,
        (ColorType::Grayscale, BitDepth::Sixteen),
        u16::to_be_bytes,
        recipe,
        &mut writer,
    )
}

/// Writes an 8-bit grey PNG file with the first row at the top, and `recipe` inside.
///
/// # Errors
/// If the array is empty, or the writer fails.
pub fn write_weight_png(
    weights: ArrayView2<'_, u8>,
    recipe: Option<&str>,
    mut writer: impl Write,
) -> Result<(), FormatError> {
    write_picture(
        weights,
        (ColorType::Grayscale, BitDepth::Eight),
        u8::to_be_bytes,
        recipe,
        &mut writer,
    )
}

/// Writes sRGB `colors` as the colour map of Terrain3D: an 8-bit PNG file with the first row at the
/// top, and `recipe` inside. Its alpha is one half, which there means no change of roughness.
///
/// # Errors
/// If the array is empty, or the writer fails.
pub fn write_color_png(
    colors: ArrayView2<'_, [u8; 3]>,
    recipe: Option<&str>,
    mut writer: impl Write,
) -> Result<(), FormatError> {
    const NEUTRAL_ROUGHNESS: u8 = 128;
    let pixel = |[red, green, blue]: [u8; 3]| [red, green, blue, NEUTRAL_ROUGHNESS];
    write_picture(colors, (ColorType::Rgba, BitDepth::Eight), pixel, recipe, &mut writer)
}

fn write_picture<T: Copy, const N: usize>(
    samples: ArrayView2<'_, T>,
    (color, depth): (ColorType, BitDepth),
    bytes: impl Fn(T) -> [u8; N],
    recipe: Option<&str>,
    writer: &mut dyn Write,
) -> Result<(), FormatError> {
    let encode = || {
        let mut encoder = Encoder::new(writer, samples.ncols() as u32, samples.nrows() as u32);
        encoder.set_color(color);
        encoder.set_depth(depth);
        encoder.set_compression(Compression::Fast);
        if let Some(recipe) = recipe {
            encoder.add_itxt_chunk(RECIPE_KEY.into(), recipe.into())?;
        }
        let mut file = encoder.write_header()?;
        // In one piece, because the stream writer loses the kind of a failed write.
        let mut data = Vec::with_capacity(N * samples.len());
        write_rows(samples, bytes, &mut data)?;
        file.write_image_data(&data)?;
        file.finish()
    };
    encode().map_err(|error| match error {
        EncodingError::IoError(error) => error.into(),
        other => FormatError::unsupported(other),
    })
}

fn write_rows<T: Copy, const N: usize>(
    samples: ArrayView2<'_, T>,
    bytes: impl Fn(T) -> [u8; N],
    writer: &mut dyn Write,
) -> io::Result<()> {
    samples.rows().into_iter().try_for_each(|row| {
        writer.write_all(Vec::from_iter(row.iter().map(|&sample| bytes(sample))).as_flattened())
    })
}
