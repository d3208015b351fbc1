//! Tells what a file is from its bytes, since names are so often wrong.

use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use terrain_formats::{FormatError, npy};

use crate::data::HeightFile;
use crate::formats::{Held, Opened, Reader, bare_arena, no_recipe};
use crate::recipe::without_comments;
use crate::{Error, Format, Map, Recipe, World, disk};

/// A file or a stream that has been read once, to be asked more than one thing. Errors name it.
///
/// ```
/// let input = terrain_kit::Input::read("a pipe", "kind = 'noise'\nsize = 8".as_bytes())?;
/// assert!(!input.holds_map());
/// assert_eq!(input.world()?.recipe(), Some(&input.recipe()?));
/// # Ok::<(), terrain_kit::Error>(())
/// ```
#[derive(Clone)]
pub struct Input {
    name: PathBuf,
    bytes: Vec<u8>,
    is_on_disk: bool,
}

impl Input {
    /// Reads a file.
    ///
    /// # Errors
    /// If it cannot be read, or has more than 2 GiB.
    pub fn load(path: impl Into<PathBuf>) -> Result<Self, Error> {
        let name = path.into();
        Ok(Self { bytes: Error::about(&name, || disk::read(&name))?, name, is_on_disk: true })
    }

    /// Reads a stream to its end. Errors call it `name`.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn read(name: impl Into<PathBuf>, reader: impl Read) -> Result<Self, Error> {
        let name = name.into();
        Ok(Self {
            bytes: Error::about(&name, || disk::read_all(reader, 0))?,
            name,
            is_on_disk: false,
        })
    }

    /// The path or the name that it was given.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// All that was read.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The recipe that the input is or carries.
    ///
    /// # Errors
    /// As for [`Recipe::from_bytes`].
    pub fn recipe(&self) -> Result<Recipe, Error> {
        Error::about(&self.name, || Recipe::from_bytes(&self.bytes))
    }

    /// The map that the input holds, or else its recipe's.
    ///
    /// # Errors
    /// As for [`World::from_bytes`].
    pub fn world(&self) -> Result<World, Error> {
        Error::about(&self.name, || world(self.height_file()))
    }

    pub(crate) fn height_file(&self) -> HeightFile<'_> {
        HeightFile { name: &self.name, is_on_disk: self.is_on_disk, ..nameless(&self.bytes) }
    }

    /// Whether it is a recipe, carries one, or is a map in a format of our own.
    pub(crate) fn is_ours(&self) -> bool {
        let is_ours =
            |file: Opened<'_>| Ok(file.recipe.is_some() || matches!(file.held, Held::Map(_)));
        !self.height_file().is_height_map() && open(&self.bytes, is_ours).unwrap_or(false)
    }

    /// Whether it holds a map of its own, which [`world`](Self::world) reads with any edits and
    /// [`recipe`](Self::recipe) passes over.
    pub fn holds_map(&self) -> bool {
        self.height_file().is_height_map()
            || open(&self.bytes, |file| Ok(matches!(file.held, Held::Map(_)))).unwrap_or(false)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

impl Recipe {
    /// Reads a recipe file, or the recipe inside a file that [`World`] wrote.
    ///
    /// # Errors
    /// If the file cannot be read, or as for [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Input::load(path.as_ref())?.recipe()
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
    /// Reads a JSON map, a board, a Tiled map or an `.npz` file as it stands, edits included, and
    /// a height map that has no recipe as [`Heights`](crate::Heights). Any other file gives its recipe's map, which then [says so](Self::is_remade).
    ///
    /// # Errors
    /// If the file cannot be read, or as for [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Input::load(path.as_ref())?.world()
    }

    /// Reads a map from a file's bytes, in the way that [`load`](Self::load) describes.
    ///
    /// # Errors
    /// If they are neither a sound map nor something with a recipe that works, or if they hold
    /// edits that a map cannot take back.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        world(nameless(bytes))
    }
}

fn nameless(bytes: &[u8]) -> HeightFile<'_> {
    // A recipe that is damaged counts too, so that the damage is what gets reported.
    let has_recipe = Format::ALL.iter().any(|format| match format.spec().reader {
        Reader::Binary(signature, open) if bytes.starts_with(signature) => {
            !open(bytes).is_ok_and(|file| file.recipe.is_none())
        }
        _ => false,
    });
    HeightFile { name: Path::new(""), bytes, is_on_disk: false, has_recipe }
}

fn world(file: HeightFile<'_>) -> Result<World, Error> {
    if file.is_height_map() {
        return Map::of_height_file(file).map(World::from_map).map_err(|error| match error {
            // A picture or an archive is as likely one of ours that has lost its recipe.
            Error::Format(FormatError::Unsupported { reason, .. })
                if file.is_png() || file.is_jpeg() || file.archive().is_some() =>
            {
                Error::malformed(format!("{}; nor is it a height map: {reason}", no_recipe()))
            }
            other => other,
        });
    }
    open(file.bytes, |Opened { recipe, held }| match held {
        Held::Nothing => World::generate(&recipe.ok_or_else(no_recipe)?),
        Held::Export => World::remake(&recipe.ok_or_else(no_recipe)?),
        Held::Map(read) => read(recipe.as_ref().map(Recipe::resolved).transpose()?),
    })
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
    if bytes.starts_with(npy::MAGIC) {
        return Err(bare_arena("it is a bare array"));
    }
    let text = without_comments(disk::text::decode(bytes)?);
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
