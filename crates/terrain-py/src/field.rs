//! Terrain that can be sampled anywhere.

use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, from_json, read_recipe, to_json, without_gil};
use crate::world::World;

#[pyclass(frozen, module = "terrain_kit._native")]
pub(crate) struct Field(terrain_kit::Field);

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, recipe: &str) -> PyResult<Self> {
        without_gil(py, || terrain_kit::Field::new(&read_recipe(recipe)?).map(Self))
    }

    fn window<'py>(
        &self,
        py: Python<'py>,
        at: Vec<f64>,
        size: &str,
        step: f64,
    ) -> PyResult<Bound<'py, PyDict>> {
        let sample = || self.0.window(&at, &from_json::<Vec<u32>>("size", size)?, step);
        convert::arrays(py, without_gil(py, sample)?)
    }

    fn points<'py>(&self, points: PyReadonlyArray2<'py, f64>) -> PyResult<Bound<'py, PyDict>> {
        let (py, dimensions, coordinates) = (points.py(), points.shape()[1], points.as_slice()?);
        convert::arrays(py, without_gil(py, || self.0.points(coordinates, dimensions))?)
    }

    fn with_detail(&self, py: Python<'_>, level: &str) -> PyResult<Self> {
        without_gil(py, || self.0.with_detail(from_json("detail", level)?).map(Self))
    }

    fn query(&self, py: Python<'_>, query: &str) -> PyResult<String> {
        without_gil(py, || Ok(to_json(&self.0.query(from_json("the query", query)?)?)))
    }

    fn generate(&self, py: Python<'_>, recipe: &str) -> PyResult<World> {
        without_gil(py, || self.0.generate(&read_recipe(recipe)?).map(World))
    }

    fn metadata(&self) -> String {
        to_json(&self.0.metadata())
    }
}
