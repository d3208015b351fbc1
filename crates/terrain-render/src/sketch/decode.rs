//! From the bytes of a PNG or JPEG file to pixels, turned the way up that the camera noted.

use std::fmt::Display;
use std::io::Cursor;

use terrain_core::limits::MAX_WINDOW_SIDE;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use crate::RenderError;

/// Deflate cannot shrink anything by more.
const MOST_COMPRESSION: usize = 1032;
/// A JPEG file spends at least a bit on each block of 64 pixels.
const MOST_JPEG_PIXELS_PER_BYTE: usize = 64 * 8;

/// The EXIF orientation of a picture that is stored as it is meant to be seen.
const UPRIGHT: u32 = 1;

/// A decoded picture.
pub(super) struct Image {
    /// The width and the height as they are stored, before any turn.
    stored_size: [usize; 2],
    /// 1 for grey, 2 with opacity, 3 for colour, and 4 for colour with opacity.
    channels: usize,
    /// 1, or 2 with the high byte first.
    sample_bytes: usize,
    bytes: Vec<u8>,
    /// From 1 to 8, as in EXIF.
    orientation: u32,
}

pub(super) fn unreadable(reason: impl Display) -> RenderError {
    RenderError::Unreadable { reason: reason.to_string().trim().to_owned() }
}

impl Image {
    pub(super) fn decode(file: &[u8]) -> Result<Self, RenderError> {
        match file {
            [0x89, b'P', b'N', b'G', ..] => Self::from_png(file),
            [0xff, 0xd8, ..] => Self::from_jpeg(file),
            _ => Err(unreadable("it is neither PNG nor JPEG, so save it as one of those")),
        }
    }

    fn from_png(file: &[u8]) -> Result<Self, RenderError> {
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let stored_size = <[u32; 2]>::from(reader.info().size()).map(|side| side as usize);
        check_size(stored_size)?;
        let is_too_short = reader.info().raw_bytes() / MOST_COMPRESSION > file.len();
        let mut bytes = buffer(stored_size, reader.output_buffer_size(), is_too_short)?;
        let frame = reader.next_frame(&mut bytes).map_err(unreadable)?;
        Ok(Self {
            stored_size: [frame.width, frame.height].map(|side| side as usize),
            channels: frame.color_type.samples(),
            sample_bytes: if frame.bit_depth == png::BitDepth::Sixteen { 2 } else { 1 },
            bytes,
            orientation: orientation(reader.info().exif_metadata.as_deref()),
        })
    }

    fn from_jpeg(file: &[u8]) -> Result<Self, RenderError> {
        // A lenient decoder fills the rest of a file that was cut short with grey.
        let options = DecoderOptions::default()
            .set_strict_mode(true)
            .set_max_width(usize::MAX)
            .set_max_height(usize::MAX)
            .jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
        decoder.decode_headers().map_err(unreadable)?;
        let stored_size = decoder.dimensions().unwrap_or_default().into();
        check_size(stored_size)?;
        let is_too_short = stored_size[0] * stored_size[1] / MOST_JPEG_PIXELS_PER_BYTE > file.len();
        let mut bytes = buffer(stored_size, decoder.output_buffer_size(), is_too_short)?;
        decoder.decode_into(&mut bytes).map_err(unreadable)?;
        let orientation = orientation(decoder.exif().map(Vec::as_slice));
        let channels = bytes.len() / (stored_size[0] * stored_size[1]);
        Ok(Self { stored_size, channels, sample_bytes: 1, bytes, orientation })
    }

    /// The width and the height as the picture is meant to be seen.
    pub(super) fn size(&self) -> [usize; 2] {
        let [width, height] = self.stored_size;
        if self.is_on_its_side() { [height, width] } else { [width, height] }
    }

    fn is_on_its_side(&self) -> bool {
        self.orientation >= 5
    }

    /// Whether it has 16 bits to a sample.
    pub(super) fn is_deep(&self) -> bool {
        self.sample_bytes == 2
    }

