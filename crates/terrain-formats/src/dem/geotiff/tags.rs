//! The tags that say where a GeoTIFF file lies, and what its numbers mean.

use tiff::tags::Tag;

use super::{Decoder, GDAL_METADATA, SEA_LEVEL_ITEM, unreadable};
use crate::FormatError;
use crate::dem::crs::Crs;
use crate::dem::{Georeference, HeightUnit};

/// The most values in a tag that we read whole. A recipe with a drawn coast is the longest.
const MAX_TAG_VALUES: u64 = 16 << 20;

/// How the numbers of the first band become heights: `number * scale + offset`, in `unit`.
pub(super) struct Band {
    pub no_data: Option<f64>,
    pub scale: f64,
    pub offset: f64,
    pub unit: Option<HeightUnit>,
    /// In metres, if we wrote the file or one that it was made from.
    pub sea_level: Option<f64>,
}

pub(super) fn band(decoder: &mut Decoder<'_>) -> Result<Band, FormatError> {
    let number = |what: &str, text: Option<&str>| {
        let parsed = text.map(|text| text.trim().replace(',', ".").parse::<f64>()).transpose();
        let text = text.unwrap_or_default();
        parsed.map_err(|_| FormatError::damaged(format!("its {what} is {text:?}, not a number")))
    };
    let (no_data, metadata) = (text(decoder, Tag::GdalNodata)?, text(decoder, GDAL_METADATA)?);
    let sea = find_item(&metadata, &[&format!("name=\"{SEA_LEVEL_ITEM}\"")]);
    Ok(Band {
        no_data: number("no-data value", Some(no_data.as_str()).filter(|text| !text.is_empty()))?,
        scale: number("scale", gdal_item(&metadata, "scale"))?.unwrap_or(1.0),
        offset: number("offset", gdal_item(&metadata, "offset"))?.unwrap_or(0.0),
        unit: gdal_item(&metadata, "unittype").and_then(HeightUnit::named),
        sea_level: number("sea level", sea)?,
    })
}

/// The first band's value in an element like `<Item name="SCALE" sample="0" role="scale">2</Item>`.
fn gdal_item<'a>(metadata: &'a str, role: &str) -> Option<&'a str> {
    find_item(metadata, &[&format!("role=\"{role}\""), "sample=\"0\""])
}

/// The value of the first item that has all the `wanted` attributes.
fn find_item<'a>(metadata: &'a str, wanted: &[&str]) -> Option<&'a str> {
    metadata.split("<Item").find_map(|item| {
        let (attributes, rest) = item.split_once('>')?;
        let is_wanted = wanted.iter().all(|attribute| attributes.contains(attribute));
        rest.split('<').next().filter(|_| is_wanted)
    })
}

/// The place of the file's first pixel, and the steps along its columns and rows as they are stored.
pub(super) fn georeference(decoder: &mut Decoder<'_>) -> Result<Option<Georeference>, FormatError> {
    let scale = doubles(decoder, Tag::ModelPixelScaleTag)?;
    let tie_points = doubles(decoder, Tag::ModelTiepointTag)?;
    let matrix = doubles(decoder, Tag::ModelTransformationTag)?;
    let (tied_pixel, origin, column_step, row_step) =
        match (&scale[..], &tie_points[..], &matrix[..]) {
            (&[across, down, ..], &[column, row, _, x, y, ..], _) => {
                ([column, row], [x, y], [across, 0.0], [0.0, -down])
            }
            (_, _, &[xx, xy, _, x, yx, yy, _, y, ..]) => ([0.0; 2], [x, y], [xx, yx], [xy, yy]),
            _ => return Ok(None),
        };
    let directory = decoder.find_tag_unsigned_vec(Tag::GeoKeyDirectoryTag).map_err(unreadable)?;
    let crs = Crs {
        directory: directory.unwrap_or_default(),
        doubles: doubles(decoder, Tag::GeoDoubleParamsTag)?,
        text: bytes(decoder, Tag::GeoAsciiParamsTag)?,
    };
    let to_first_middle = tied_pixel.map(|index| crs.middle_of_pixel() - index);
    let tied = Georeference { origin, column_step, row_step, crs };
    Ok(Some(Georeference { origin: tied.point(to_first_middle), ..tied }))
}

/// The text of a tag, which is empty if there is no such tag.
pub(super) fn text(decoder: &mut Decoder<'_>, tag: Tag) -> Result<String, FormatError> {
    Ok(String::from_utf8_lossy(&bytes(decoder, tag)?).into_owned())
}

/// The bytes of a text tag, without the zero that ends them. They need not be ASCII, or even UTF-8.
fn bytes(decoder: &mut Decoder<'_>, tag: Tag) -> Result<Vec<u8>, FormatError> {
    let mut directory = decoder.image_ifd();
    let count = directory.find_entry(tag).map_or(0, |entry| entry.count());
    if count > MAX_TAG_VALUES {
        return Err(unreadable(tiff::TiffError::LimitsExceeded));
    }
    let mut bytes = vec![0; count as usize];
    directory.find_tag_bytes(tag, &mut bytes, 0).map_err(unreadable)?;
    bytes.truncate(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    Ok(bytes)
}

fn doubles(decoder: &mut Decoder<'_>, tag: Tag) -> Result<Vec<f64>, FormatError> {
    let value = decoder.find_tag(tag).map_err(unreadable)?;
    value.map_or(Ok(Vec::new()), |value| value.into_f64_vec().map_err(unreadable))
}
