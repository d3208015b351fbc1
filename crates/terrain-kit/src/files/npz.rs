//! NumPy's `.npz`: a zip file of arrays, with the recipe beside them.

use std::io::{self, Cursor, Read, Write};

use ndarray_npy::{WriteNpyError, WriteNpyExt};
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use super::Sink;
use super::recipe_text::MAX_RECIPE_BYTES;
use crate::{Error, World};

/// NumPy hands back a member that is not an array as bytes.
const RECIPE_MEMBER: &str = "recipe.toml";

/// An `.npz` file that is being written.
pub(crate) struct Arrays<'a> {
    zip: ZipWriter<&'a mut dyn Sink>,
    /// The side that was asked for, if the map has no grid of its own.
    #[cfg_attr(not(feature = "island"), expect(dead_code, reason = "only islands have none"))]
    pub(crate) resolution: Option<u32>,
}

impl Arrays<'_> {
    pub(crate) fn add(&mut self, name: &str, array: &impl WriteNpyExt) -> io::Result<()> {
        self.start(&format!("{name}.npy"))?;
        array.write_npy(&mut self.zip).map_err(|error| match error {
            WriteNpyError::Io(error) => error,
            other => io::Error::other(other),
        })
    }

    /// With no date and no trace of the platform, so that one map always gives the same bytes.
    fn start(&mut self, member: &str) -> io::Result<()> {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Stored)
            .last_modified_time(DateTime::DEFAULT)
            .system(System::Unix);
        Ok(self.zip.start_file(member, options)?)
    }
}

pub(super) fn write(world: &World, resolution: Option<u32>, sink: &mut dyn Sink) -> io::Result<()> {
    let mut arrays = Arrays { zip: ZipWriter::new(sink), resolution };
    world.map().write_arrays(&mut arrays)?;
    if let Some(recipe) = world.recipe() {
        arrays.start(RECIPE_MEMBER)?;
        arrays.zip.write_all(recipe.to_toml().as_bytes())?;
    }
    arrays.zip.finish()?;
    Ok(())
}

pub(super) fn recipe(bytes: &[u8]) -> Result<Option<String>, Error> {
    let read = || {
        let mut archive = ZipArchive::new(Cursor::new(bytes))?;
        let mut text = String::new();
        // One byte too many, so that a longer recipe is refused and not cut short.
        archive
            .by_name(RECIPE_MEMBER)?
            .take(MAX_RECIPE_BYTES as u64 + 1)
            .read_to_string(&mut text)?;
        Ok(text)
    };
    match read() {
        Ok(text) => Ok(Some(text)),
        Err(ZipError::FileNotFound) => Ok(None),
        Err(ZipError::Io(error)) => {
            Err(Error::malformed(format!("the archive is damaged: {error}")))
        }
        Err(error) => Err(Error::malformed(error)),
    }
}
