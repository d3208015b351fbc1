//! Terrain that can be sampled anywhere.

use wasm_bindgen::prelude::*;

use crate::convert::{self, Failure, from_json, read_recipe, to_json};
use crate::world::World;

/// A [`terrain_kit::Field`].
#[wasm_bindgen]
#[derive(Debug)]
pub struct Field(terrain_kit::Field);

#[wasm_bindgen]
impl Field {
    /// Prepares the terrain of the recipe in a text or a file.
    #[wasm_bindgen(constructor)]
    pub fn new(recipe: &[u8]) -> Result<Field, Failure> {
        Ok(Self(terrain_kit::Field::new(&read_recipe(recipe)?)?))
    }

    /// The arrays of a window. Its size is JSON, as a typed array would wrap -1 and round 1.5.
    pub fn window(&self, at: &[f64], size: &str, step: f64) -> Result<JsValue, Failure> {
        Ok(convert::arrays(&self.0.window(at, &from_json::<Vec<u32>>("size", size)?, step)?))
    }

    /// The arrays of scattered points.
    pub fn points(&self, coordinates: &[f64], dimensions: usize) -> Result<JsValue, Failure> {
        Ok(convert::arrays(&self.0.points(coordinates, dimensions)?))
    }

    /// The same land at a level of detail, which is JSON.
    pub fn with_detail(&self, level: &str) -> Result<Field, Failure> {
        Ok(Self(self.0.with_detail(from_json("detail", level)?)?))
    }

    /// The answer to a [`terrain_kit::LandQuery`], both as JSON.
    pub fn query(&self, query: &str) -> Result<String, Failure> {
        Ok(to_json(&self.0.query(from_json("the query", query)?)?))
    }

    /// The map of a recipe for the same land.
    pub fn generate(&self, recipe: &[u8]) -> Result<World, Failure> {
        Ok(World(self.0.generate(&read_recipe(recipe)?)?))
    }

    /// The terrain's facts and legends.
    pub fn metadata(&self) -> String {
        to_json(&self.0.metadata())
    }
}
