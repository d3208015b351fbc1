//! Text as editors and shells save it.

use std::borrow::Cow;

use crate::Error;

/// Windows-1252 from 0x80 to 0x9f, with a zero where it has no letter. The rest is as in Unicode.
const WINDOWS_1252: [char; 32] = [
    '€', '\0', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\0', 'Ž', '\0', //
    '\0', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\0', 'ž', 'Ÿ',
];

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, ..] => Err(not_text(b"")),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Every format starts with an ASCII character, whose other byte gives UTF-16 away.
        [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(text.trim_start_matches('\u{feff}').into()),
            // Beside sound UTF-8, a stray byte is damage. A guess could make a seed another word.
            Err(error) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                let line = line_at_end(&bytes[..error.valid_up_to()]);
                Err(Error::malformed(format!(
                    "line {line} is not UTF-8, though other text here is"
                )))
            }
            Err(_) => windows_1252(bytes),
        },
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for letter in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(letter.map_err(|_| not_text(text.as_bytes()))?);
    }
    if odd_byte.is_empty() {
        return Ok(text.into());
    }
    let line = line_at_end(text.as_bytes());
    Err(Error::malformed(format!("line {line}: the file is cut off within a UTF-16 letter")))
}

fn windows_1252(bytes: &[u8]) -> Result<Cow<'static, str>, Error> {
    let letter = |(index, &byte): (usize, &u8)| {
        let letter = match byte {
            0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        };
        let is_binary = letter.is_control() && !letter.is_ascii_whitespace();
        if is_binary { Err(not_text(&bytes[..index])) } else { Ok(letter) }
    };
    bytes.iter().enumerate().map(letter).collect()
}

/// The number, from 1, of the line that follows `before`.
pub(crate) fn line_at_end(before: &[u8]) -> usize {
    before.iter().filter(|&&byte| byte == b'\n').count() + 1
}

fn not_text(before: &[u8]) -> Error {
    Error::malformed(format!(
        "line {} is not UTF-8, UTF-16 or Windows-1252, so this is no recipe or map that can be read",
        line_at_end(before)
    ))
}
