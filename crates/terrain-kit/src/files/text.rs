//! Text as editors and shells save it.

use std::borrow::Cow;

use crate::Error;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
///
/// A legacy code page is refused rather than guessed: a wrong letter in a seed is another map.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, ..] => Err(not_text(1)),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Every format starts with an ASCII character, whose other byte gives UTF-16 away.
        [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(text.trim_start_matches('\u{feff}').into()),
            Err(error) => Err(not_text(line_at_end(&bytes[..error.valid_up_to()]))),
        },
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for letter in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(letter.map_err(|_| not_text(line_at_end(text.as_bytes())))?);
    }
    if odd_byte.is_empty() { Ok(text.into()) } else { Err(not_text(line_at_end(text.as_bytes()))) }
}

/// The number, from 1, of the line that follows `before`.
pub(super) fn line_at_end(before: &[u8]) -> usize {
    before.iter().filter(|&&byte| byte == b'\n').count() + 1
}

fn not_text(line: usize) -> Error {
    Error::malformed(format!(
        "line {line} is not UTF-8 or UTF-16: if this is a recipe or a map, save it as UTF-8"
    ))
}
