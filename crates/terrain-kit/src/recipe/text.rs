//! The text of a recipe into a recipe, or into an error that gives the line.

use super::document::{Checked, Document};
use super::locate;
use super::syntax::{json_error, toml_error};
use crate::Error;
use crate::disk::text;

/// Far above any real recipe. It is parsed into a tree many times its size.
pub(crate) const MAX_RECIPE_BYTES: usize = 16 << 20;

/// Reads a recipe in TOML or JSON.
pub(super) fn parse(text: &str) -> Result<Checked, Error> {
    if text.len() > MAX_RECIPE_BYTES {
        return Err(Error::malformed("the recipe must be at most 16 MiB"));
    }
    // TOML knows only the line ends of Unix and Windows.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let is_json = text.trim_start().starts_with('{');
    let document: Document = match is_json {
        true => serde_json::from_str(&text).map_err(|error| json_error(&text, &error))?,
        false => toml::from_str(&text).map_err(|error| toml_error(&text, &error))?,
    };
    document.check().map_err(|error| {
        let path = locate::path_of(&error);
        let found =
            if is_json { locate::in_json(&text, &path) } else { locate::in_toml(&text, &path) };
        match found.map(|offset| text::line_at_end(&text.as_bytes()[..offset])) {
            Some(line) => Error::Line { line, error: Box::new(error) },
            None => error,
        }
    })
}

/// The recipe that is `part` of the file `whole`, with errors that count the file's lines.
pub(super) fn parse_within(whole: &str, part: &str) -> Result<Checked, Error> {
    parse(part).map_err(|error| {
        let before = &whole.as_bytes()[..part.as_ptr().addr() - whole.as_ptr().addr()];
        let lowered = "\n".repeat(text::line_at_end(before) - 1) + part;
        parse(&lowered).err().unwrap_or(error)
    })
}
