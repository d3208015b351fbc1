//! The members of an `.npz` file, stored or deflated.

use std::io::{self, Cursor, Read, Write};

use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

use super::npy::Npy;
use crate::Error;
use crate::disk::MAX_INPUT_BYTES;

/// An `.npz` file, whose members are read only when they are asked for.
pub(crate) struct ArrayFile<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> ArrayFile<'a> {
    /// What every `.npz` file starts with.
    pub(crate) const MAGIC: &'static [u8] = b"PK\x03\x04";

    /// The member that holds the recipe. NumPy hands back one that is not an array as bytes.
    pub(crate) const RECIPE: &'static str = "recipe.toml";

    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        ZipArchive::new(Cursor::new(bytes)).map(Self).map_err(damaged)
    }

    /// The names of its arrays, in its own order.
    pub(crate) fn names(&self) -> Vec<String> {
        let members = self.0.file_names().flatten();
        members.filter_map(|member| Some(member.strip_suffix(".npy")?.into())).collect()
    }

    /// The member `name`, if it has one of at most `limit` bytes.
    pub(crate) fn member(&self, name: &str, limit: u64) -> Result<Option<Vec<u8>>, Error> {
        let mut archive = self.0.clone();
        let member = match archive.by_name(name) {
            Err(ZipError::FileNotFound) => return Ok(None),
            found => found.map_err(damaged)?,
        };
        let size = member.size();
        if size > limit {
            let reason = format!("{name} is {size} bytes long, but must be at most {limit}");
            return Err(Error::malformed(reason));
        }
        // Memory follows what is really there, and reading to the end tests the checksum.
        let mut bytes = Vec::new();
        member.take(size + 1).read_to_end(&mut bytes).map_err(|error| damaged(error.into()))?;
        Ok(Some(bytes))
    }

    /// The array `name` as a `.npy` file, if it has one.
    pub(crate) fn npy(&self, name: &str) -> Result<Option<Vec<u8>>, Error> {
        self.member(&format!("{name}.npy"), MAX_INPUT_BYTES)
    }

    /// The array `name`, if it has one.
    pub(crate) fn array(&self, name: &str) -> Result<Option<Npy>, Error> {
        let array = self.npy(name)?.map(Npy::read).transpose();
        array.map_err(|error| Error::malformed(format!("in the array {name}, {error}")))
    }

    /// A copy of the file with `npy` as the array `name`, and without the recipe, which no longer
    /// makes it. The other members are not even unpacked.
    pub(crate) fn edited(mut self, name: &str, npy: &[u8]) -> Result<Vec<u8>, Error> {
        let (replaced, mut copy) = (format!("{name}.npy"), ZipWriter::new(Cursor::new(Vec::new())));
        for index in 0..self.0.len() {
            let member = self.0.by_index_raw(index).map_err(damaged)?;
            if member.name_raw() == replaced.as_bytes() {
                let options = SimpleFileOptions::default()
                    .compression_method(member.compression())
                    .last_modified_time(DateTime::DEFAULT);
                copy.start_file(&replaced, options).map_err(damaged)?;
                copy.write_all(npy)?;
            } else if member.name_raw() != Self::RECIPE.as_bytes() {
                copy.raw_copy_file(member).map_err(damaged)?;
            }
        }
        Ok(copy.finish().map_err(damaged)?.into_inner())
    }
}

fn damaged(error: ZipError) -> Error {
    match error {
        ZipError::Io(error) if error.kind() == io::ErrorKind::OutOfMemory => error.into(),
        ZipError::Io(error) => Error::malformed(format!("the archive is damaged: {error}")),
        other => Error::malformed(other),
    }
}
