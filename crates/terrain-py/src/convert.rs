//! Rust's values and errors as Python's.

use std::io;
use std::ops::ControlFlow;

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use serde::Serialize;
use serde::de::DeserializeOwned;
use terrain_kit::{Array, Error, Recipe};

pyo3::import_exception!(terrain_kit._errors, SettingError);
pyo3::import_exception!(terrain_kit._errors, TerrainError);

/// An error on its way to being an exception.
pub(crate) struct Failure(Error);

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl From<Failure> for PyErr {
    fn from(Failure(error): Failure) -> Self {
        let message = error.to_string();
        match error.innermost() {
            Error::Setting(cause) => SettingError::new_err((message, cause.setting.clone())),
            Error::Io(cause) => io::Error::new(cause.kind(), message).into(),
            _ => TerrainError::new_err(message),
        }
    }
}

/// Does `work` while other Python threads run.
pub(crate) fn without_gil<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    Ok(py.detach(work).map_err(Failure)?)
}

/// As [`without_gil`], for work that reports its progress. Each report looks for Ctrl-C and goes to
/// `listener`, and an exception from either ends the work.
pub(crate) fn interruptible<T: Send>(
    py: Python<'_>,
    listener: Option<Py<PyAny>>,
    work: impl FnOnce(&mut dyn FnMut(f32) -> ControlFlow<()>) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let tell = |py: Python<'_>, share: f32| {
        py.check_signals()?;
        listener.iter().try_for_each(|listener| listener.call1(py, (share,)).map(drop))
    };
    let mut exception = None;
    let outcome = without_gil(py, || {
        work(&mut |share| {
            exception = Python::attach(|py| tell(py, share)).err();
            if exception.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    });
    exception.map_or(outcome, Err)
}

/// The JSON was made from a dict, so its line numbers would mean nothing to the caller.
pub(crate) fn read_recipe(json: &str) -> Result<Recipe, Error> {
    json.parse().map_err(|error| match error {
        Error::Line { error, .. } => *error,
        other => other,
    })
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data")
}

pub(crate) fn from_json<T: DeserializeOwned>(name: &str, text: &str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        terrain_kit::SettingError::new(name, text, format!("well formed: {error}")).into()
    })
}

/// NumPy takes over each array's memory, so nothing is copied.
pub(crate) fn arrays(py: Python<'_>, arrays: Vec<(String, Array)>) -> PyResult<Bound<'_, PyDict>> {
    let numpy = |array| match array {
        Array::Bool(it) => it.into_pyarray(py).into_any(),
        Array::U8(it) => it.into_pyarray(py).into_any(),
        Array::I8(it) => it.into_pyarray(py).into_any(),
        Array::U16(it) => it.into_pyarray(py).into_any(),
        Array::I16(it) => it.into_pyarray(py).into_any(),
        Array::U32(it) => it.into_pyarray(py).into_any(),
        Array::I32(it) => it.into_pyarray(py).into_any(),
        Array::U64(it) => it.into_pyarray(py).into_any(),
        Array::I64(it) => it.into_pyarray(py).into_any(),
        Array::F32(it) => it.into_pyarray(py).into_any(),
        Array::F64(it) => it.into_pyarray(py).into_any(),
    };
    arrays.into_iter().map(|(name, array)| (name, numpy(array))).into_py_dict(py)
}