    /// The file's own number for white.
    pub(super) fn white(&self) -> u32 {
        if self.is_deep() { u16::MAX.into() } else { u8::MAX.into() }
    }

    /// Calls `visit` with the column, the row from the top and the value of every pixel: red,
    /// green, blue and opacity, each up to [`white`](Self::white). The order is the stored one.
    pub(super) fn for_each(&self, mut visit: impl FnMut([usize; 2], [u32; 4])) {
        let [width, height] = self.stored_size;
        let is_mirrored = matches!(self.orientation, 2 | 3 | 7 | 8);
        let is_upside_down = matches!(self.orientation, 3 | 4 | 6 | 7);
        let pixel_bytes = self.channels * self.sample_bytes;
        for (row, line) in self.bytes.chunks(width * pixel_bytes).take(height).enumerate() {
            let y = if is_upside_down { height - 1 - row } else { row };
            for (column, pixel) in line.chunks_exact(pixel_bytes).enumerate() {
                let x = if is_mirrored { width - 1 - column } else { column };
                visit(if self.is_on_its_side() { [y, x] } else { [x, y] }, self.value(pixel));
            }
        }
    }

    /// Like [`for_each`](Self::for_each), with 8 bits to a sample whatever the file has.
    pub(super) fn for_each_byte(&self, mut visit: impl FnMut([usize; 2], [u32; 4])) {
        let shift = if self.is_deep() { 8 } else { 0 };
        self.for_each(|place, pixel| visit(place, pixel.map(|sample| sample >> shift)));
    }

    #[inline]
    fn value(&self, pixel: &[u8]) -> [u32; 4] {
        let sample = |index: usize| match self.is_deep() {
            true => u32::from(u16::from_be_bytes([pixel[2 * index], pixel[2 * index + 1]])),
            false => u32::from(pixel[index]),
        };
        match self.channels {
            1 => [sample(0), sample(0), sample(0), self.white()],
            2 => [sample(0), sample(0), sample(0), sample(1)],
            3 => [sample(0), sample(1), sample(2), self.white()],
            _ => [sample(0), sample(1), sample(2), sample(3)],
        }
    }
}

/// The grey of a colour, by the weights of ITU-R BT.601.
pub(super) fn luma([red, green, blue, _]: [u32; 4]) -> u32 {
    (299 * red + 587 * green + 114 * blue) / 1000
}

fn check_size([width, height]: [usize; 2]) -> Result<(), RenderError> {
    if width.max(height) > MAX_WINDOW_SIDE as usize {
        return Err(RenderError::TooLarge { width, height });
    }
    if width.min(height) == 0 { Err(unreadable("it has no pixels")) } else { Ok(()) }
}

/// Room for the pixels, unless the file cannot hold so many or the memory is not there.
fn buffer(
    [width, height]: [usize; 2],
    length: Option<usize>,
    is_too_short: bool,
) -> Result<Vec<u8>, RenderError> {
    if is_too_short {
        return Err(unreadable(format!("it is far too short for {width} x {height} pixels")));
    }
    let mut bytes = Vec::new();
    let length = length.filter(|&length| bytes.try_reserve_exact(length).is_ok());
    let no_room = || unreadable(format!("there is no memory for {width} x {height} pixels"));
    bytes.resize(length.ok_or_else(no_room)?, 0);
    Ok(bytes)
}

/// The orientation in some EXIF data. As in a picture viewer, damage to its other fields does not
/// matter, and one that cannot be read means upright.
fn orientation(exif: Option<&[u8]>) -> u32 {
    let read = |data: &[u8]| {
        let fields = exif::Reader::new().continue_on_error(true).read_raw(data.to_vec());
        let fields = fields.or_else(|error| error.distill_partial_result(|_| {})).ok()?;
        fields.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0)
    };
    exif.and_then(read).filter(|value| (1..=8).contains(value)).unwrap_or(UPRIGHT)
}
