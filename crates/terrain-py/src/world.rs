//! A finished map.

use std::io::Cursor;
use std::path::PathBuf;

use ndarray::Array2;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use terrain_kit::{Array, Mesh};

use crate::convert::{self, from_json, interruptible, read_recipe, to_json, without_gil};

/// Each `options` is the JSON of a [`terrain_kit::OutputOptions`].
#[pyclass(frozen, module = "terrain_kit._native")]
pub(crate) struct World(pub(crate) terrain_kit::World);

#[pymethods]
impl World {
    #[staticmethod]
    fn generate(py: Python<'_>, recipe: &str) -> PyResult<Self> {
        interruptible(py, None, |progress| {
            terrain_kit::World::generate_with_progress(&read_recipe(recipe)?, progress).map(Self)
        })
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        without_gil(py, || terrain_kit::World::load(path).map(Self))
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, file: &[u8]) -> PyResult<Self> {
        without_gil(py, || terrain_kit::World::from_bytes(file).map(Self))
    }

    fn battle_map(&self, py: Python<'_>, recipe: &str) -> PyResult<Self> {
        without_gil(py, || {
            terrain_kit::World::generate(&read_recipe(recipe)?.cut_from(&self.0)?).map(Self)
        })
    }

    fn kind(&self) -> &'static str {
        self.0.map().kind().name()
    }

    fn summary(&self) -> String {
        self.0.to_string()
    }

    fn digest(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.digest().to_string())
    }

    fn recipe(&self) -> String {
        to_json(&self.0.recipe())
    }

    fn is_edited(&self, py: Python<'_>) -> bool {
        py.detach(|| self.0.is_edited())
    }

    fn is_remade(&self) -> bool {
        self.0.is_remade()
    }

    fn has_rules(&self) -> bool {
        self.0.has_rules()
    }

    fn metadata(&self) -> String {
        to_json(&self.0.metadata())
    }

    fn views(&self) -> Vec<&'static str> {
        self.0.views()
    }

    fn formats(&self, py: Python<'_>) -> Vec<&'static str> {
        py.detach(|| self.0.formats().iter().map(|format| format.extension()).collect())
    }

    fn check(&self, py: Python<'_>) -> String {
        py.detach(|| to_json(&self.0.check()))
    }

    fn query(&self, py: Python<'_>, query: &str) -> PyResult<String> {
        without_gil(py, || Ok(to_json(&self.0.query(from_json("the query", query)?)?)))
    }

    fn find_regions<'py>(
        &self,
        points: PyReadonlyArray2<'py, f64>,
    ) -> PyResult<Bound<'py, PyArray1<i32>>> {
        let (py, pairs) = (points.py(), points.as_slice()?.as_chunks().0);
        Ok(without_gil(py, || self.0.find_regions(pairs))?.into_pyarray(py))
    }

    fn arrays<'py>(&self, py: Python<'py>, options: &str) -> PyResult<Bound<'py, PyDict>> {
        convert::arrays(py, without_gil(py, || self.0.arrays(&from_json("options", options)?))?)
    }

    fn meshes<'py>(&self, py: Python<'py>, options: &str) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let meshes = without_gil(py, || self.0.meshes(&from_json("options", options)?))?;
        meshes.into_iter().map(|it| mesh(py, it)).collect()
    }

    fn save(&self, py: Python<'_>, path: PathBuf, options: &str) -> PyResult<()> {
        without_gil(py, || self.0.save_with(path, &from_json("options", options)?))
    }

    fn write(&self, py: Python<'_>, extension: &str, options: &str) -> PyResult<Vec<u8>> {
        without_gil(py, || {
            let mut file = Cursor::new(Vec::new());
            self.0.write(extension.parse()?, &from_json("options", options)?, &mut file)?;
            Ok(file.into_inner())
        })
    }
}

fn mesh(py: Python<'_>, mesh: Mesh) -> PyResult<Bound<'_, PyDict>> {
    let triangles = Array2::from_shape_vec((mesh.indices.len() / 3, 3), mesh.indices);
    let lists = [
        ("positions", Array::F32(Array2::from(mesh.positions).into_dyn())),
        ("normals", Array::F32(Array2::from(mesh.normals).into_dyn())),
        ("colors", Array::U8(Array2::from(mesh.colors).into_dyn())),
        ("indices", Array::U32(triangles.expect("whole triangles").into_dyn())),
    ];
    let dict = convert::arrays(py, lists.map(|(name, list)| (name.into(), list)).into())?;
    dict.set_item("kind", mesh.kind.name())?;
    Ok(dict)
}
