//! The recipe: the whole input of a map.

mod conform;
mod document;
mod listing;
pub(crate) mod locate;
mod memory;
mod shape;
mod strict;

use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;
use terrain_core::{Seed, SettingError};

pub(crate) use self::document::Document;
pub use self::listing::{Choice, SettingInfo};
pub(crate) use self::shape::Shape;
use crate::{Error, Kind, Settings, files};

/// The whole input of a map. One recipe gives the same map on every machine and in every release.
///
/// As text it is one table in TOML or JSON, of which only `kind` must be given:
///
/// ```
/// use terrain_kit::Recipe;
///
/// let toml: Recipe = "kind = 'noise'\nsize = [64, 48]".parse()?;
/// let json: Recipe = r#"{"kind": "noise", "seed": 0, "size": "64x48"}"#.parse()?;
/// assert_eq!(toml, json);
/// # Ok::<(), terrain_kit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// The edition of the generator. Text without one means 1, so that it keeps its map.
    pub revision: u32,
    /// Text without one means 0.
    pub seed: Seed,
    /// The kind of map and its settings.
    pub settings: Settings,
}

impl Recipe {
    /// The defaults of `kind`, with seed 0 and the latest revision.
    pub fn new(kind: Kind) -> Self {
        Self::with_settings(Seed::default(), kind.default_settings())
    }

    /// A recipe for the latest revision, from a generator's own configuration.
    pub fn with_settings(seed: impl Into<Seed>, settings: impl Into<Settings>) -> Self {
        let settings = settings.into();
        Self { revision: settings.kind().latest_revision(), seed: seed.into(), settings }
    }

    /// Reads a recipe file, or the recipe inside a file that [`World`](crate::World) wrote.
    ///
    /// # Errors
    /// If the file cannot be read, or as for [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Self::from_bytes(&files::read(path)?))
    }

    /// Reads a recipe from a file's bytes, which themselves tell the format and the encoding.
    ///
    /// # Errors
    /// If they hold no recipe, or it has an unknown setting or a value that is not allowed.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        files::open(bytes)?.into_recipe()
    }

    /// The kind of map it makes.
    pub fn kind(&self) -> Kind {
        self.settings.kind()
    }

    /// Changes one setting, `seed` and `revision` included. `value` is as a person types it:
    /// `desert`, `32x34`, `-5,8`, or TOML or JSON for a list. An empty one restores the default.
    ///
    /// ```
    /// use terrain_kit::{Kind, Recipe};
    ///
    /// let mut recipe = Recipe::new(Kind::Noise);
    /// recipe.set("warp.strength", "40")?;
    /// let error = recipe.set("ocatves", "3").unwrap_err();
    /// assert!(error.to_string().ends_with("(did you mean octaves?)"));
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such setting or it cannot have that value, and then nothing changes.
    /// Whether settings suit each other is left to [`resolved`](Self::resolved).
    pub fn set(&mut self, path: &str, value: &str) -> Result<(), Error> {
        let mut document = Document::of(self)?;
        document.set(path, value)?;
        let changed = document.into_recipe()?;
        if changed.kind() != self.kind() {
            return Err(SettingError::new("kind", changed.kind(), self.kind()).into());
        }
        *self = changed;
        Ok(())
    }

    /// The same recipe with every default written out, which is the form that files carry.
    ///
    /// # Errors
    /// If the revision is unknown, a setting is out of range, or settings do not suit each other.
    pub fn resolved(&self) -> Result<Self, Error> {
        check_revision(self.kind(), self.revision.into())?;
        Ok(Self {
            revision: self.revision,
            seed: self.seed.clone(),
            settings: self.settings.resolve()?,
        })
    }

    /// The recipe as TOML.
    pub fn to_toml(&self) -> String {
        toml::to_string(self).expect("settings are plain data")
    }
}

fn check_revision(kind: Kind, revision: u64) -> Result<u32, SettingError> {
    let allowed = match kind.latest_revision() {
        latest if (1..=latest.into()).contains(&revision) => return Ok(revision as u32),
        1 => format!("1, the only revision of {kind} that this release knows"),
        latest => format!("from 1 to {latest}, the revisions of {kind} that this release knows"),
    };
    Err(SettingError::new("revision", revision, allowed))
}

impl FromStr for Recipe {
    type Err = Error;

    /// Reads TOML or JSON.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes())
    }
}

impl Serialize for Recipe {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Flat<'a> {
            kind: &'a str,
            revision: u32,
            seed: &'a Seed,
            #[serde(flatten)]
            settings: &'a Settings,
        }
        let Self { revision, seed, settings } = self;
        Flat { kind: self.kind().name(), revision: *revision, seed, settings }.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Recipe {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Document::deserialize(from)?.into_recipe().map_err(serde::de::Error::custom)
    }
}

/// A value as an error quotes it.
fn quoted(value: &Value) -> String {
    const LONGEST: usize = 60;
    let text = value.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
