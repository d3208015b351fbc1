//! Checking and repairing the caller's own voxels. Each `layout` is `[spawns, objective, options]`.

use numpy::{IntoPyArray, PyArray3, PyReadonlyArray3};
use pyo3::prelude::*;
use terrain_kit::{ArenaOptions, Rect};
use terrain_validate::Arena;

use crate::convert::{Failure, from_json, to_json};

#[pyfunction]
pub(crate) fn check_arena(solid: PyReadonlyArray3<'_, bool>, layout: &str) -> PyResult<String> {
    let arena = arena(&solid, layout)?;
    Ok(solid.py().detach(|| to_json(&terrain_validate::check_arena(&arena))))
}

/// The mended voxels, and `[fixups, findings that remain]`.
#[pyfunction]
pub(crate) fn repair_arena<'py>(
    solid: PyReadonlyArray3<'py, bool>,
    layout: &str,
) -> PyResult<(Bound<'py, PyArray3<bool>>, String)> {
    let (py, mut arena) = (solid.py(), arena(&solid, layout)?);
    let report = py.detach(|| {
        let repair = arena.repair();
        to_json(&(repair.fixups, repair.findings))
    });
    Ok((arena.solid.into_pyarray(py), report))
}

fn arena(solid: &PyReadonlyArray3<'_, bool>, layout: &str) -> Result<Arena, Failure> {
    let (spawns, objective, options): (Vec<Rect>, _, ArenaOptions) =
        from_json("the layout", layout)?;
    Ok(options.arena(solid.as_array().as_standard_layout().into_owned(), &spawns, objective)?)
}
