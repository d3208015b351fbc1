//! NumPy's `.npz`: a zip file of arrays, with the recipe beside them.

use std::io::{self, Cursor, Read, Write};

use ndarray::{CowArray, Dimension};
use ndarray_npy::{WriteNpyError, WriteNpyExt};
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use super::Sink;
use super::recipe_text::MAX_RECIPE_BYTES;
use crate::data::Element;
use crate::{Array, Error, World};

/// NumPy hands back a member that is not an array as bytes.
const RECIPE_MEMBER: &str = "recipe.toml";

/// Takes a map's arrays one by one, into an `.npz` file or into memory.
pub(crate) struct Arrays<'a> {
    store: Store<'a>,
    /// The side that was asked for, if the map has no grid of its own.
    #[cfg_attr(not(feature = "island"), expect(dead_code, reason = "only islands have none"))]
    pub(crate) resolution: Option<u32>,
}

enum Store<'a> {
    File(&'a mut dyn Archive),
    Memory(&'a mut Vec<(String, Array)>),
}

/// Hides the lifetime of a zip file's sink.
trait Archive: Write {
    fn start(&mut self, member: &str) -> io::Result<()>;
}

impl Archive for ZipWriter<&mut dyn Sink> {
    /// With no date and no trace of the platform, so that one map always gives the same bytes.
    fn start(&mut self, member: &str) -> io::Result<()> {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Stored)
            .last_modified_time(DateTime::DEFAULT)
            .system(System::Unix);
        Ok(self.start_file(member, options)?)
    }
}

impl Arrays<'_> {
    /// The arrays that `fill` adds.
    pub(crate) fn collect<E>(
        resolution: Option<u32>,
        fill: impl FnOnce(&mut Arrays<'_>) -> Result<(), E>,
    ) -> Result<Vec<(String, Array)>, E> {
        let mut list = Vec::new();
        fill(&mut Arrays { store: Store::Memory(&mut list), resolution })?;
        Ok(list)
    }

    /// An array that is given away, and not lent, reaches memory without a copy.
    pub(crate) fn add<'b, T: Element + 'b, D: Dimension>(
        &mut self,
        name: &str,
        array: impl Into<CowArray<'b, T, D>>,
    ) -> io::Result<()> {
        let array = array.into().into_dyn();
        match &mut self.store {
            Store::File(archive) => {
                archive.start(&format!("{name}.npy"))?;
                array.write_npy(archive).map_err(|error| match error {
                    WriteNpyError::Io(error) => error,
                    other => io::Error::other(other),
                })
            }
            Store::Memory(list) => {
                let rows = match array.is_standard_layout() {
                    true => array.into_owned(),
                    false => array.as_standard_layout().into_owned(),
                };
                list.push((name.into(), T::wrap(rows)));
                Ok(())
            }
        }
    }
}

pub(super) fn write(world: &World, resolution: Option<u32>, sink: &mut dyn Sink) -> io::Result<()> {
    let mut zip = ZipWriter::new(sink);
    world.map().write_arrays(&mut Arrays { store: Store::File(&mut zip), resolution })?;
    if let Some(recipe) = world.recipe() {
        zip.start(RECIPE_MEMBER)?;
        zip.write_all(recipe.to_toml().as_bytes())?;
    }
    zip.finish()?;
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
