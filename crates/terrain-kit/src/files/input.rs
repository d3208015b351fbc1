//! Tells what a file is from its bytes, since names are so often wrong.

use super::json::{self, MapFile};
use super::{npz, text};
use crate::recipe::Document;
use crate::{Error, Map, Recipe};

/// Far above any real recipe. It is parsed into a tree many times its size.
pub(super) const MAX_RECIPE_BYTES: usize = 16 << 20;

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
    } else if bytes.starts_with(b"PK\x03\x04") {
        npz::recipe(bytes)?
    } else {
        let text = text::decode(bytes)?;
        match text.trim_start().chars().next() {
            Some('<') => terrain_render::embedded_recipe(text.as_bytes())?,
            Some('{') => return json::open(text),
            #[cfg(feature = "hex")]
            _ if terrain_formats::board::is_board(&text) => return super::board::open(&text),
            _ => return parse_recipe(&text).map(Opened::Recipe),
        }
    };
    parse_recipe(&carried.ok_or_else(no_recipe)?).map(Opened::Recipe)
}

fn no_recipe() -> Error {
    Error::malformed("it carries no recipe: another program made it or saved it again")
}

pub(super) fn parse_recipe(text: &str) -> Result<Recipe, Error> {
    if text.len() > MAX_RECIPE_BYTES {
        return Err(Error::malformed("the recipe must be at most 16 MiB"));
    }
    let document: Document = if text.trim_start().starts_with('{') {
        serde_json::from_str(text).map_err(Error::malformed)?
    } else {
        // TOML knows only the line ends of Unix and Windows.
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        toml::from_str(&text).map_err(|error| toml_error(&text, &error))?
    };
    document.into_recipe()
}

/// One line, where the parser's own message would quote a line of any length.
fn toml_error(text: &str, error: &toml::de::Error) -> Error {
    let Some(before) = error.span().and_then(|span| text.get(..span.start)) else {
        return Error::malformed(error.message());
    };
    let number = text::line_at_end(before.as_bytes());
    let line = text.lines().nth(number - 1).unwrap_or_default().trim();
    let excerpt: String = line.chars().take(60).filter(|letter| !letter.is_control()).collect();
    Error::malformed(format!("line {number}, `{excerpt}`: {}", error.message().trim_end()))
}
