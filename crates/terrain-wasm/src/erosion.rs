//! Eroding and routing the caller's own heights. Each `options` is the JSON of a
//! [`HeightOptions`](terrain_kit::HeightOptions).

use std::ops::ControlFlow;

use ndarray::Array2;
use terrain_kit::erosion::Layer;
use terrain_kit::{Heights, Input, SettingError};
use wasm_bindgen::prelude::*;

use crate::convert::{self, Failure, from_json, read_recipe, to_json};
use crate::world::World;

#[wasm_bindgen]
impl World {
    /// The map of `heights`, whose `shape` is the JSON of its rows and columns.
    pub fn from_heights(heights: Vec<f32>, shape: &str, options: &str) -> Result<World, Failure> {
        let heights = grid("heights", heights, from_json("shape", shape)?)?;
        let map = Heights::of_array(heights, &from_json("options", options)?)?;
        Ok(Self(terrain_kit::World::from_map(map)))
    }

    /// Opens a file called `name` as a height map.
    pub fn load_heights(file: &[u8], name: &str, options: &str) -> Result<World, Failure> {
        let map = Input::read(name, file)?.heights(&from_json("options", options)?)?;
        Ok(Self(terrain_kit::World::from_map(map)))
    }

    /// `recipe` is of the kind `heights`, and each of the maps takes the place of its number there.
    /// The work stops if `progress` gives anything but true.
    pub fn erode(
        &self,
        recipe: &[u8],
        hardness: Option<Vec<f32>>,
        rainfall: Option<Vec<f32>>,
        keep: Option<Vec<f32>>,
        progress: &js_sys::Function,
    ) -> Result<World, Failure> {
        let shape = self.0.heights()?.heights().dim();
        let map =
            |name, values: Option<Vec<f32>>| values.map(|it| grid(name, it, shape)).transpose();
        let (hardness, rainfall) = (map("hardness", hardness)?, map("rainfall", rainfall)?);
        let keep = map("keep", keep)?.map(|keep| keep.mapv(|value| value.abs() > 0.0));

        let mut config = read_recipe(recipe)?.erosion()?;
        config.hardness = hardness.as_ref().map_or(config.hardness, |it| Layer::Map(it.view()));
        config.rainfall = rainfall.as_ref().map_or(config.rainfall, |it| Layer::Map(it.view()));
        config.keep = keep.as_ref().map(|keep| keep.view());
        let tell = |share: f32| match progress.call1(&JsValue::NULL, &share.into()) {
            Ok(answer) if answer.is_truthy() => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        Ok(Self(self.0.erode_with_progress(&config, tell)?))
    }

    /// `{arrays, waters}`, the second as JSON.
    pub fn route(&self, river_area: Option<f64>) -> Result<JsValue, Failure> {
        let routing = self.0.heights()?.route(river_area)?;
        let waters = to_json(&routing.waters).into();
        Ok(convert::object([("arrays", convert::arrays(&routing.arrays)), ("waters", waters)]))
    }
}

fn grid(name: &str, values: Vec<f32>, shape: (usize, usize)) -> Result<Array2<f32>, SettingError> {
    let (count, allowed) = (values.len(), format!("{} rows of {}", shape.0, shape.1));
    Array2::from_shape_vec(shape, values)
        .map_err(|_| SettingError::new(name, format!("{count} numbers"), allowed))
}
