//! Keeps a recipe from standing in for a map that it does not make.

use std::sync::OnceLock;

use super::Provenance;
use crate::traits::Aspect;
use crate::{Error, Map, Recipe, World};

impl World {
    /// Whether the map came from a file whose recipe does not make it. No file that is written of
    /// such a map carries that recipe.
    ///
    /// Loading does not find this out. The first call does, by making the recipe's map, unless
    /// that would be larger than this one.
    ///
    /// ```
    /// use terrain_kit::World;
    ///
    /// let file = r#"{"kind": "noise", "version": 1, "recipe": {"kind": "noise", "size": [2, 1]},
    ///                "width": 2, "height": 1, "heights": [1, 1]}"#;
    /// assert!(World::from_bytes(file.as_bytes())?.is_edited());
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    pub fn is_edited(&self) -> bool {
        let Provenance::Claimed { aspect, is_edited } = &self.provenance else { return false };
        // Not `get_or_init`: a thread of a pool may come here again while it waits for the map.
        is_edited.get().copied().unwrap_or_else(|| {
            let answer = self.recipe.is_some() && self.original(*aspect).is_none();
            *is_edited.get_or_init(|| answer)
        })
    }

    /// Whether the map was made again from the recipe in a file whose own content cannot be read
    /// back, such as a picture or a mesh. Any change to that content is then not in the map.
    pub fn is_remade(&self) -> bool {
        matches!(self.provenance, Provenance::Remade)
    }

    /// The recipe for a file to carry: only one that makes the map.
    pub(crate) fn true_recipe(&self) -> Option<&Recipe> {
        self.recipe.as_ref().filter(|_| !self.is_edited())
    }

    /// The map of a recipe, in place of the content of the file that carried it.
    pub(crate) fn remake(recipe: &Recipe) -> Result<Self, Error> {
        Ok(Self { provenance: Provenance::Remade, ..Self::generate(recipe)? })
    }

    /// A map from a file, with the resolved recipe that the file claims for it. `aspect` is what
    /// the file held, if that was less than the whole map.
    pub(crate) fn claimed(map: Map, recipe: Option<Recipe>, aspect: Option<Aspect>) -> Self {
        let provenance = Provenance::Claimed { aspect, is_edited: OnceLock::new() };
        Self { map, recipe, provenance }
    }

    /// The same world after `edit` has changed its map.
    pub(crate) fn edited(
        mut self,
        edit: impl FnOnce(&mut Map) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        edit(&mut self.map)?;
        self.provenance = Provenance::Claimed { aspect: None, is_edited: true.into() };
        Ok(self)
    }

    /// For a map from a file that keeps only a part: the whole original, unless it was edited.
    pub(crate) fn restored(self) -> Self {
        let Provenance::Claimed { aspect, is_edited } = &self.provenance else { return self };
        let original = self.original(*aspect);
        _ = is_edited.set(self.recipe.is_some() && original.is_none());
        original.unwrap_or(self)
    }

    /// The recipe's own world, if a file with `aspect` of it would hold this map.
    fn original(&self, aspect: Option<Aspect>) -> Option<Self> {
        let recipe = self.recipe.as_ref()?;
        if !self.map.inner().could_come_from(recipe.origin()) {
            return None;
        }
        Self::generate(recipe).ok().filter(|made| match aspect {
            Some(aspect) => self.map.inner().is_copy_of(made.map.inner(), aspect),
            None => self.map == made.map,
        })
    }
}
