//! Terrain that can be sampled anywhere, for scripts.

use godot::prelude::*;
use terrain_kit::{Error, Field};

use crate::convert::{self, logged};
use crate::recipe::TerrainRecipe;

/// The continuous terrain behind a recipe of the kind `land`, `noise`, `relf` or `island`.
///
/// Places are the map's own: x is east and y north, so y is minus Godot's z. They are given as
/// floats, since a `Vector2` would round those far from the origin. A call that fails gives null or
/// an empty value, and an error in the log.
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub(crate) struct TerrainField {
    field: Field,
}

#[godot_api]
impl TerrainField {
    /// Prepares the terrain of a recipe. The land keeps one cache for its life, so do this once.
    #[func]
    fn create(recipe: Option<Gd<TerrainRecipe>>) -> Option<Gd<Self>> {
        Self::of(Field::new(&TerrainRecipe::argument(recipe)?))
    }

    /// The arrays of `size` samples, `step` apart, from the south-west corner at `x` and `y`. Each is
    /// a dictionary of `shape` and packed `data`, row after row from the south.
    #[func]
    fn window(
        &self,
        x: f64,
        y: f64,
        size: Vector2i,
        #[opt(default = 1.0)] step: f64,
    ) -> VarDictionary {
        let size = convert::parse::<[u32; 2]>("size", &size.to_variant()).map_err(Error::from);
        let arrays = size.and_then(|size| self.field.window(&[x, y], &size, step));
        logged(arrays).map(convert::arrays).unwrap_or_default()
    }

    /// The arrays of scattered points, given as x and y in turn.
    #[func]
    fn points(&self, coordinates: PackedFloat64Array) -> VarDictionary {
        logged(self.field.points(coordinates.as_slice(), 2))
            .map(convert::arrays)
            .unwrap_or_default()
    }

    /// The answer to a question about the land, such as `"start"`, `{nearest_town = [0, 0]}` or
    /// `{rivers = [corner, size]}`.
    #[func]
    fn query(&self, query: Variant) -> Variant {
        let query = convert::parse("the query", &query).map_err(Error::from);
        let answer = logged(query.and_then(|query| self.field.query(query)));
        convert::to_variant(&answer.unwrap_or_default())
    }

    /// The same land at a level of detail, from 0 for whole continents to 8 for walking.
    #[func]
    fn with_detail(&self, level: u8) -> Option<Gd<Self>> {
        Self::of(self.field.with_detail(level))
    }

    /// The terrain's small facts. `legend` names the codes in its arrays.
    #[func]
    fn metadata(&self) -> VarDictionary {
        convert::to_dictionary(&self.field.metadata())
    }
}

impl TerrainField {
    fn of(field: Result<Field, Error>) -> Option<Gd<Self>> {
        logged(field).map(|field| Gd::from_object(Self { field }))
    }
}
