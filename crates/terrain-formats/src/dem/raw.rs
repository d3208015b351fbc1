//! `.r16` and `.raw`: 16 bits a sample, and no header.

use super::side_file::{Description, map_of_levels};
use super::{Guess, HeightMap, ReadOptions};
use crate::FormatError;

/// How many times smoother a file must be with its bytes swapped to be taken as big-endian.
const BIG_ENDIAN_EVIDENCE: u64 = 4;

pub(super) fn read(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<HeightMap, FormatError> {
    let description = Description::of(name, options)?;
    let pairs = bytes.as_chunks::<2>().0;
    let mut guesses = Vec::new();
    let [width, height] = match options.size.or(description.as_ref().map(Description::size)) {
        Some(size) => size,
        None => {
            let side = pairs.len().isqrt();
            if 2 * side * side != bytes.len() {
                return Err(FormatError::UnknownSize { bytes: bytes.len() });
            }
            guesses.push(Guess::Square(side as u32));
            [side as u32; 2]
        }
    };
    let size = options.admit(width.into(), height.into())?;
    if 2 * size.samples() != bytes.len() {
        return Err(FormatError::damaged(format!(
            "it has {} bytes, but {width}x{height} samples of 16 bits take {}",
            bytes.len(),
            2 * size.samples()
        )));
    }

    let mut level: fn([u8; 2]) -> u16 = u16::from_le_bytes;
    if description.is_none() {
        guesses.push(Guess::NorthFirst);
        if looks_big_endian(pairs) {
            guesses.push(Guess::BigEndian);
            level = u16::from_be_bytes;
        }
    }
    let mut levels = size.reserve()?;
    levels.extend(pairs.iter().map(|&pair| f32::from(level(pair))));
    let mut map = map_of_levels(size, levels, u16::MAX, description.as_ref(), options)?;
    map.guesses.extend(guesses);
    Ok(map)
}

/// Land is smooth, and land with its bytes swapped is noise.
fn looks_big_endian(pairs: &[[u8; 2]]) -> bool {
    let roughness = |level: fn([u8; 2]) -> u16| -> u64 {
        pairs.windows(2).map(|two| u64::from(level(two[0]).abs_diff(level(two[1])))).sum()
    };
    // Eight bits that were widened to sixteen leave the low byte empty, and are smooth either way.
    let uses_first_byte = pairs.iter().any(|pair| pair[0] != 0);
    uses_first_byte
        && BIG_ENDIAN_EVIDENCE * roughness(u16::from_be_bytes) < roughness(u16::from_le_bytes)
}
