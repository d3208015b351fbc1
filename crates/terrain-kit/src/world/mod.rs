//! A finished map, with the recipe that made it.

#[cfg(feature = "hex")]
mod cut;
mod data;
mod edits;
mod field;
mod viewer;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::OnceLock;

use terrain_core::{Digest, SettingError};

pub use self::field::Field;
use crate::data::memory;
use crate::traits::{Aspect, Origin};
use crate::{Error, Finding, Map, Recipe};

/// A finished map, and its recipe if it has one. It displays as a one-line summary.
#[derive(Clone, Debug)]
pub struct World {
    map: Map,
    /// The recipe, with every default written out. It is of the map's kind.
    recipe: Option<Recipe>,
    provenance: Provenance,
}

/// What is known of whether the recipe makes the map.
#[derive(Clone, Debug)]
enum Provenance {
    /// The recipe makes the map, or there is no recipe.
    Known,
    /// The recipe makes the map, which stands in for a file whose own content could not be read.
    Remade,
    /// Map and recipe came from a file, so the recipe is only a claim until it has been run.
    Claimed {
        /// What the file held, if that was less than the whole map.
        aspect: Option<Aspect>,
        is_edited: OnceLock<bool>,
    },
}

impl World {
    /// Makes the map that `recipe` stands for.
    ///
    /// # Errors
    /// As for [`Recipe::resolved`], if the seed is too large for the generator, and with
    /// [`OutOfMemory`](std::io::ErrorKind::OutOfMemory) if there is plainly no room for the map.
    pub fn generate(recipe: &Recipe) -> Result<Self, Error> {
        Self::generate_with_progress(recipe, |_| ControlFlow::Continue(()))
    }

    /// As [`generate`](Self::generate), but tells `progress` the share that is done, from 0 to 1.
    /// Only erosion does so: other maps are made without a call.
    ///
    /// # Errors
    /// As for [`generate`](Self::generate), and [`Error::Stopped`] if `progress` breaks.
    pub fn generate_with_progress(
        recipe: &Recipe,
        mut progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<Self, Error> {
        Self::made_by(recipe, |recipe| recipe.settings.generate(&recipe.seed, &mut progress))
    }

    /// The world of `recipe`. Given that resolved, `make` must give the map that it stands for.
    pub(crate) fn made_by(
        recipe: &Recipe,
        make: impl FnOnce(&Recipe) -> Result<Map, Error>,
    ) -> Result<Self, Error> {
        let recipe = recipe.resolved()?;
        memory::make_sure_of(recipe.settings.memory())?;
        #[cfg(feature = "hex")]
        if recipe.cut().is_some() {
            let (map, recipe) = crate::recipe::cut::generate(recipe)?;
            return Ok(Self { map, recipe: Some(recipe), provenance: Provenance::Known });
        }
        let map = make(&recipe)?;
        Ok(Self { map, recipe: Some(recipe), provenance: Provenance::Known })
    }

    /// A world with no recipe, to draw or save a map that was made or changed by other means.
    pub fn from_map(map: impl Into<Map>) -> Self {
        Self { map: map.into(), recipe: None, provenance: Provenance::Known }
    }

    /// The map, of whichever kind. Calls such as [`height_field`](Self::height_field) give one kind.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The map, to keep or change.
    pub fn into_map(self) -> Map {
        self.map
    }

    /// The resolved recipe. That of a map from a file is the one that the file carried, which does
    /// not make the map if it [was edited](Self::is_edited).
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

    /// The error for a call that is only for `wanted`, such as "an island".
    pub(crate) fn is_not(&self, wanted: &str) -> Error {
        SettingError::new("the map", self.map.inner().sort().name, wanted).into()
    }

    pub(crate) fn origin(&self) -> Origin<'_> {
        self.recipe.as_ref().map_or(Origin(None), Recipe::origin)
    }

    /// The heading of its picture, such as "Desert battle map".
    pub(crate) fn title(&self) -> Option<String> {
        let own = self.map.inner().title(self.origin());
        own.or_else(|| self.recipe().map(|recipe| recipe.settings.title()))
    }

    /// Its extent, and its seed if it has one.
    pub(crate) fn caption(&self) -> String {
        let extent = self.map.inner().extent();
        match self.recipe() {
            Some(recipe) => format!("{extent}, {}", recipe.seed_in_words()),
            None => extent,
        }
    }
}

/// Two worlds are equal if their maps and recipes are, wherever they came from.
impl PartialEq for World {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map && self.recipe == other.recipe
    }
}

impl fmt::Display for World {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.title().iter().try_for_each(|title| write!(f, "{title}, "))?;
        f.write_str(&self.caption())
    }
}
