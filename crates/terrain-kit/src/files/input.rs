//! Tells what a file is from its bytes, since names are so often wrong.

use super::json::{self, MapFile};
use super::recipe_text::{parse_carried, parse_recipe};
use super::{npz, text};
use crate::{Error, Map, Recipe};

/// A file whose recipe has been read, but not yet its map.
pub(crate) enum Opened<'a> {
    Recipe(Recipe),
    Map(MapFile<'a>),
    /// Another tool's file, whose map is read in the same pass as its recipe.
    #[cfg_attr(not(feature = "hex"), expect(dead_code, reason = "only boards are read so"))]
    Imported(Box<Map>, Option<Recipe>),
}

impl Opened<'_> {
    pub(crate) fn into_recipe(self) -> Result<Recipe, Error> {
        match self {
            Self::Recipe(recipe) => Ok(recipe),
            Self::Map(file) => file.recipe.ok_or_else(no_recipe),
            Self::Imported(_, recipe) => recipe.ok_or_else(no_recipe),
        }
    }
}

pub(crate) fn open(bytes: &[u8]) -> Result<Opened<'_>, Error> {
    let carried = if bytes.starts_with(b"\x89PNG") {
        terrain_render::embedded_recipe(bytes)?
    } else if bytes.starts_with(b"\x93NUMPY") {
        return Err(Error::malformed(
            "it is a bare array; to check it as an arena, give --blue, --red and --objective",
        ));
    } else if bytes.starts_with(terrain_formats::glb::MAGIC) {
        terrain_formats::glb::recipe(bytes)?
    } else if bytes.starts_with(b"VOX ") {
        return Err(Error::malformed("a .vox file carries no recipe"));
    } else if bytes.starts_with(b"PK\x03\x04") {
        npz::recipe(bytes)?
    } else {
        let text = text::decode(bytes)?;
        match text.trim_start().chars().next() {
            None => return Err(Error::malformed("it is empty")),
            Some('<') => terrain_render::embedded_recipe(text.as_bytes())?,
            Some('{') => return json::open(text),
            #[cfg(feature = "hex")]
            _ if terrain_formats::board::is_board(&text) => return super::board::open(&text),
            _ => return parse_recipe(&text).map(Opened::Recipe),
        }
    };
    open_carried(carried)
}

/// The recipe that a file of another format has as a piece of text.
pub(super) fn open_carried(text: Option<String>) -> Result<Opened<'static>, Error> {
    parse_carried(&text.ok_or_else(no_recipe)?).map(Opened::Recipe)
}

fn no_recipe() -> Error {
    Error::malformed("it carries no recipe: another program made it or saved it again")
}
