//! Eroding and routing the caller's own heights. Each `options` is the JSON of a [`HeightOptions`].

use std::path::PathBuf;

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use terrain_kit::erosion::Layer;
use terrain_kit::{Error, HeightOptions, Heights, Input, Routing};

use crate::convert::{self, from_json, interruptible, read_recipe, to_json, without_gil};
use crate::world::World;

#[pyfunction]
pub(crate) fn from_heights(heights: PyReadonlyArray2<'_, f32>, options: &str) -> PyResult<World> {
    let copy = heights.as_array().to_owned();
    world(heights.py(), options, |options| Ok(Heights::of_array(copy, options)?))
}

#[pyfunction]
pub(crate) fn load_heights(py: Python<'_>, path: PathBuf, options: &str) -> PyResult<World> {
    world(py, options, |options| Input::load(path)?.heights(options))
}

/// `recipe` is of the kind `heights`. Each of the maps takes the place of its number there.
#[pyfunction]
pub(crate) fn erode(
    world: &Bound<'_, World>,
    recipe: &str,
    hardness: Option<PyReadonlyArray2<'_, f32>>,
    rainfall: Option<PyReadonlyArray2<'_, f32>>,
    keep: Option<PyReadonlyArray2<'_, bool>>,
    progress: Option<Py<PyAny>>,
) -> PyResult<World> {
    // Copies, since other threads may write to the arrays while the GIL is released.
    let [hardness, rainfall] =
        [hardness, rainfall].map(|map| map.map(|it| it.as_array().to_owned()));
    let (keep, before) = (keep.map(|it| it.as_array().to_owned()), &world.get().0);
    let eroded = interruptible(world.py(), progress, |progress| {
        let mut config = read_recipe(recipe)?.erosion()?;
        config.hardness = hardness.as_ref().map_or(config.hardness, |it| Layer::Map(it.view()));
        config.rainfall = rainfall.as_ref().map_or(config.rainfall, |it| Layer::Map(it.view()));
        config.keep = keep.as_ref().map(|keep| keep.view());
        before.erode_with_progress(&config, progress)
    });
    eroded.map(World)
}

/// The arrays, and the JSON of the rivers and lakes.
#[pyfunction]
pub(crate) fn route<'py>(
    world: &Bound<'py, World>,
    river_area: Option<f64>,
) -> PyResult<(Bound<'py, PyDict>, String)> {
    let (py, world) = (world.py(), &world.get().0);
    let (arrays, waters) = without_gil(py, || {
        let Routing { arrays, waters, .. } = world.heights()?.route(river_area)?;
        Ok((arrays, to_json(&waters)))
    })?;
    Ok((convert::arrays(py, arrays)?, waters))
}

fn world(
    py: Python<'_>,
    options: &str,
    make: impl FnOnce(&HeightOptions) -> Result<Heights, Error> + Send,
) -> PyResult<World> {
    without_gil(py, || make(&from_json("options", options)?).map(terrain_kit::World::from_map))
        .map(World)
}
