//! Names as people type them: `Light Woods`, `light-woods` and `light_woods` are one name.
//!
//! ```
//! use terrain_core::names;
//!
//! let known = ["light_woods", "heavy_woods"];
//! assert_eq!(names::position("terrain", "Heavy Woods", &known), Ok(1));
//! assert_eq!(names::nearest("ligth-woods", known), Some("light_woods"));
//! ```
//!
//! [`named_enum!`](crate::named_enum) defines an enum that parses in this way.

use crate::SettingError;

/// The most letters of a misspelling that are compared. Nothing longer is close to a name, and
/// the comparison takes quadratic time.
const MAX_COMPARED_LETTERS: usize = 64;

/// A misspelling may have one wrong letter in this many.
const LETTERS_PER_EDIT: usize = 3;

/// Whether two names are the same, apart from case, spaces, `-` and `_`.
pub fn same(a: &str, b: &str) -> bool {
    letters(a).eq(letters(b))
}

/// A name as it would start a sentence: `light_woods` gives `Light woods`.
pub fn label(name: &str) -> String {
    let mut letters = name.chars().map(|letter| if letter == '_' { ' ' } else { letter });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The name that `given` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(given: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let given: String = letters(given).take(MAX_COMPARED_LETTERS).collect();
    names
        .into_iter()
        .map(|name| (strsim::osa_distance(&given, &letters(name).collect::<String>()), name))
        .filter(|&(edits, name)| edits <= name.len().div_ceil(LETTERS_PER_EDIT))
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, name)| name)
}

/// The index of the first of `names` that is the [`same`] as `given`.
///
/// # Errors
/// If it is none of them. The error names `setting`, lists the names and suggests the nearest.
pub fn position(setting: &str, given: &str, names: &[&str]) -> Result<usize, SettingError> {
    names.iter().position(|name| same(name, given)).ok_or_else(|| {
        let mut allowed = format!("one of {}", names.join(", "));
        if let Some(name) = nearest(given, names.iter().copied()) {
            allowed += &format!(" (did you mean {name}?)");
        }
        SettingError::new(setting, format!("{given:?}"), allowed)
    })
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|&c| !c.is_whitespace() && c != '-' && c != '_')
        .flat_map(char::to_lowercase)
}

/// Defines an enum whose variants have names, with `ALL`, `name`, `Display` and a forgiving
/// `FromStr`. The text after `as` is what an error calls the setting.
///
/// ```
/// terrain_core::named_enum! {
///     /// What covers a cell.
///     pub enum Cover as "cover" {
///         /// Nothing.
///         Open = "open",
///         /// Scattered trees.
///         LightWoods = "light_woods",
///     }
/// }
///
/// assert_eq!("Light Woods".parse(), Ok(Cover::LightWoods));
/// assert_eq!(Cover::ALL[0].name(), "open");
/// assert!("opne".parse::<Cover>().unwrap_err().to_string().contains("did you mean open?"));
/// ```
///
/// The enum is `#[non_exhaustive]`, `Copy`, `Debug`, `Ord` and `Hash`. `ALL` grows with it, so a
/// generator that must keep its maps should draw from a list of its own.
///
/// The calling crate must declare two features, even if it leaves them empty and off:
///
/// | its feature | the enum gains | the feature must switch on |
/// |---|---|---|
/// | `serde` | `Serialize` and `Deserialize`, by name | `serde` 1 with `derive`, and `terrain-core/serde` |
/// | `schema` | `JsonSchema` | `schemars` 1, and the feature `serde` |
#[macro_export]
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        $vis:vis enum $type:ident as $setting:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(::serde::Serialize))]
        #[cfg_attr(feature = "schema", derive(::schemars::JsonSchema))]
        #[non_exhaustive]
        $vis enum $type {
            $(
                $(#[$variant_meta])*
                #[cfg_attr(feature = "serde", serde(rename = $name))]
                $variant,
            )+
        }

        impl $type {
            /// Every value, in a fixed order. New values join at the end.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name used in recipes, in files and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl ::std::str::FromStr for $type {
            type Err = $crate::SettingError;

            fn from_str(text: &str) -> ::std::result::Result<Self, $crate::SettingError> {
                match text {
                    $($name => Ok(Self::$variant),)+
                    _ => $crate::names::position($setting, text, &[$($name),+])
                        .map(|index| Self::ALL[index]),
                }
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> ::serde::Deserialize<'de> for $type {
            fn deserialize<D: ::serde::Deserializer<'de>>(
                from: D,
            ) -> ::std::result::Result<Self, D::Error> {
                $crate::names::deserialize(from)
            }
        }
    };
}

/// Deserializes any value that parses from a name. It does not allocate, since a map file may hold
/// a name for every cell. It suits `#[serde(deserialize_with = "...")]`.
///
/// # Errors
/// If the input is not a string, or does not parse.
#[cfg(feature = "serde")]
pub fn deserialize<'de, T, D>(from: D) -> Result<T, D::Error>
where
    T: std::str::FromStr<Err = SettingError>,
    D: serde::Deserializer<'de>,
{
    struct Name<T>(std::marker::PhantomData<T>);

    impl<T: std::str::FromStr<Err = SettingError>> serde::de::Visitor<'_> for Name<T> {
        type Value = T;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a name")
        }

        fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<T, E> {
            text.parse().map_err(E::custom)
        }
    }

    from.deserialize_str(Name(std::marker::PhantomData))
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: &[&str] = &["temperate", "light_woods", "classic-js"];

    #[test]
    fn case_and_separators_do_not_matter() {
        assert_eq!(position("x", " Light Woods ", NAMES), Ok(1));
        assert_eq!(position("x", "CLASSIC_JS", NAMES), Ok(2));
    }

    #[test]
    fn a_label_has_a_capital_and_spaces() {
        assert_eq!(["light_woods", "étang", ""].map(label), ["Light woods", "Étang", ""]);
    }

    #[test]
    fn a_misspelling_gets_the_nearest_name() {
        assert_eq!(
            position("biome", "temprate", NAMES).unwrap_err().to_string(),
            "biome is \"temprate\", but must be one of temperate, light_woods, classic-js \
             (did you mean temperate?)"
        );
        assert_eq!(nearest("zebra", NAMES.iter().copied()), None);
    }
}
