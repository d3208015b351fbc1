//! The words, quotations and comments of a board's lines.

use std::borrow::Cow;
use std::fmt::{self, Write};

/// The words of one line, up to any comment after `#` or `//`. As in MegaMek, a quotation in single
/// or double marks is one word, and ends with the line if it is not closed.
pub(super) struct Words<'a>(pub &'a str);

impl<'a> Iterator for Words<'a> {
    type Item = Cow<'a, str>;

    fn next(&mut self) -> Option<Cow<'a, str>> {
        let rest = self.0.trim_start();
        if rest.starts_with("//") {
            return None;
        }
        for mark in ['"', '\''] {
            if let Some(quotation) = rest.strip_prefix(mark) {
                return Some(self.quotation(quotation, mark));
            }
        }
        let end = rest.find(|letter: char| letter.is_whitespace() || matches!(letter, '"' | '#'));
        let word;
        (word, self.0) = rest.split_at(end.unwrap_or(rest.len()));
        (!word.is_empty()).then_some(word.into())
    }
}

impl<'a> Words<'a> {
    /// The text of `rest` up to the closing `mark`, with its escapes undone.
    fn quotation(&mut self, rest: &'a str, mark: char) -> Cow<'a, str> {
        if let Some((plain, after)) = rest.split_once(mark)
            && !plain.contains('\\')
        {
            self.0 = after;
            return plain.into();
        }
        let (mut text, mut letters) = (String::new(), rest.chars());
        while let Some(letter) = letters.next().filter(|&letter| letter != mark) {
            let escaped = if letter == '\\' { letters.next() } else { None };
            match escaped {
                None => text.push(letter),
                Some('n') => text.push('\n'),
                Some('r') => text.push('\r'),
                Some(escaped) if escaped == mark || escaped == '\\' => text.push(escaped),
                Some(other) => text.extend(['\\', other]),
            }
        }
        self.0 = letters.as_str();
        text.into()
    }
}

/// Displays text as one quoted word.
pub(super) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|letter| match letter {
            '\n' => f.write_str("\\n"),
            '\r' => f.write_str("\\r"),
            '"' | '\\' => write!(f, "\\{letter}"),
            _ => f.write_char(letter),
        })?;
        f.write_char('"')
    }
}

/// Displays text bare if it is one word as it stands, and else quoted.
pub(super) struct Word<'a>(pub &'a str);

impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if Words(self.0).next().is_some_and(|word| word == self.0) {
            f.write_str(self.0)
        } else {
            Quoted(self.0).fmt(f)
        }
    }
}

/// MegaMek fixes no character set, so a recipe is kept to ASCII by percent-encoding the rest.
pub(super) fn to_ascii(text: &str) -> String {
    let encoded = text.bytes().map(|byte| match byte {
        b' '..=b'~' if byte != b'%' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    encoded.collect()
}

/// Undoes [`to_ascii`]. A `%` that starts no code stands for itself.
pub(super) fn from_ascii(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&part.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The start of `text`, quoted, for an error message.
pub(super) fn excerpt(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}
