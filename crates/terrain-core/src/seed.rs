//! The seed: a number or a word.

use std::fmt;
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use crate::{SettingError, Stream};

const MAX_WORD_CHARS: usize = 256;

/// Web pages and word processors put these in place of a space, and nobody can see it.
const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

/// The number or word that a map grows from.
///
/// A word stays a word in recipes and captions. Its case matters; the spaces around it do not.
/// Digits are always a number, so `42` and `"42"` are one seed.
///
/// ```
/// use terrain_core::Seed;
///
/// assert_eq!("42".parse(), Ok(Seed::from(42)));
/// assert_eq!("dragon".parse::<Seed>()?.word(), Some("dragon"));
/// // Systems differ in how they spell an accent or a space.
/// assert_eq!("caf\u{e9}".parse::<Seed>()?, "cafe\u{301}".parse()?);
/// assert_eq!("misty\u{a0}valley".parse::<Seed>()?, "misty valley".parse()?);
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Seed {
    value: u64,
    word: Option<Box<str>>,
}

impl Seed {
    /// The number, or the word's hash (XXH3-64 of its UTF-8, in Unicode's composed form).
    pub fn value(&self) -> u64 {
        self.value
    }

    /// The word, if the seed is one.
    pub fn word(&self) -> Option<&str> {
        self.word.as_deref()
    }

    /// The stream for the stage called `name`.
    pub fn stream(&self, name: &str) -> Stream {
        Stream::from(self).stream(name)
    }
}

impl From<u64> for Seed {
    fn from(value: u64) -> Self {
        Self { value, word: None }
    }
}

impl FromStr for Seed {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let text = text.trim();
        if let Ok(number) = text.parse::<u64>() {
            return Ok(number.into());
        }
        // "-1", "1.5" and "1,000" were meant as numbers. Hashing them would hide the mistake.
        if text.chars().all(|c| c.is_ascii_digit() || "+-.,".contains(c)) {
            let allowed = format!("a word, or a whole number from 0 to {}", u64::MAX);
            return Err(SettingError::new("seed", format!("{text:?}"), allowed));
        }
        let text = text.nfc().map(|c| if NO_BREAK_SPACES.contains(&c) { ' ' } else { c });
        let text: String = text.collect();
        let length = text.chars().count();
        if length > MAX_WORD_CHARS {
            let value = format!("{length} characters long");
            return Err(SettingError::new("seed", value, format!("at most {MAX_WORD_CHARS}")));
        }
        let value = twox_hash::XxHash3_64::oneshot(text.as_bytes());
        Ok(Self { value, word: Some(text.into()) })
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.word() {
            Some(word) => word.fmt(f),
            None => self.value.fmt(f),
        }
    }
}

#[cfg(feature = "serde")]
mod storage {
    use serde::de::{Error, Visitor};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Seed, fmt};

    /// A reader that has only doubles would round anything larger.
    const MAX_EXACT_DOUBLE: u64 = 1 << 53;

    impl Serialize for Seed {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            if to.is_human_readable() && self.word.is_none() && self.value <= MAX_EXACT_DOUBLE {
                to.serialize_u64(self.value)
            } else {
                to.collect_str(self)
            }
        }
    }

    impl<'de> Deserialize<'de> for Seed {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            if from.is_human_readable() {
                from.deserialize_any(NumberOrWord)
            } else {
                from.deserialize_str(NumberOrWord)
            }
        }
    }

    struct NumberOrWord;

    impl Visitor<'_> for NumberOrWord {
        type Value = Seed;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "a seed: a word, or a whole number from 0 to {}", u64::MAX)
        }

        fn visit_u64<E: Error>(self, value: u64) -> Result<Seed, E> {
            Ok(value.into())
        }

        fn visit_i64<E: Error>(self, value: i64) -> Result<Seed, E> {
            self.visit_str(&value.to_string())
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<Seed, E> {
            text.parse().map_err(E::custom)
        }
    }

    #[cfg(feature = "schema")]
    impl schemars::JsonSchema for Seed {
        fn schema_name() -> std::borrow::Cow<'static, str> {
            "Seed".into()
        }

        fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
            schemars::json_schema!({
                "description": "A whole number or a word. Write numbers above 2^53 as strings.",
                "type": ["integer", "string"],
                "minimum": 0,
                "minLength": 1,
                "maxLength": super::MAX_WORD_CHARS,
            })
        }
    }
}
