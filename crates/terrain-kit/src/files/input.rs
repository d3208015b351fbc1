//! Tells what a file is from its bytes, since names are so often wrong.

use std::path::Path;
use std::str::FromStr;

use crate::formats::{Opened, Reader};
use crate::{Error, Format, Recipe, World, disk};

impl Recipe {
    /// Reads a recipe file, or the recipe inside a file that [`World`] wrote.
    ///
    /// # Errors
    /// If the file cannot be read, or as for [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Self::from_bytes(&disk::read(path)?))
    }

    /// Reads a recipe from a file's bytes, which themselves tell the format and the encoding.
    ///
    /// # Errors
    /// If they hold no recipe, or it has an unknown setting or a value that is not allowed.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        open(bytes, |file| file.recipe.ok_or_else(no_recipe))
    }
}

impl FromStr for Recipe {
    type Err = Error;

    /// Reads TOML or JSON.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes())
    }
}

impl World {
    /// Reads a JSON map or a board as it stands, edits included. Any other file gives its recipe's map.
    ///
    /// # Errors
    /// If the file cannot be read, or as for [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Self::from_bytes(&disk::read(path)?))
    }

    /// As [`load`](Self::load), from a file's bytes.
    ///
    /// # Errors
    /// If they are neither a sound map nor something with a recipe that works.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        open(bytes, |Opened { recipe, map }| match map {
            Some(read_map) => {
                let recipe = recipe.as_ref().map(Recipe::resolved).transpose()?;
                Ok(Self::from_file(read_map()?, recipe))
            }
            None => Self::generate(&recipe.ok_or_else(no_recipe)?),
        })
    }
}

/// Hands the opened file to `finish`, as it may borrow from text that is decoded here.
fn open<T>(bytes: &[u8], finish: impl FnOnce(Opened<'_>) -> Result<T, Error>) -> Result<T, Error> {
    let readers = || Format::ALL.iter().map(|format| &format.spec().reader);
    for reader in readers() {
        if let Reader::Binary(signature, open) = reader
            && bytes.starts_with(signature)
        {
            return finish(open(bytes)?);
        }
    }
    if bytes.starts_with(b"\x93NUMPY") {
        let reason = "it is a bare array; to check it as an arena";
        return Err(Error::incomplete(reason, &["blue", "red", "objective"]));
    }
    let text = disk::text::decode(bytes)?;
    if text.trim_start().is_empty() {
        return Err(Error::malformed("it is empty"));
    }
    for reader in readers() {
        if let Reader::Text(open) = reader
            && let Some(file) = open(&text)?
        {
            return finish(file);
        }
    }
    finish(Opened::recipe(Recipe::parse(&text)?))
}

fn no_recipe() -> Error {
    Error::malformed("it carries no recipe: another program made it or saved it again")
}
