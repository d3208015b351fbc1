//! Comments in JSON, which its standard forbids and people write all the same.

use std::borrow::Cow;

/// If `text` is a JSON object, the same with spaces in place of its `//`, `/* */` and `#` comments.
/// Lines and columns stay where they were, for the sake of errors.
pub(crate) fn without_comments(text: Cow<'_, str>) -> Cow<'_, str> {
    let mut start = text.trim_start();
    while let Some(length) = comment_length(start) {
        start = start[length..].trim_start();
    }
    if !start.starts_with('{') {
        return text;
    }
    let (mut plain, mut at) = (String::new(), 0);
    while let Some(offset) = text[at..].bytes().position(|byte| b"\"/#".contains(&byte)) {
        at += offset;
        match comment_length(&text[at..]) {
            Some(length) => {
                plain += &text[plain.len()..at];
                let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
                plain.extend(text[at..at + length].bytes().map(blank));
                at += length;
            }
            None if text[at..].starts_with('"') => at += string_length(&text[at..]),
            // The parser will stop here, and say why.
            None => break,
        }
    }
    if plain.is_empty() {
        return text;
    }
    plain += &text[plain.len()..];
    plain.into()
}

/// The bytes of the comment that `text` starts with, if it starts with a whole one.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") || text.starts_with('#') {
        Some(text.find(['\n', '\r']).unwrap_or(text.len()))
    } else {
        Some(text.strip_prefix("/*")?.find("*/")? + "/**/".len())
    }
}

/// The bytes of the string that `text` starts with, both quotes included.
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}
