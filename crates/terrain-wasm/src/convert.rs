//! Rust's values and errors as JavaScript's.

use js_sys::{Float32Array, Object, Reflect, Uint8Array, Uint32Array};
use ndarray::ArrayD;
use serde::Serialize;
use serde::de::DeserializeOwned;
use terrain_kit::{Array, Error, Mesh, Recipe, SettingError};
use wasm_bindgen::prelude::*;

/// What a call throws: `{message, setting}`, of which `js/errors.ts` makes a `TerrainError`.
#[derive(Debug)]
pub struct Failure(Error);

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl From<Failure> for JsValue {
    fn from(Failure(error): Failure) -> Self {
        let mut cause = &error;
        while let Error::Line { error, .. } = cause {
            cause = error;
        }
        let setting = match cause {
            Error::Setting(error) => Some(error.setting.as_str()),
            _ => None,
        };
        object([("message", error.to_string().into()), ("setting", setting.into())])
    }
}

/// An object comes as one line of JSON, whose number would mean nothing to the caller.
pub(crate) fn read_recipe(source: &[u8]) -> Result<Recipe, Error> {
    Recipe::from_bytes(source).map_err(|error| match error {
        Error::Line { error, .. } if !source.contains(&b'\n') => *error,
        other => other,
    })
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data")
}

pub(crate) fn from_json<T: DeserializeOwned>(name: &str, text: &str) -> Result<T, SettingError> {
    serde_json::from_str(text)
        .map_err(|error| SettingError::new(name, text, format!("well formed: {error}")))
}

pub(crate) fn object<'a>(entries: impl IntoIterator<Item = (&'a str, JsValue)>) -> JsValue {
    let object = Object::new();
    for (key, value) in entries {
        Reflect::set(&object, &key.into(), &value).expect("a new object takes any key");
    }
    object.into()
}

pub(crate) fn mesh(mesh: &Mesh) -> JsValue {
    object([
        ("kind", mesh.kind.name().into()),
        ("positions", Float32Array::from(mesh.positions.as_flattened()).into()),
        ("normals", Float32Array::from(mesh.normals.as_flattened()).into()),
        ("colors", Uint8Array::from(mesh.colors.as_flattened()).into()),
        ("indices", Uint32Array::from(&mesh.indices[..]).into()),
    ])
}

pub(crate) fn floats(values: impl Iterator<Item = f32>) -> JsValue {
    Float32Array::from(&Vec::from_iter(values)[..]).into()
}

/// An object of `{dtype, shape, data}` by name. The data is copied out of the module's memory,
/// since a view of that would be cut off whenever it grew.
pub(crate) fn arrays(arrays: &[(String, Array)]) -> JsValue {
    object(arrays.iter().map(|(name, array)| {
        let (dtype, data) = typed(array);
        let shape: js_sys::Array = array.shape().iter().map(|&side| JsValue::from(side)).collect();
        let entries = [("dtype", dtype.into()), ("shape", shape.into()), ("data", data)];
        (name.as_str(), object(entries))
    }))
}

fn typed(array: &Array) -> (&'static str, JsValue) {
    fn rows<T>(array: &ArrayD<T>) -> &[T] {
        array.as_slice().expect("arrays are in row order")
    }
    match array {
        Array::Bool(it) => ("bool", Uint8Array::from(rows(&it.mapv(u8::from))).into()),
        Array::U8(it) => ("uint8", Uint8Array::from(rows(it)).into()),
        Array::I8(it) => ("int8", js_sys::Int8Array::from(rows(it)).into()),
        Array::U16(it) => ("uint16", js_sys::Uint16Array::from(rows(it)).into()),
        Array::I16(it) => ("int16", js_sys::Int16Array::from(rows(it)).into()),
        Array::U32(it) => ("uint32", Uint32Array::from(rows(it)).into()),
        Array::I32(it) => ("int32", js_sys::Int32Array::from(rows(it)).into()),
        Array::U64(it) => ("uint64", js_sys::BigUint64Array::from(rows(it)).into()),
        Array::I64(it) => ("int64", js_sys::BigInt64Array::from(rows(it)).into()),
        Array::F32(it) => ("float32", Float32Array::from(rows(it)).into()),
        Array::F64(it) => ("float64", js_sys::Float64Array::from(rows(it)).into()),
    }
}
