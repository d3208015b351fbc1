//! The tiles of NASA's Shuttle Radar Topography Mission: a square degree of big-endian metres, from
//! the north, with samples on all four edges.

use super::crs::Crs;
use super::georeference::metres_per_degree;
use super::{FirstRow, Georeference, Guess, HeightMap, HeightUnit, ReadOptions};
use crate::FormatError;

const VOID: i16 = i16::MIN;
/// Beyond 50 degrees of latitude, some tiles of one arc second have every second column only.
const NARROW_TILE: [usize; 2] = [1801, 3601];

pub(super) fn read(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<HeightMap, FormatError> {
    FirstRow::North.insist(options)?;
    let (pairs, odd_byte) = bytes.as_chunks();
    let is_narrow = pairs.len() == NARROW_TILE[0] * NARROW_TILE[1];
    let [width, height] = if is_narrow { NARROW_TILE } else { [pairs.len().isqrt(); 2] };
    if width < 2 || width * height != pairs.len() || !odd_byte.is_empty() {
        return Err(FormatError::damaged(format!(
            "its {} bytes are no square of 16-bit samples, such as 1201x1201 or 3601x3601",
            bytes.len()
        )));
    }
    let size = options.admit(width as u64, height as u64)?;
    let mut samples = size.reserve()?;
    samples.extend(pairs.iter().map(|&pair| match i16::from_be_bytes(pair) {
        VOID => f32::NAN,
        metres => metres.into(),
    }));
    let mut map = HeightMap::from_rows(size, samples).flipped().with_unit(HeightUnit::Metre);

    let degrees = [width, height].map(|samples| 1.0 / (samples - 1) as f64);
    match south_west_corner(name) {
        Some(corner) => map.placed(Georeference::upright(corner, degrees, Crs::wgs_84())),
        None => {
            let [east, north] = metres_per_degree(0.0);
            map.guesses.push(Guess::Latitude);
            Ok(map.with_cell([east * degrees[0], north * degrees[1]]))
        }
    }
}

/// The longitude and latitude in a name that contains something like `N39W106`.
fn south_west_corner(name: &str) -> Option<[f64; 2]> {
    let angle = |text: &[u8], [positive, negative]: [u8; 2], limit: u8| {
        let degrees: u8 = str::from_utf8(&text[1..]).ok()?.parse().ok()?;
        match text[0].to_ascii_uppercase() {
            side if side == positive && degrees < limit => Some(f64::from(degrees)),
            side if side == negative && degrees <= limit => Some(-f64::from(degrees)),
            _ => None,
        }
    };
    name.as_bytes().windows("N39W106".len()).find_map(|text| {
        let (latitude, longitude) = text.split_at("N39".len());
        Some([angle(longitude, *b"EW", 180)?, angle(latitude, *b"NS", 90)?])
    })
}
