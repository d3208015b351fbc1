//! NumPy's `.npy` arrays and `.npz` archives, whose first row we take as the southernmost.

use std::io::{Cursor, Read};

use exr::prelude::f16;
use zip::ZipArchive;

use super::{Guess, HeightMap, ReadOptions};
use crate::FormatError;
use crate::npy::Header;

pub(super) const NPZ_MAGIC: &[u8] = b"PK";

pub(super) fn read_npy(bytes: &[u8], options: &ReadOptions) -> Result<HeightMap, FormatError> {
    let mut map = Array::open(bytes)?.into_map(options)?;
    map.guesses.push(Guess::SouthFirst);
    Ok(map)
}

pub(super) fn read_npz(bytes: &[u8], options: &ReadOptions) -> Result<HeightMap, FormatError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let members: Vec<String> = archive.file_names().flatten().map(String::from).collect();
    let names: Vec<&str> = members.iter().filter_map(|name| name.strip_suffix(".npy")).collect();
    let candidates: Vec<&str> =
        names.iter().copied().filter(|name| !["cell", "sea_level"].contains(name)).collect();
    let name = match candidates[..] {
        _ if names.contains(&"height") => "height",
        [only] => only,
        [] => return Err(FormatError::unsupported("the archive has no NumPy array; unpack it")),
        _ => {
            let names = candidates.join(", ");
            return Err(FormatError::unsupported(format!(
                "it has no array `height`, only {names}"
            )));
        }
    };
    let member = archive.by_name(&format!("{name}.npy")).map_err(damaged)?;
    let mut map = Array::open(member)?.into_map(options)?;
    if name != "height" {
        map.guesses.extend([Guess::Band(format!("the array `{name}`")), Guess::SouthFirst]);
    }
    if names.contains(&"cell") {
        map.cell = Some(Array::open(archive.by_name("cell.npy").map_err(damaged)?)?.into_cell()?);
    }
    if names.contains(&"sea_level") {
        let member = archive.by_name("sea_level.npy").map_err(damaged)?;
        map.water_level = Some(Array::open(member)?.into_sea_level()?);
    }
    Ok(map)
}

/// An array whose header has been read, and whose values come next.
struct Array<R> {
    header: Header,
    values: R,
    bytes_per_value: usize,
    is_big_endian: bool,
    /// The number in the first bytes of a little-endian value.
    decode: fn([u8; 8]) -> f64,
}

impl<R: Read> Array<R> {
    fn open(mut file: R) -> Result<Self, FormatError> {
        let header = Header::read(&mut file).map_err(damaged)?;
        let name = &header.dtype;
        let (bytes_per_value, decode): (usize, fn([u8; 8]) -> f64) =
            match name.trim_start_matches(['<', '>', '|', '=']) {
                "u1" | "b1" => (1, |[a, ..]| a.into()),
                "i1" => (1, |[a, ..]| a.cast_signed().into()),
                "u2" => (2, |[a, b, ..]| u16::from_le_bytes([a, b]).into()),
                "i2" => (2, |[a, b, ..]| i16::from_le_bytes([a, b]).into()),
                "f2" => (2, |[a, b, ..]| f16::from_le_bytes([a, b]).into()),
                "u4" => (4, |[a, b, c, d, ..]| u32::from_le_bytes([a, b, c, d]).into()),
                "i4" => (4, |[a, b, c, d, ..]| i32::from_le_bytes([a, b, c, d]).into()),
                "f4" => (4, |[a, b, c, d, ..]| f32::from_le_bytes([a, b, c, d]).into()),
                "u8" => (8, |bytes| u64::from_le_bytes(bytes) as f64),
                "i8" => (8, |bytes| i64::from_le_bytes(bytes) as f64),
                "f8" => (8, f64::from_le_bytes),
                _ => {
                    return Err(FormatError::unsupported(format!(
                        "the array's type is '{name}'; it must be an integer or a float"
                    )));
                }
            };
        let is_big_endian = name.starts_with('>');
        Ok(Self { header, values: file, bytes_per_value, is_big_endian, decode })
    }

    /// The next `count` values, in the file's order.
    fn next_values(&mut self, count: usize) -> Result<Vec<f64>, FormatError> {
        let mut bytes = vec![0; count * self.bytes_per_value];
        self.values.read_exact(&mut bytes).map_err(damaged)?;
        let values = bytes.chunks_exact_mut(self.bytes_per_value).map(|value| {
            if self.is_big_endian {
                value.reverse();
            }
            let mut padded = [0; 8];
            padded[..value.len()].copy_from_slice(value);
            (self.decode)(padded)
        });
        Ok(values.collect())
    }

    /// Reads on to the end, which is where an archive compares a member with its checksum.
    fn close(mut self) -> Result<(), FormatError> {
        self.values.read(&mut [0]).map(drop).map_err(damaged)
    }

    fn into_map(mut self, options: &ReadOptions) -> Result<HeightMap, FormatError> {
        // Raster libraries give one band as `[1, y, x]`, and picture libraries as `[y, x, 1]`.
        let (&[rows, columns] | &[1, rows, columns] | &[rows, columns, 1]) = &self.header.shape[..]
        else {
            let shape = &self.header.shape;
            return Err(FormatError::unsupported(format!(
                "the array's shape is {shape:?}; heights must be [y, x]"
            )));
        };
        let size = options.admit(columns as u64, rows as u64)?;
        let mut map = if self.header.is_fortran {
            let mut map = HeightMap::from_rows(size, size.blank()?);
            for mut column in map.heights.columns_mut() {
                let values = self.next_values(rows)?;
                column.iter_mut().zip(values).for_each(|(height, value)| *height = value as f32);
            }
            map
        } else {
            let mut samples = size.reserve()?;
            for _ in 0..rows {
                samples.extend(self.next_values(columns)?.into_iter().map(|value| value as f32));
            }
            HeightMap::from_rows(size, samples)
        };
        self.close()?;
        map.guess_no_data();
        Ok(map.ordered(super::FirstRow::South, options))
    }

    fn into_sea_level(mut self) -> Result<f64, FormatError> {
        if !matches!(self.header.shape[..], [] | [1]) {
            return Err(FormatError::unsupported("`sea_level` must be one number"));
        }
        let level = self.next_values(1)?[0];
        self.close().map(|()| level)
    }

    /// The distance between columns and between rows. Two numbers are in the order of the axes.
    fn into_cell(mut self) -> Result<[f64; 2], FormatError> {
        let count = match self.header.shape[..] {
            [] | [1] => 1,
            [2] => 2,
            _ => {
                return Err(FormatError::unsupported(
                    "`cell` must be one number, or two as [y, x]",
                ));
            }
        };
        let values = self.next_values(count)?;
        self.close()?;
        Ok([values[count - 1], values[0]])
    }
}

fn damaged(cause: impl std::fmt::Display) -> FormatError {
    FormatError::damaged(format!("the NumPy file is damaged or cut off: {cause}"))
}
