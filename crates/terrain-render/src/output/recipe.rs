//! Where a picture keeps the recipe that made it.

use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use quick_xml::events::Event;

use super::xml::{Escaped, is_allowed};
use super::{jpeg, pdf};
use crate::RenderError;

/// The keyword of the PNG `iTXt` chunk.
pub(super) const PNG_KEYWORD: &str = "terrain-recipe";
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const SVG_TAG: &str = "terrain:recipe";
/// What a chunk that an editor has compressed may grow to, so that a small file stays cheap to parse.
const MAX_INFLATED_BYTES: usize = 1 << 20;

/// Reads back the recipe given to [`write_png`](crate::Picture::write_png),
/// [`write_jpeg`](crate::Picture::write_jpeg), [`write_svg`](crate::Picture::write_svg) or
/// [`write_pdf`](crate::Picture::write_pdf). It is `None` for a file of those formats without one.
///
/// # Errors
/// [`RenderError::Unreadable`] if `bytes` is none of them, or is damaged before the recipe ends.
pub fn embedded_recipe(bytes: &[u8]) -> Result<Option<String>, RenderError> {
    let recipe = if bytes.starts_with(PNG_SIGNATURE) {
        from_png(bytes)
    } else if bytes.starts_with(jpeg::SIGNATURE) {
        jpeg::recipe(bytes)
    } else if bytes.starts_with(pdf::recipe::SIGNATURE) {
        pdf::recipe::read(bytes)
    } else {
        from_svg(bytes)
    };
    recipe.map_err(|error| RenderError::Unreadable { reason: error.to_string() })
}

/// The element that holds `recipe` inside an SVG file's `metadata`.
pub(super) fn svg_element(recipe: &str) -> String {
    let start = format!(r#"{SVG_TAG} xmlns:terrain="urn:x-terrain:recipe""#);
    if recipe.chars().all(is_allowed) {
        format!("<{start}>{}</{SVG_TAG}>", Escaped(recipe))
    } else {
        format!(r#"<{start} encoding="base64">{}</{SVG_TAG}>"#, BASE64_STANDARD.encode(recipe))
    }
}

type Found = Result<Option<String>, Box<dyn std::error::Error>>;

fn from_png(bytes: &[u8]) -> Found {
    let mut options = png::DecodeOptions::default();
    // A damaged recipe is an error, not a picture without one.
    options.set_skip_ancillary_crc_failures(false);
    let mut reader = png::Decoder::new_with_options(Cursor::new(bytes), options).read_info()?;
    let find = |info: &png::Info<'_>| {
        info.utf8_text.iter().find(|chunk| chunk.keyword == PNG_KEYWORD).cloned()
    };
    if find(reader.info()).is_none() {
        // Editors may move text to after the pixels.
        reader.finish()?;
    }
    let Some(mut chunk) = find(reader.info()) else { return Ok(None) };
    chunk.decompress_text_with_limit(MAX_INFLATED_BYTES)?;
    Ok(Some(chunk.get_text()?))
}

fn from_svg(bytes: &[u8]) -> Found {
    const UNKNOWN: &str = "it is not PNG, JPEG, SVG or PDF";
    let mut reader = quick_xml::Reader::from_reader(bytes);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0_usize;
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) if depth == 0 && tag.local_name().as_ref() != "svg" => {
                return Err(UNKNOWN.into());
            }
            Ok(Event::Start(tag)) if tag.name().as_ref() == SVG_TAG => {
                let text = reader.read_text(tag.name())?;
                let text = quick_xml::escape::unescape(text.as_ref())?;
                return Ok(Some(match tag.try_get_attribute("encoding")? {
                    Some(_) => String::from_utf8(BASE64_STANDARD.decode(text.trim())?)?,
                    None => text.into_owned(),
                }));
            }
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) if depth <= 1 => return Ok(None),
            Ok(Event::End(_)) => depth -= 1,
            Ok(Event::Eof) | Err(_) if depth == 0 => return Err(UNKNOWN.into()),
            Ok(Event::Eof) => return Err("the SVG file is cut short".into()),
            Ok(_) => {}
            Err(error) => return Err(error.into()),
        }
    }
}
