//! A height map as a GeoTIFF file of compressed floats.

use std::io::{Seek, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use ndarray::{ArrayView1, ArrayView2, Axis};
use tiff::encoder::{DirectoryEncoder, TiffEncoder, TiffKindStandard};
use tiff::tags::{
    CompressionMethod, PhotometricInterpretation, Predictor, SampleFormat, Tag, Type,
};
use tiff::{Directory, TiffError, TiffResult};

use super::{GDAL_METADATA, RECIPE_TAG, SEA_LEVEL_ITEM};
use crate::dem::{Georeference, HeightMap, HeightUnit};
use crate::{FormatError, RECIPE_KEY};

/// Enough rows to compress well, and few enough for a GIS to read a small part quickly.
const ROWS_PER_STRIP: usize = 16;

type Tags<'a, W> = DirectoryEncoder<'a, W, TiffKindStandard>;

/// Writes one band of 32-bit floats from the north, compressed with deflate, with `recipe` inside.
///
/// The file has the map's georeference, unit of height and sea level. A map with only a cell size
/// is placed in metres with its south-west sample at (0, 0). A cell with no data is NaN.
///
/// # Errors
/// If the map is empty, or the writer fails.
pub fn write_geotiff(
    map: &HeightMap,
    recipe: Option<&str>,
    writer: impl Write + Seek,
) -> Result<(), FormatError> {
    let rows = map.north_first()?;
    let local = map.cell.map(|cell| Georeference::local([0.0; 2], cell));
    let write = || {
        let mut file = TiffEncoder::new(writer)?;
        let mut tags = file.image_directory()?;
        write_samples(&mut tags, rows, map.unit.unwrap_or(HeightUnit::Metre))?;
        if let Some(place) = map.georeference.as_ref().or(local.as_ref()) {
            write_georeference(&mut tags, place, rows.nrows())?;
        }
        tags.write_tag(Tag::GdalNodata, "nan")?;
        let unit = map.unit.map(HeightUnit::name).map(|unit| {
            format!(r#"<Item name="UNITTYPE" sample="0" role="unittype">{unit}</Item>"#)
        });
        let sea =
            map.water_level.map(|level| format!(r#"<Item name="{SEA_LEVEL_ITEM}">{level}</Item>"#));
        let items = String::from_iter(unit.into_iter().chain(sea));
        if !items.is_empty() {
            tags.write_tag(
                GDAL_METADATA,
                format!("<GDALMetadata>{items}</GDALMetadata>").as_str(),
            )?;
        }
        if let Some(recipe) = recipe {
            write_text(&mut tags, RECIPE_TAG, format!("{RECIPE_KEY}\n{recipe}").as_bytes())?;
        }
        tags.finish()
    };
    write().map_err(|error| match error {
        TiffError::IoError(error) => error.into(),
        other => FormatError::unsupported(other),
    })
}

/// Writes the strips and their tags. The crate's own encoder has no predictor for floats.
fn write_samples<W: Write + Seek>(
    tags: &mut Tags<'_, W>,
    rows: ArrayView2<'_, f32>,
    unit: HeightUnit,
) -> TiffResult<()> {
    let (mut offsets, mut lengths) = (Vec::new(), Vec::new());
    for strip in rows.axis_chunks_iter(Axis(0), ROWS_PER_STRIP) {
        let mut deflate = ZlibEncoder::new(Vec::new(), Compression::fast());
        for row in strip.rows() {
            deflate.write_all(&predicted(row, unit))?;
        }
        let mut bytes = deflate.finish()?;
        lengths.push(u32::try_from(bytes.len())?);
        // Whatever follows must start at an even offset.
        bytes.resize(bytes.len().next_multiple_of(2), 0);
        offsets.push(u32::try_from(tags.write_data(&bytes[..])?)?);
    }
    tags.write_tag(Tag::ImageWidth, u32::try_from(rows.ncols())?)?;
    tags.write_tag(Tag::ImageLength, u32::try_from(rows.nrows())?)?;
    tags.write_tag(Tag::SamplesPerPixel, 1_u16)?;
    tags.write_tag(Tag::BitsPerSample, 32_u16)?;
    tags.write_tag(Tag::SampleFormat, SampleFormat::IEEEFP.to_u16())?;
    tags.write_tag(
        Tag::PhotometricInterpretation,
        PhotometricInterpretation::BlackIsZero.to_u16(),
    )?;
    tags.write_tag(Tag::Compression, CompressionMethod::Deflate.to_u16())?;
    tags.write_tag(Tag::Predictor, Predictor::FloatingPoint.to_u16())?;
    tags.write_tag(Tag::RowsPerStrip, ROWS_PER_STRIP as u32)?;
    tags.write_tag(Tag::StripOffsets, &offsets[..])?;
    tags.write_tag(Tag::StripByteCounts, &lengths[..])
}

/// A row under the predictor of Adobe's TIFF Technical Note 3: the highest bytes of all its floats,
/// then the next highest and so on, each stored as its difference from the byte before.
fn predicted(row: ArrayView1<'_, f32>, unit: HeightUnit) -> Vec<u8> {
    let in_unit = |&metres: &f32| (f64::from(metres) / unit.metres()) as f32;
    let floats: Vec<[u8; 4]> = row.iter().map(in_unit).map(f32::to_be_bytes).collect();
    let mut bytes: Vec<u8> =
        (0..4).flat_map(|place| floats.iter().map(move |float| float[place])).collect();
    for index in (1..bytes.len()).rev() {
        bytes[index] = bytes[index].wrapping_sub(bytes[index - 1]);
    }
    bytes
}

fn write_georeference<W: Write + Seek>(
    tags: &mut Tags<'_, W>,
    place: &Georeference,
    rows: usize,
) -> TiffResult<()> {
    let Georeference { column_step: [xx, yx], row_step: [xy, yy], crs, .. } = place;
    // The file's first pixel is the north-west one, and its rows run south.
    let [x, y] = place.point([-crs.middle_of_pixel(), (rows - 1) as f64 + crs.middle_of_pixel()]);
    if [*yx, *xy] == [0.0; 2] {
        tags.write_tag(Tag::ModelPixelScaleTag, &[*xx, *yy, 0.0][..])?;
        tags.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, x, y, 0.0][..])?;
    } else {
        let matrix = [[*xx, -xy, 0.0, x], [*yx, -yy, 0.0, y], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
        tags.write_tag(Tag::ModelTransformationTag, matrix.as_flattened())?;
    }
    if !crs.directory.is_empty() {
        tags.write_tag(Tag::GeoKeyDirectoryTag, &crs.directory[..])?;
    }
    if !crs.doubles.is_empty() {
        tags.write_tag(Tag::GeoDoubleParamsTag, &crs.doubles[..])?;
    }
    if !crs.text.is_empty() {
        write_text(tags, Tag::GeoAsciiParamsTag, &crs.text)?;
    }
    Ok(())
}

/// Writes a text tag that need not be ASCII.
fn write_text<W: Write + Seek>(tags: &mut Tags<'_, W>, tag: Tag, text: &[u8]) -> TiffResult<()> {
    let entry = tags.write_entry_bytes(Type::ASCII, &[text, &[0]].concat())?;
    tags.extend_from(&Directory::from_iter([(tag, entry)]));
    Ok(())
}
