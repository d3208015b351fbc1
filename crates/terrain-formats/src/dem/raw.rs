//! `.r16`, `.r32` and `.raw`: samples with no header. A `.raw` file may have 8, 16 or 32 bits.

use std::ops::RangeInclusive;

use super::options::Size;
use super::side_file::{Description, map_of_levels};
use super::{FirstRow, Guess, HeightMap, ReadOptions, extension};
use crate::FormatError;

/// How many times smoother a file must be with its bytes swapped to be taken as big-endian.
const BIG_ENDIAN_EVIDENCE: u64 = 4;
/// The size of any height but 0. Other bytes, read as floats, are as often outside it as within.
const LIKELY_FLOATS: RangeInclusive<f32> = 1e-30..=1e7;
/// The share of a file's floats that must be so, which leaves room for odd ones.
const LIKELY_SHARE: f64 = 0.9;

/// What one sample is. Its number is that of its bytes.
#[derive(Clone, Copy, PartialEq)]
enum Sample {
    Byte = 1,
    Short = 2,
    Float = 4,
}

pub(super) fn read(
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<HeightMap, FormatError> {
    let description = Description::of(name, options)?;
    // Only files of 16 bits are written with a side file.
    let sorts: &[Sample] = match extension(name).as_str() {
        _ if description.is_some() => &[Sample::Short],
        "r16" => &[Sample::Short],
        "r32" => &[Sample::Float],
        _ => &[Sample::Short, Sample::Float, Sample::Byte],
    };
    let mut guesses = Vec::new();
    let [width, height] = match options.size.or(description.as_ref().map(Description::size)) {
        Some(size) => size,
        None => [side_of_square(bytes, sorts, &mut guesses)?; 2],
    };
    let size = options.admit(width.into(), height.into())?;
    let length = |sample: Sample| sample as usize * size.samples();
    let Some(&sample) = sorts.iter().find(|&&sample| length(sample) == bytes.len()) else {
        return Err(FormatError::damaged(format!(
            "it has {} bytes, but {width}x{height} samples of {} bits take {}",
            bytes.len(),
            8 * sorts[0] as usize,
            length(sorts[0])
        )));
    };
    if description.is_none() {
        guesses.push(Guess::NorthFirst);
    }

    let mut map = match sample {
        Sample::Float if sorts.len() > 1 && !are_floats(bytes) => {
            return Err(FormatError::damaged(format!(
                "as {width}x{height} it has 32 bits a sample, but those are no floats"
            )));
        }
        Sample::Float => floats(bytes, size, &mut guesses)?.ordered(FirstRow::North, options),
        Sample::Byte => {
            let mut levels = size.reserve()?;
            levels.extend(bytes.iter().copied().map(f32::from));
            map_of_levels(size, levels, u8::MAX.into(), None, options)?
        }
        Sample::Short => {
            let pairs = bytes.as_chunks::<2>().0;
            let mut level: fn([u8; 2]) -> u16 = u16::from_le_bytes;
            if description.is_none() && looks_big_endian(pairs) {
                guesses.push(Guess::BigEndian);
                level = u16::from_be_bytes;
            }
            let mut levels = size.reserve()?;
            levels.extend(pairs.iter().map(|&pair| f32::from(level(pair))));
            map_of_levels(size, levels, u16::MAX, description.as_ref(), options)?
        }
    };
    map.guesses.extend(guesses);
    Ok(map)
}

/// The side of the square that `bytes` fill with samples of the first of `sorts` that suits them.
///
/// One length can be a square of bytes, a square of floats and an oblong of 16 bits. They differ in
/// how far off the byte lies that is most like each byte: it is in the next sample.
fn side_of_square(
    bytes: &[u8],
    sorts: &[Sample],
    guesses: &mut Vec<Guess>,
) -> Result<u32, FormatError> {
    let roughness = |sample: Sample| -> u64 {
        bytes.windows(5).map(|five| u64::from(five[0].abs_diff(five[sample as usize]))).sum()
    };
    let looks_like = |sample| match sample {
        Sample::Float => roughness(sample) < roughness(Sample::Short) && are_floats(bytes),
        _ => roughness(sample) <= roughness(Sample::Short),
    };
    for &sample in sorts {
        let (side, is_usual) = ((bytes.len() / sample as usize).isqrt(), sample == sorts[0]);
        if sample as usize * side * side == bytes.len() && (is_usual || looks_like(sample)) {
            guesses.push(Guess::Square(side as u32));
            guesses.extend((!is_usual).then_some(Guess::Bits(8 * sample as u8)));
            return Ok(side as u32);
        }
    }
    Err(FormatError::UnknownSize { bytes: bytes.len() })
}

/// The floats of `bytes` as heights, in the file's order of rows.
fn floats(bytes: &[u8], size: Size, guesses: &mut Vec<Guess>) -> Result<HeightMap, FormatError> {
    let mut float: fn([u8; 4]) -> f32 = f32::from_le_bytes;
    if likely_share(bytes, f32::from_be_bytes) > likely_share(bytes, float).max(LIKELY_SHARE) {
        guesses.push(Guess::BigEndian);
        float = f32::from_be_bytes;
    }
    let mut samples = size.reserve()?;
    samples.extend(bytes.as_chunks().0.iter().map(|&four| float(four)));
    let mut map = HeightMap::from_rows(size, samples);
    map.guess_no_data();
    Ok(map)
}

fn are_floats(bytes: &[u8]) -> bool {
    [f32::from_le_bytes, f32::from_be_bytes]
        .iter()
        .any(|&it| likely_share(bytes, it) > LIKELY_SHARE)
}

/// The share of the floats in `bytes` that may be heights, or the mark of a cell with no data.
fn likely_share(bytes: &[u8], float: fn([u8; 4]) -> f32) -> f64 {
    let is_likely =
        |it: &f32| LIKELY_FLOATS.contains(&it.abs()) || [0.0, f32::MIN].contains(it) || it.is_nan();
    let fours = bytes.as_chunks().0;
    fours.iter().map(|&four| float(four)).filter(is_likely).count() as f64 / fours.len() as f64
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
