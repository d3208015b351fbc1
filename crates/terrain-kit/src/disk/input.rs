//! Reads an input file, unless it is too large.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use terrain_core::SettingError;

use crate::Error;

pub(crate) const MAX_INPUT_BYTES: u64 = 2 << 30;

/// The bytes of an input file.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let file = File::open(path)?;
    read_all(&file, file.metadata()?.len())
}

/// All that `reader` has. It is expected to be `length` bytes, which for a pipe is 0.
pub(crate) fn read_all(reader: impl Read, length: u64) -> Result<Vec<u8>, Error> {
    let check = |length: u64| match length {
        0..=MAX_INPUT_BYTES => Ok(()),
        _ => Err(SettingError::new("the file", format!("{length} bytes long"), "at most 2 GiB")),
    };
    check(length)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize).map_err(|_| {
        let megabytes = length.div_ceil(1_000_000);
        let reason = format!("there is not enough memory to read its {megabytes} MB");
        io::Error::new(io::ErrorKind::OutOfMemory, reason)
    })?;
    reader.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes)?;
    check(bytes.len() as u64)?;
    Ok(bytes)
}
