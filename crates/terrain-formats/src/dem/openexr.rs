//! OpenEXR, in which terrain tools and Godot's Terrain3D keep heights as floats.

use std::io::{Cursor, Seek, Write};

use exr::block::UncompressedBlock;
use exr::block::lines::LineRef;
use exr::error::Error;
use exr::meta::MetaData;
use exr::meta::attribute::{AttributeValue, SampleType, Text};
use exr::meta::header::Header;
use exr::prelude::{Encoding, Image, SpecificChannels, Vec2, WritableImage, f16};

use super::picture::{GREY_TOLERANCE, grey};
use super::side_file::Description;
use super::{FirstRow, Guess, HeightMap, ReadOptions};
use crate::{FormatError, RECIPE_KEY};

pub(super) const MAGIC: &[u8] = b"\x76\x2f\x31\x01";

/// The channels that may hold heights, the likeliest first.
const HEIGHT_CHANNELS: [&str; 5] = ["height", "Y", "R", "V", "Z"];
/// The most that one block of rows or one tile may take when it is decoded.
const MAX_BLOCK_BYTES: u64 = 256 << 20;

/// Writes true heights in metres as 32-bit floats, from the north, with `recipe` as an attribute.
///
/// Red, green and blue all hold the height and there is no alpha, which is what Terrain3D asks
/// for. A cell with no data is NaN. The format has no place for the cell size or a georeference.
///
/// # Errors
/// If the map is empty, or the writer fails.
pub fn write_exr(
    map: &HeightMap,
    recipe: Option<&str>,
    writer: impl Write + Seek,
) -> Result<(), FormatError> {
    let rows = map.north_first()?;
    let channels = SpecificChannels::rgb(|Vec2(x, y)| (rows[[y, x]], rows[[y, x]], rows[[y, x]]));
    let size = (rows.ncols(), rows.nrows());
    let mut image = Image::from_encoded_channels(size, Encoding::SMALL_LOSSLESS, channels);
    if let Some(recipe) = recipe {
        let text = AttributeValue::Text(Text::from_slice_unchecked(recipe.as_bytes()));
        image.layer_data.attributes.other.insert(RECIPE_KEY.into(), text);
    }
    image.write().non_parallel().to_buffered(writer).map_err(|error| match error {
        Error::Io(error) => error.into(),
        other => FormatError::unsupported(other),
    })
}

pub(super) fn recipe(bytes: &[u8]) -> Result<Option<String>, FormatError> {
    let file = MetaData::read_from_buffered(bytes, false).map_err(unreadable)?;
    let attributes = file.headers.first().map(|header| &header.own_attributes.other);
    Ok(match attributes.and_then(|attributes| attributes.get(&Text::from(RECIPE_KEY))) {
        Some(AttributeValue::Text(text)) => Some(String::from_utf8_lossy(text.as_slice()).into()),
        _ => None,
    })
}

