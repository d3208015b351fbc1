//! The public calls that only the kind `land` has.

use serde_json::Value;
use terrain_core::SettingError;
use terrain_land::{Detail, Land, LandMap};

use super::field::LandField;
use super::{LandQuery, check};
use crate::{Error, Field, Finding, Map, Recipe, Settings, World};

impl World {
    /// The map of the land, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn land_map(&self) -> Result<&LandMap, Error> {
        match self.map() {
            Map::Land(map) => Ok(map),
            _ => Err(self.is_not("a map of the land")),
        }
    }

    /// Every way in which two windows on one land, of one detail, differ where they overlap.
    ///
    /// # Errors
    /// If either is a map of another sort.
    pub fn check_overlap(&self, other: &Self) -> Result<Vec<Finding>, Error> {
        let [own, other] = [self, other].map(|world| {
            let survey = world.land_map()?.survey().ok_or_else(|| world.is_not("a window"));
            survey.map(check::tract)
        });
        Ok(terrain_validate::land::check_overlap(&own?, &other?))
    }
}

/// A field of the kind `land` keeps one cache for its life. It answers at the `detail` of its recipe.
/// If that names none, a window has the detail of its step, and all else the finest.
///
/// ```
/// use terrain_kit::{Field, LandQuery};
///
/// let field = Field::new(&"kind = 'land'\nseed = 7".parse()?)?.with_detail(2)?;
/// let way = field.query(LandQuery::Downstream([0.0, 0.0]))?;
/// assert_eq!(way.as_array().unwrap().last().unwrap()[2], 0.0);
/// # Ok::<(), terrain_kit::Error>(())
/// ```
impl Field {
    /// The land itself, for its own typed queries.
    ///
    /// # Errors
    /// If the field is of another kind.
    pub fn land(&self) -> Result<&Land, Error> {
        Ok(&self.land_field()?.land)
    }

    /// The same land at a level of detail, from 0 for whole continents to 8 for walking. The two
    /// share their cache.
    ///
    /// # Errors
    /// If the field is of another kind, or there is no such level.
    pub fn with_detail(&self, level: u8) -> Result<Self, Error> {
        let field = self.land_field()?;
        let land = field.land.with_detail(Detail::new(level)?);
        let source = Box::new(LandField { land, has_own_detail: true, seed: field.seed.clone() });
        Ok(Self { kind: self.kind, source })
    }

    /// The answer as JSON, which is null if there is nothing to find.
    ///
    /// # Errors
    /// If the field is of another kind, a point is beyond 10^12, or an area is too large.
    pub fn query(&self, query: LandQuery) -> Result<Value, Error> {
        Ok(query.answer(self.land()?)?)
    }

    /// What [`World::generate`] makes of `recipe`, but from this field's cache. So a viewer that
    /// pans and zooms does no work twice.
    ///
    /// # Errors
    /// As for [`World::generate`], and unless the recipe is the field's own but for its `view`, `at`,
    /// `size`, `step`, `detail` and `camera`.
    pub fn generate(&self, recipe: &Recipe) -> Result<World, Error> {
        let field = self.land_field()?;
        let Settings::Land(config) = &recipe.settings else {
            return Err(SettingError::new("kind", recipe.kind(), self.kind).into());
        };
        if recipe.seed != field.seed {
            return Err(SettingError::new("seed", &recipe.seed, &field.seed).into());
        }
        World::made_by(recipe, |_| Ok(field.land.map(config)?.into()))
    }

    fn land_field(&self) -> Result<&LandField, SettingError> {
        let field = (&*self.source as &dyn std::any::Any).downcast_ref();
        field.ok_or_else(|| SettingError::new("kind", self.kind, "land, for this call"))
    }
}
