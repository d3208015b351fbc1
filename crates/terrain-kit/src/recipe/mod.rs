//! The recipe: the whole input of a map.

mod comments;
mod conform;
#[cfg(feature = "hex")]
pub(crate) mod cut;
mod document;
#[cfg(feature = "hex")]
mod land;
mod listing;
mod locate;
mod schema;
mod shape;
mod strict;
pub(crate) mod syntax;
mod text;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use terrain_core::{Seed, SettingError};

pub(crate) use self::comments::without_comments;
use self::document::{Checked, Document, check_revision};
#[cfg(feature = "hex")]
pub(crate) use self::land::no_land;
pub use self::listing::SettingInfo;
pub use self::shape::Choice;
pub(crate) use self::text::MAX_RECIPE_BYTES;
use crate::traits::Origin;
use crate::{Error, Kind, Settings};

/// What drawing takes whatever the map: bands of pixels, fonts and symbols.
const DRAWING: f64 = 48.0 * 1024.0 * 1024.0;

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
    /// The edition of the generator, which is always 1: new output gets a new name instead.
    pub revision: u32,
    /// What the map grows from. A recipe's text that gives none has the seed 0.
    pub seed: Seed,
    /// The kind of map and its settings.
    pub settings: Settings,
}

impl Recipe {
    /// The defaults of `kind`, with seed 0.
    pub fn new(kind: Kind) -> Self {
        Self::with_settings(Seed::default(), kind.default_settings())
    }

    /// A recipe from a generator's own configuration.
    pub fn with_settings(seed: impl Into<Seed>, settings: impl Into<Settings>) -> Self {
        let settings = settings.into();
        Self { revision: settings.kind().latest_revision(), seed: seed.into(), settings }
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
        let mut document = Document::of(&*self)?;
        document.set(path, value)?;
        let changed = Self::from_checked(document.check()?);
        if changed.kind() != self.kind() {
            return Err(SettingError::new("kind", changed.kind(), self.kind()).into());
        }
        *self = changed;
        Ok(())
    }

    /// The same recipe with another seed.
    #[must_use]
    pub fn with_seed(self, seed: impl Into<Seed>) -> Self {
        Self { seed: seed.into(), ..self }
    }

    /// The same recipe after [`set`](Self::set), for a chain of calls.
    ///
    /// ```
    /// use terrain_kit::{Kind, Recipe};
    ///
    /// let recipe = Recipe::new(Kind::Noise).with_seed(7).with("size", "64")?.with("octaves", "3")?;
    /// assert_eq!(recipe, "kind = 'noise'\nseed = 7\nsize = [64, 64]\noctaves = 3".parse()?);
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`set`](Self::set).
    pub fn with(mut self, path: &str, value: &str) -> Result<Self, Error> {
        self.set(path, value)?;
        Ok(self)
    }

    /// The same recipe with every default written out, which is the form that files carry.
    ///
    /// # Errors
    /// If the revision is unknown, a setting is out of range, or settings do not suit each other.
    pub fn resolved(&self) -> Result<Self, Error> {
        check_revision(self.kind(), self.revision.into())?;
        let settings = &self.settings;
        #[cfg(feature = "hex")]
        let settings = &*self.with_land_resolved(settings)?;
        Ok(Self { revision: self.revision, seed: self.seed.clone(), settings: settings.resolve()? })
    }

    /// The recipe as TOML.
    pub fn to_toml(&self) -> String {
        toml::to_string(self).expect("settings are plain data")
    }

    /// Roughly the most bytes that are in use while its map is made, checked and drawn, so that a
    /// program can refuse a stranger's recipe before it runs. Meshes and files take more.
    ///
    /// ```
    /// let recipe: terrain_kit::Recipe = "kind = 'noise'\nsize = '16385x16385'".parse()?;
    /// assert!(recipe.estimated_memory()? > 1 << 30);
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`resolved`](Self::resolved).
    pub fn estimated_memory(&self) -> Result<u64, Error> {
        let recipe = self.resolved()?;
        let memory = DRAWING + recipe.settings.memory();
        #[cfg(feature = "hex")]
        let memory = memory + recipe.land_memory()?;
        Ok(memory as u64)
    }

    /// Whether its map is eroded. That takes far longer than the rest, and needs the whole map at once.
    pub fn is_eroded(&self) -> bool {
        self.settings.plan().is_eroded()
    }

    /// Reads TOML or JSON, with errors that give the line.
    pub(crate) fn parse(text: &str) -> Result<Self, Error> {
        text::parse(text).map(Self::from_checked)
    }

    /// The recipe that is `part` of the file `whole`, with errors that count the file's lines.
    pub(crate) fn parse_within(whole: &str, part: &str) -> Result<Self, Error> {
        text::parse_within(whole, part).map(Self::from_checked)
    }

    /// A recipe that another file has as a piece of text, so that its lines are not that file's.
    pub(crate) fn parse_carried(text: &str) -> Result<Self, Error> {
        Self::parse(text).map_err(|error| Error::malformed(format!("in its recipe, {error}")))
    }

    /// Such as "seed 42". A word is quoted and escaped, so that none can break a line.
    pub(crate) fn seed_in_words(&self) -> String {
        self.seed
            .word()
            .map_or_else(|| format!("seed {}", self.seed), |word| format!("seed {word:?}"))
    }

    /// What a kind's own code may know of the recipe.
    pub(crate) fn origin(&self) -> Origin<'_> {
        Origin(Some((&self.seed, self.settings.plan())))
    }

    fn from_checked(Checked { revision, seed, settings }: Checked) -> Self {
        Self { revision, seed, settings }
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
        Document::deserialize(from)?
            .check()
            .map(Self::from_checked)
            .map_err(serde::de::Error::custom)
    }
}