pub(super) fn read(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<HeightMap, FormatError> {
    let description = Description::of(name, options)?;
    let reader = exr::block::read(Cursor::new(bytes), false).map_err(unreadable)?;
    let file = reader.meta_data().clone();
    let [header] = &file.headers[..] else {
        return Err(FormatError::unsupported(
            "the EXR file has several parts; save only the heights",
        ));
    };
    let size = options.admit(header.layer_size.0 as u64, header.layer_size.1 as u64)?;
    let Vec2(block_width, block_height) = header.max_block_pixel_size();
    let block = [block_width, block_height, header.channels.bytes_per_pixel];
    if block.iter().fold(1, |bytes: u64, &n| bytes.saturating_mul(n as u64)) > MAX_BLOCK_BYTES {
        return Err(FormatError::unsupported("the EXR file has too many channels, or huge tiles"));
    }
    let channels = Channels::of(header)?;

    let is_full_size = |_: &MetaData, _, block: exr::block::BlockIndex| block.level == Vec2(0, 0);
    let chunks = reader.filter_chunks(true, is_full_size).map_err(unreadable)?;
    let mut samples = size.blank()?;
    for chunk in chunks {
        let block = chunk.and_then(|chunk| UncompressedBlock::decompress_chunk(chunk, &file, true));
        let block = block.map_err(unreadable)?;
        // A block holds its first row of every channel, then its second, and so on.
        let lines: Vec<LineRef<'_>> = block.lines(&header.channels).collect();
        for row in lines.chunks_exact(header.channels.list.len()) {
            let Vec2(x, y) = row[0].location.position;
            let heights = channels.heights(header, row)?;
            let place =
                samples.get_mut(y * size.width + x..).and_then(|it| it.get_mut(..heights.len()));
            place.ok_or_else(|| unreadable(Error::Aborted))?.copy_from_slice(&heights);
        }
    }

    let mut map = HeightMap::from_rows(size, samples);
    map.guess_no_data();
    if channels.green_and_blue.is_none() && header.channels.list.len() > 1 {
        let name = &header.channels.list[channels.height].name;
        map.guesses.push(Guess::Band(format!("the channel {name}")));
    }
    match description {
        Some(description) => description.apply(map, options),
        None => Ok(map.ordered(FirstRow::North, options)),
    }
}

/// The places, in a header's list, of the channels that are read.
struct Channels {
    height: usize,
    /// If the heights are in red, these must be the same or empty, or else it is a picture.
    green_and_blue: Option<[usize; 2]>,
}

impl Channels {
    fn of(header: &Header) -> Result<Self, FormatError> {
        let list = &header.channels.list;
        // A channel of a layer has a name such as `Terrain.R`.
        let names: Vec<String> = list.iter().map(|channel| channel.name.to_string()).collect();
        let find = |wanted: &str| {
            let mut own_names = names.iter().filter_map(|name| name.rsplit('.').next());
            own_names.position(|name| name.eq_ignore_ascii_case(wanted))
        };
        let only = (list.len() == 1).then_some(0);
        let height = HEIGHT_CHANNELS.into_iter().find_map(find).or(only).ok_or_else(|| {
            let (names, wanted) = (names.join(", "), HEIGHT_CHANNELS.join(", "));
            FormatError::unsupported(format!(
                "its channels are {names}; heights must be in one of {wanted}"
            ))
        })?;
        let others = find("G").zip(find("B")).filter(|_| find("R") == Some(height));
        Ok(Self { height, green_and_blue: others.map(<[usize; 2]>::from) })
    }

    /// The heights in one row of a block, given its line of each channel.
    fn heights(&self, header: &Header, row: &[LineRef<'_>]) -> Result<Vec<f32>, FormatError> {
        let values = |channel: usize| {
            floats(&row[channel], header.channels.list[channel].sample_type).map_err(unreadable)
        };
        let heights = values(self.height)?;
        if let Some([green, blue]) = self.green_and_blue {
            for ((&red, green), blue) in heights.iter().zip(values(green)?).zip(values(blue)?) {
                if [green, blue] != [0.0; 2] {
                    let tolerance = GREY_TOLERANCE * f64::from(red.abs().max(1.0));
                    grey([red, green, blue].map(f64::from), tolerance)?;
                }
            }
        }
        Ok(heights)
    }
}

fn floats(line: &LineRef<'_>, kind: SampleType) -> Result<Vec<f32>, Error> {
    match kind {
        SampleType::F16 => line.read_samples::<f16>().map(|value| Ok(value?.to_f32())).collect(),
        SampleType::F32 => line.read_samples::<f32>().collect(),
        SampleType::U32 => line.read_samples::<u32>().map(|value| Ok(value? as f32)).collect(),
    }
}

fn unreadable(error: Error) -> FormatError {
    match error {
        Error::NotSupported(what) => FormatError::unsupported(format!(
            "the EXR file cannot be read ({what}); save it with ZIP compression"
        )),
        Error::Aborted => FormatError::damaged("the EXR file has a block outside its picture"),
        other => FormatError::damaged(format!("the EXR file is damaged or cut off: {other}")),
    }
}
