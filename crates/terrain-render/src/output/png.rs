//! Writes a scene as PNG, a band of rows at a time.

use std::io::{self, Write};

use fearless_simd::{Level, dispatch};
use png::{BitDepth, ColorType, Compression, DeflateCompression, Encoder, EncodingError, Filter};

use super::indexed::Indexed;
use super::rasterize::{demultiplied, rasterize};
use super::recipe::PNG_KEYWORD;
use crate::Options;
use crate::scene::{Bounds, Color, Point, Scene};

const CHUNK_BYTES: usize = 1 << 16;
/// For pictures with a palette. Level 1 takes half the time for a sixth more bytes, and 3 saves 3%.
const DEFLATE_LEVEL: u8 = 2;

pub(crate) fn write(
    scene: &Scene,
    options: &Options,
    recipe: Option<&str>,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = ErrorRecorder { writer, failure: None };
    encode(scene, options, recipe, &mut writer).map_err(|error| writer.failure.unwrap_or(error))
}

fn encode(
    scene: &Scene,
    options: &Options,
    recipe: Option<&str>,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let color = if scene.background == Color::CLEAR { ColorType::Rgba } else { ColorType::Rgb };
    let mut encoder = encoder(writer, scene.size, color);
    add_texts(&mut encoder, options, recipe)?;
    let mut file = encoder.write_header().map_err(io_error)?;
    let mut rows = file.stream_writer_with_size(CHUNK_BYTES).map_err(io_error)?;
    write_rows(scene, &mut rows)?;
    rows.finish().map_err(io_error)?;
    file.finish().map_err(io_error)
}

/// Writes the scene with a palette if it can have one, and else as [`write`] does.
pub(crate) fn write_indexed(
    scene: &Scene,
    options: &Options,
    recipe: Option<&str>,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let Some(Indexed { palette, indices }) = Indexed::of(scene) else {
        return write(scene, options, recipe, writer);
    };
    let mut encoder = encoder(writer, scene.size, ColorType::Indexed);
    encoder.set_palette(palette.into_flattened());
    // Differences between indices mean nothing. What saves bytes is finding repeated motifs.
    encoder.set_filter(Filter::NoFilter);
    encoder.set_deflate_compression(DeflateCompression::Level(DEFLATE_LEVEL));
    add_texts(&mut encoder, options, recipe)?;
    let mut file = encoder.write_header().map_err(io_error)?;
    file.write_image_data(&indices).map_err(io_error)?;
    file.finish().map_err(io_error)
}

fn add_texts<W: Write>(
    encoder: &mut Encoder<'_, W>,
    options: &Options,
    recipe: Option<&str>,
) -> io::Result<()> {
    let (title, caption) = (options.title.as_deref(), options.caption.as_deref());
    for (keyword, text) in [(PNG_KEYWORD, recipe), ("Title", title), ("Description", caption)] {
        if let Some(text) = text {
            encoder.add_itxt_chunk(keyword.to_owned(), text.to_owned()).map_err(io_error)?;
        }
    }
    Ok(())
}

/// Writes pixels as they are, transparency included.
pub(super) fn write_pixels(
    pixels: &[[u8; 4]],
    size: [u32; 2],
    writer: &mut dyn Write,
) -> io::Result<()> {
    let mut file = encoder(writer, size, ColorType::Rgba).write_header().map_err(io_error)?;
    file.write_image_data(pixels.as_flattened()).map_err(io_error)?;
    file.finish().map_err(io_error)
}

fn write_rows(scene: &Scene, rows: &mut impl Write) -> io::Result<()> {
    let width = scene.size[0] as usize;
    let mut bytes = vec![0; 4 * width];
    rasterize(scene, Bounds::new(Point::ZERO, scene.size.into()), |band| {
        band.chunks_exact(width).try_for_each(|row| {
            if scene.background == Color::CLEAR {
                let plain = bytes.as_chunks_mut().0.iter_mut().zip(row);
                plain.for_each(|(plain, &pixel)| *plain = demultiplied(pixel));
                return rows.write_all(&bytes);
            }
            drop_alpha(row, &mut bytes);
            rows.write_all(&bytes[..3 * width])
        })
    })
}

/// Packs the colours of `row` at the start of `bytes`.
fn drop_alpha(row: &[[u8; 4]], bytes: &mut [u8]) {
    dispatch!(Level::new(), _simd => {
        for (rgb, &[red, green, blue, _]) in bytes.as_chunks_mut().0.iter_mut().zip(row) {
            *rgb = [red, green, blue];
        }
    });
}

fn encoder<W: Write>(
    writer: W,
    [width, height]: [u32; 2],
    color: ColorType,
) -> Encoder<'static, W> {
    let mut encoder = Encoder::new(writer, width, height);
    encoder.set_color(color);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_compression(Compression::Fast);
    encoder.set_filter(Filter::Paeth);
    encoder
}

/// Remembers why its writer first failed, since the `png` crate's row writer keeps only the text.
struct ErrorRecorder<'a> {
    writer: &'a mut dyn Write,
    failure: Option<io::Error>,
}

impl Write for ErrorRecorder<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => error,
            _ => self.failure.get_or_insert(error).kind().into(),
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Keeps the writer's own error, whose kind the `png` crate's conversion would lose.
fn io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
