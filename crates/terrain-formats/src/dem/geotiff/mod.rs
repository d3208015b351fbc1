//! GeoTIFF, the usual file of elevation data: a TIFF picture with tags that place it on Earth.

mod samples;
mod tags;
mod write;

use std::io::Cursor;

use tiff::tags::Tag;
use tiff::{TiffError, TiffUnsupportedError};

pub use self::write::write_geotiff;
use super::{FirstRow, HeightMap, ReadOptions};
use crate::{FormatError, RECIPE_KEY};

type Decoder<'a> = tiff::decoder::Decoder<Cursor<&'a [u8]>>;

/// GDAL's tag for a band's scale, offset and unit, as XML.
const GDAL_METADATA: Tag = Tag::Unknown(42112);
/// Our item in that tag for the height of the sea, in metres.
const SEA_LEVEL_ITEM: &str = "SEA_LEVEL_METRES";
/// The first of the tags that TIFF leaves for private use. GDAL drops it when it writes a file
/// anew, where it would copy a description, so a warped or cropped map claims no recipe.
const RECIPE_TAG: Tag = Tag::Unknown(65000);

/// Whether the file opens as TIFF or BigTIFF does, in either byte order.
pub(super) fn is_tiff(bytes: &[u8]) -> bool {
    matches!(bytes, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<HeightMap, FormatError> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (width, height) = decoder.dimensions().map_err(unreadable)?;
    let size = options.admit(width.into(), height.into())?;
    let (band, place) = (tags::band(&mut decoder)?, tags::georeference(&mut decoder)?);
    let mut map = samples::read(decoder, size, &band)?;
    if band.no_data.is_none() {
        map.guess_no_data();
    }
    map.water_level = band.sea_level;
    map.unit = band.unit.or(place.as_ref().and_then(|place| place.crs.height_unit()));
    match place {
        Some(place) => {
            let stated = if place.row_step[1] < 0.0 { FirstRow::North } else { FirstRow::South };
            stated.insist(options)?;
            map.placed(place)
        }
        None => Ok(map.ordered(FirstRow::North, options)),
    }
}

pub(super) fn recipe(bytes: &[u8]) -> Result<Option<String>, FormatError> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(unreadable)?;
    let text = tags::text(&mut decoder, RECIPE_TAG)?;
    Ok(text.strip_prefix(&format!("{RECIPE_KEY}\n")).map(String::from))
}

fn unreadable(error: TiffError) -> FormatError {
    match error {
        TiffError::UnsupportedError(TiffUnsupportedError::UnsupportedCompressionMethod(method)) => {
            FormatError::unsupported(format!(
                "its compression, {method:?}, cannot be read; LZW, deflate and PackBits can, as \
                 from gdal_translate -co COMPRESS=DEFLATE"
            ))
        }
        TiffError::UnsupportedError(what) => {
            FormatError::unsupported(format!("this kind of TIFF file cannot be read: {what}"))
        }
        TiffError::LimitsExceeded => {
            FormatError::damaged("the TIFF file claims a huge tag or tile")
        }
        other => FormatError::damaged(format!("the TIFF file is damaged or cut off: {other}")),
    }
}
