//! A parser's complaint as one line that gives the place and the cause.

use crate::Error;
use crate::disk::text;

pub(crate) fn json_error(text: &str, error: &serde_json::Error) -> Error {
    if error.is_eof() {
        return Error::malformed(format!("line {}: the file is cut off ({error})", error.line()));
    }
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let hint = if error.is_syntax() { hint(line, error.column()) } else { "" };
    Error::malformed(format!("{error}{hint}"))
}

/// The parser's own message would quote a line of any length.
pub(super) fn toml_error(text: &str, error: &toml::de::Error) -> Error {
    let Some(before) = error.span().and_then(|span| text.get(..span.start)) else {
        return Error::malformed(error.message());
    };
    let number = text::line_at_end(before.as_bytes());
    let line = text.lines().nth(number - 1).unwrap_or_default();
    let excerpt: String =
        line.trim().chars().take(60).filter(|letter| !letter.is_control()).collect();
    let hint = hint(line, before.len() - before.rfind('\n').map_or(0, |end| end + 1));
    Error::malformed(format!("line {number}, `{excerpt}`: {}{hint}", error.message().trim_end()))
}

/// What a person may have meant, where a parser stopped near `column`.
fn hint(line: &str, column: usize) -> &'static str {
    if line.trim_start().starts_with("//") {
        return " (in TOML a comment starts with #)";
    }
    if line.starts_with("```") {
        return " (take away the Markdown fence around it)";
    }
    if line.contains('\u{a0}') {
        return " (the line has a no-break space, which may need to be a plain one)";
    }
    let near = line.as_bytes().iter().skip(column.saturating_sub(4)).take(8);
    let near: Vec<u8> = near.map(|&byte| if byte.is_ascii_digit() { b'0' } else { byte }).collect();
    let has = |word: &[u8]| near.windows(word.len()).any(|run| run.eq_ignore_ascii_case(word));
    if has(b"0,0") {
        " (write decimals with a point, and a pair in brackets)"
    } else if has(b"nan") || has(b"inf") {
        " (a number must be finite)"
    } else {
        ""
    }
}
