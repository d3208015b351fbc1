//! Digital elevation models: anyone's height map as one plain type, and GeoTIFF and EXR from it.
//!
//! ```
//! use terrain_formats::dem::{self, ReadOptions};
//!
//! let file = "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\n\
//!             NODATA_value -9999\n10 20 -9999\n40 50 60\n";
//! let map = dem::read("hills.asc", file.as_bytes(), &ReadOptions::default())?;
//! assert_eq!(map.heights[[0, 0]], 40.0); // The south-west sample.
//! assert!(map.heights[[1, 2]].is_nan());
//! assert_eq!(map.cell, Some([30.0, 30.0]));
//!
//! let mut geotiff = std::io::Cursor::new(Vec::new());
//! dem::write_geotiff(&map, None, &mut geotiff)?;
//! # Ok::<(), terrain_formats::FormatError>(())
//! ```
//!
//! | file | what is read | side file |
//! |---|---|---|
//! | GeoTIFF | integers and floats; strips and tiles; LZW, deflate and PackBits; BigTIFF | |
//! | ESRI `.asc` | corners or centres, `cellsize` or `dx` and `dy` | `.prj` |
//! | SRTM `.hgt` | a tile of any resolution, placed by a name such as `N39W106.hgt` | |
//! | PNG | grey of up to 16 bits; a transparent pixel has no data | ours |
//! | `.r16`, `.r32`, `.raw` | grey of 16 bits; floats of 32; either of those, or grey of 8 | ours |
//! | OpenEXR | one channel, or equal red, green and blue | ours |
//! | `.npy`, `.npz` | a two-dimensional array; in an archive `height`, with `cell` as one number or `[y, x]`, and `sea_level` | |

mod ascii_grid;
mod crs;
mod georeference;
mod geotiff;
mod guess;
mod height_map;
mod hgt;
mod numpy;
mod openexr;
mod options;
mod picture;
mod raw;
mod rows;
mod side_file;

use std::fs;
use std::path::Path;

pub(crate) use self::crs::WGS_84;
pub use self::georeference::Georeference;
pub use self::geotiff::write_geotiff;
pub use self::guess::Guess;
pub use self::height_map::{HeightMap, HeightUnit};
pub use self::openexr::write_exr;
pub use self::options::ReadOptions;
pub use self::rows::FirstRow;
use crate::FormatError;

/// The extensions of the files that [`read`] takes.
pub const EXTENSIONS: &[&str] =
    &["tif", "tiff", "asc", "hgt", "png", "r16", "r32", "raw", "exr", "npy", "npz"];

/// No format needs more for a sample: this is a double written out in full as text.
const MAX_BYTES_PER_SAMPLE: u64 = 32;
/// Room for headers and tables, and the most that a side file may have.
const MAX_METADATA_BYTES: u64 = 64 << 20;

/// Reads the file at `path`, with the side file that lies beside it, if there is one.
///
/// # Errors
/// If a file cannot be opened, and as for [`read`].
pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<HeightMap, FormatError> {
    let path = path.as_ref();
    let limit = options.max_samples.saturating_mul(MAX_BYTES_PER_SAMPLE);
    let bytes = contents(path, limit.saturating_add(MAX_METADATA_BYTES))?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut options = options.clone();
    if options.side_file.is_none() {
        options.side_file = load_side_file(path)?;
    }
    read(&name, &bytes, &options)
}

/// The text of the side file that lies beside the height map at `path`, if there is one.
///
/// # Errors
/// If it is there but cannot be read.
pub fn load_side_file(path: &Path) -> Result<Option<String>, FormatError> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut paths = side_file::names(&name).into_iter().map(|name| path.with_file_name(name));
    let text = paths.find(|path| path.is_file()).map(|path| contents(&path, MAX_METADATA_BYTES));
    Ok(text.transpose()?.map(|text| String::from_utf8_lossy(&text).into_owned()))
}

/// Whether a file called `name` that holds `bytes` is in one of the formats that [`read`] takes,
/// or is a JPEG picture, which it refuses with the reason.
pub fn is_known_format(name: &str, bytes: &[u8]) -> bool {
    reader(name, bytes).is_some()
}

type Reader = fn(&str, &[u8], &ReadOptions) -> Result<HeightMap, FormatError>;

fn reader(name: &str, bytes: &[u8]) -> Option<Reader> {
    let starts = |magic| bytes.starts_with(magic);
    Some(match extension(name).as_str() {
        "r16" | "r32" | "raw" => raw::read,
        "hgt" => hgt::read,
        _ if starts(picture::JPEG_MAGIC) => |_, _, _| Err(picture::lossy()),
        _ if geotiff::is_tiff(bytes) => |_, bytes, options| geotiff::read(bytes, options),
        _ if starts(picture::MAGIC) => picture::read,
        _ if starts(openexr::MAGIC) => openexr::read,
        _ if starts(crate::npy::MAGIC) => |_, bytes, options| numpy::read_npy(bytes, options),
        _ if starts(numpy::NPZ_MAGIC) => |_, bytes, options| numpy::read_npz(bytes, options),
        _ if ascii_grid::has_header(bytes) => |_, bytes, options| ascii_grid::read(bytes, options),
        _ => return None,
    })
}

/// Reads a height map from the `bytes` of a file called `name`.
///
/// The content decides the format. Only `.r16`, `.r32`, `.raw` and `.hgt`, which have no header,
/// are known by their extension.
///
/// # Errors
/// If the file is damaged, is no height map, holds no height at all, or is larger than
/// [`ReadOptions::max_samples`] allows. The size is checked before any sample is decoded.
pub fn read(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<HeightMap, FormatError> {
    options.check()?;
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let map = match reader(name, bytes) {
        Some(read) => read(name, bytes, options),
        None if bytes.is_empty() => Err(FormatError::damaged("it is empty")),
        None => Err(FormatError::unsupported(
            "it is no height map that can be read: GeoTIFF, ESRI .asc, .hgt, PNG, .r16, .r32, .raw, \
             EXR, .npy or .npz",
        )),
    }?;
    map.finished(options)
}

/// The recipe that [`write_geotiff`] or [`write_exr`] put in a file, if it has one.
///
/// # Errors
/// If the file is a TIFF or EXR file whose header is damaged.
pub fn recipe(bytes: &[u8]) -> Result<Option<String>, FormatError> {
    if geotiff::is_tiff(bytes) {
        geotiff::recipe(bytes)
    } else if bytes.starts_with(openexr::MAGIC) {
        openexr::recipe(bytes)
    } else {
        Ok(None)
    }
}

/// The part of `name` after its last dot, in lower case.
fn extension(name: &str) -> String {
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_ascii_lowercase()
}

fn contents(path: &Path, max_bytes: u64) -> Result<Vec<u8>, FormatError> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(FormatError::unsupported("it is not a file"));
    }
    if metadata.len() > max_bytes {
        let (name, length) = (path.file_name().unwrap_or_default().display(), metadata.len());
        return Err(FormatError::unsupported(format!(
            "{name} has {length} bytes, and at most {max_bytes} are read"
        )));
    }
    Ok(fs::read(path)?)
}
