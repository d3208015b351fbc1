//! The recipe in a PDF file, which is an attachment that any viewer can show.

use std::io::Read;

use flate2::read::ZlibDecoder;
use pdf_writer::{Name, Ref, Str, TextStr};

use super::Document;

pub(crate) const SIGNATURE: &[u8] = b"%PDF-";
pub(super) const FILE_NAME: Str<'static> = Str(b"terrain-recipe.toml");
/// A key that only the recipe's stream has, so that it is found without parsing the whole file.
const KEY: &str = "/terrain-recipe ";
/// What a stream that an editor has compressed may grow to.
const MAX_INFLATED_BYTES: u64 = 16 << 20;

/// Stores `text`, and gives the attachment for the catalogue to name.
pub(super) fn attach(document: &mut Document, text: &str) -> Ref {
    let [stream, file] = [document.next_id(), document.next_id()];
    let key = Name(KEY.trim_matches(['/', ' ']).as_bytes());
    document.pdf.embedded_file(stream, text.as_bytes()).pair(key, true);
    let mut attachment = document.pdf.file_spec(file);
    attachment.path(FILE_NAME).embedded_file(stream).description(TextStr("The map's recipe"));
    file
}

/// The recipe of a PDF file, if it has one.
pub(crate) fn read(bytes: &[u8]) -> Result<Option<String>, Box<dyn std::error::Error>> {
    const DAMAGED: &str = "its recipe is cut short";
    let Some(key) = find(bytes, KEY) else { return Ok(None) };
    let start = bytes[..key].windows(3).rposition(|word| word == b"obj").ok_or(DAMAGED)?;
    let end = key + find(&bytes[key..], "stream").ok_or(DAMAGED)?;
    let dictionary = String::from_utf8_lossy(&bytes[start..end]);
    let (_, after) = dictionary.split_once("/Length").ok_or(DAMAGED)?;
    let digits = after.trim_start().split(|letter: char| !letter.is_ascii_digit()).next();
    let length: usize = digits.ok_or(DAMAGED)?.parse()?;

    let rest = &bytes[end + "stream".len()..];
    let rest = rest.strip_prefix(b"\r\n").or(rest.strip_prefix(b"\n")).ok_or(DAMAGED)?;
    let (data, rest) = rest.split_at_checked(length).ok_or(DAMAGED)?;
    if !rest.trim_ascii_start().starts_with(b"endstream") {
        return Err(DAMAGED.into());
    }
    if !dictionary.contains("/FlateDecode") {
        return Ok(Some(String::from_utf8(data.into())?));
    }
    let mut text = String::new();
    ZlibDecoder::new(data).take(MAX_INFLATED_BYTES).read_to_string(&mut text)?;
    Ok(Some(text))
}

fn find(bytes: &[u8], word: &str) -> Option<usize> {
    bytes.windows(word.len()).position(|window| window == word.as_bytes())
}
