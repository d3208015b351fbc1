//! A finished map, with the recipe that made it.

use std::fmt;
use std::io::{Seek, Write};
use std::path::Path;

use terrain_core::Digest;

use crate::files::{self, Opened};
use crate::{Error, Export, Finding, Format, Map, OutputOptions, Recipe};

/// A finished map, and its recipe if it has one. It displays as a one-line summary.
#[derive(Clone, Debug, PartialEq)]
pub struct World {
    map: Map,
    /// Resolved, and of the map's kind.
    recipe: Option<Recipe>,
}

impl World {
    /// Makes the map that `recipe` stands for.
    ///
    /// # Errors
    /// As for [`Recipe::resolved`], and if the seed is too large for the generator.
    pub fn generate(recipe: &Recipe) -> Result<Self, Error> {
        let recipe = recipe.resolved()?;
        let map = recipe.settings.generate(&recipe.seed, recipe.revision)?;
        Ok(Self { map, recipe: Some(recipe) })
    }

    /// A world with no recipe, to draw or save a map that was made or changed by other means.
    pub fn from_map(map: impl Into<Map>) -> Self {
        Self { map: map.into(), recipe: None }
    }

    /// Reads a JSON map or a board as it stands, edits included. Any other file gives its recipe's map.
    ///
    /// # Errors
    /// If the file cannot be read, or as for [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Self::from_bytes(&files::read(path)?))
    }

    /// As [`load`](Self::load), from a file's bytes.
    ///
    /// # Errors
    /// If they are neither a sound map nor something with a recipe that works.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        match files::open(bytes)? {
            Opened::Recipe(recipe) => Self::generate(&recipe),
            Opened::Map(file) => {
                let recipe = file.recipe.as_ref().map(Recipe::resolved).transpose()?;
                Ok(Self { map: file.read_map()?, recipe })
            }
            Opened::Imported(map, recipe) => Ok(Self { map: *map, recipe }),
        }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The map, to keep or change.
    pub fn into_map(self) -> Map {
        self.map
    }

    /// The resolved recipe.
    pub fn recipe(&self) -> Option<&Recipe> {
        self.recipe.as_ref()
    }

    /// The fingerprint of the map's content, whatever recipe or file it came from.
    pub fn digest(&self) -> Digest {
        self.map.digest()
    }

    /// Every fault that makes the map unsound or unplayable, judged from the map alone.
    pub fn check(&self) -> Vec<Finding> {
        self.map.check()
    }

    /// Writes a file in the [`Format`] that its extension names, and makes any missing folders.
    /// The file appears whole or not at all.
    ///
    /// # Errors
    /// If the extension is unknown, or as for [`write`](Self::write).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.save_with(path, &OutputOptions::default())
    }

    /// As [`save`](Self::save), with options.
    ///
    /// # Errors
    /// As for [`save`](Self::save).
    pub fn save_with(&self, path: impl AsRef<Path>, options: &OutputOptions) -> Result<(), Error> {
        Export::new([path.as_ref()], options)?.save(self).map(drop)
    }

    /// Writes the bytes of a file. The writer needs no buffer; for memory, use a `Cursor`.
    ///
    /// The side file of a height map and the picture of a Tiled map come only with saving.
    ///
    /// # Errors
    /// If the format or an option does not fit the map, the file would be too large or is one of
    /// many, the format is TOML and there is no recipe, or the writer fails.
    pub fn write(
        &self,
        format: Format,
        options: &OutputOptions,
        mut writer: impl Write + Seek,
    ) -> Result<(), Error> {
        files::write_one(self, format, options, &mut writer)
    }

    pub(crate) fn title(&self) -> Option<String> {
        self.recipe().map(|recipe| recipe.settings.title())
    }

    pub(crate) fn caption(&self) -> String {
        let extent = self.map.extent();
        match self.recipe().map(|recipe| (&recipe.seed, recipe.seed.word())) {
            // Quoted and escaped, so that no word can break the line.
            Some((_, Some(word))) => format!("{extent}, seed {word:?}"),
            Some((number, None)) => format!("{extent}, seed {number}"),
            None => extent,
        }
    }
}

impl fmt::Display for World {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.title().iter().try_for_each(|title| write!(f, "{title}, "))?;
        f.write_str(&self.caption())
    }
}
