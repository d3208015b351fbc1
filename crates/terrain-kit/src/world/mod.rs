//! A finished map, with the recipe that made it.

mod data;
mod field;
mod viewer;

use std::fmt;

use terrain_core::Digest;

pub use self::field::Field;
use crate::traits::Origin;
use crate::{Error, Finding, Map, Recipe};

/// A finished map, and its recipe if it has one. It displays as a one-line summary.
#[derive(Clone, Debug, PartialEq)]
pub struct World {
    map: Map,
    /// Resolved, and of the map's kind.
    recipe: Option<Recipe>,
}

impl World {
    /// Makes the map that `recipe` stands for.
    ///
    /// # Errors
    /// As for [`Recipe::resolved`], and if the seed is too large for the generator.
    pub fn generate(recipe: &Recipe) -> Result<Self, Error> {
        let recipe = recipe.resolved()?;
        let map = recipe.settings.generate(&recipe.seed)?;
        Ok(Self { map, recipe: Some(recipe) })
    }

    /// A world with no recipe, to draw or save a map that was made or changed by other means.
    pub fn from_map(map: impl Into<Map>) -> Self {
        Self { map: map.into(), recipe: None }
    }

    /// A map from a file, with the resolved recipe that the file carries.
    pub(crate) fn from_file(map: Map, recipe: Option<Recipe>) -> Self {
        Self { map, recipe }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The map, to keep or change.
    pub fn into_map(self) -> Map {
        self.map
    }

    /// The resolved recipe.
    pub fn recipe(&self) -> Option<&Recipe> {
        self.recipe.as_ref()
    }

    /// The fingerprint of the map's content, whatever recipe or file it came from.
    pub fn digest(&self) -> Digest {
        self.map.inner().digest()
    }

    /// Every fault that makes the map unsound or unplayable, judged from the map alone.
    pub fn check(&self) -> Vec<Finding> {
        self.map.inner().check()
    }

    /// Whether there is any rule for [`check`](Self::check) to apply. Noise, relf and hex
    /// heightmaps have none, so that finding no fault in them says nothing.
    pub fn has_rules(&self) -> bool {
        self.map.inner().sort().has_rules
    }

    pub(crate) fn origin(&self) -> Origin<'_> {
        self.recipe.as_ref().map_or(Origin(None), Recipe::origin)
    }

    pub(crate) fn title(&self) -> Option<String> {
        self.recipe().map(|recipe| recipe.settings.title())
    }

    pub(crate) fn caption(&self) -> String {
        let extent = self.map.inner().extent();
        match self.recipe().map(|recipe| (&recipe.seed, recipe.seed.word())) {
            // Quoted and escaped, so that no word can break the line.
            Some((_, Some(word))) => format!("{extent}, seed {word:?}"),
            Some((number, None)) => format!("{extent}, seed {number}"),
            None => extent,
        }
    }
}

impl fmt::Display for World {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.title().iter().try_for_each(|title| write!(f, "{title}, "))?;
        f.write_str(&self.caption())
    }
}
