//! NumPy's `.npz`: a zip file of arrays, with the recipe beside them.

use std::io::{self, Cursor, Read, Write};

use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use super::spec::{Opened, Reader, Spec, Writer};
use crate::data::{Archive, Arrays};
use crate::disk::{Files, Sink};
use crate::recipe::MAX_RECIPE_BYTES;
use crate::traits::Target;
use crate::{Error, World};

pub(super) const NPZ: Spec = Spec {
    extension: "npz",
    description: "NumPy arrays.",
    carries_recipe: true,
    writers: &[Writer::World(write)],
    reader: Reader::Binary(b"PK\x03\x04", |bytes| Opened::carrying(recipe(bytes)?)),
};

/// NumPy hands back a member that is not an array as bytes.
const RECIPE_MEMBER: &str = "recipe.toml";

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

fn write(world: &World, target: &Target<'_>, files: &mut dyn Files) -> Result<(), Error> {
    files.add(target.path, &|sink| {
        let mut zip = ZipWriter::new(sink);
        world.map().inner().write_arrays(target.options.resolution, &mut Arrays::File(&mut zip))?;
        if let Some(recipe) = target.recipe {
            zip.start(RECIPE_MEMBER)?;
            zip.write_all(recipe.as_bytes())?;
        }
        zip.finish().map_err(io::Error::from)?;
        Ok(())
    })
}

fn recipe(bytes: &[u8]) -> Result<Option<String>, Error> {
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
