//! Rust's values and errors as Godot's, and back.

use std::fmt::Display;
use std::io;

use godot::builtin::AnyDictionary;
use godot::classes::FileAccess;
use godot::classes::file_access::ModeFlags;
use godot::meta::PackedElement;
use godot::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use terrain_kit::ndarray::ArrayD;
use terrain_kit::{Error, Input, SettingError};

/// Deeper than any recipe, and a stop for a dictionary that holds itself.
const DEEPEST: usize = 16;

/// The value, or else `None` and an error in Godot's log, which is how Godot's own calls fail.
pub(crate) fn logged<T>(result: Result<T, impl Display>) -> Option<T> {
    result.map_err(|error| godot_error!("terrain: {error}")).ok()
}

/// Reads a file through Godot, so that `res://` works in an exported game too.
pub(crate) fn read_file(path: &GString) -> Result<Input, Error> {
    let Some(mut file) = FileAccess::open(path, ModeFlags::READ) else {
        let reason = godot::global::error_string(FileAccess::get_open_error().ord().into());
        return Err(io::Error::other(format!("{path}: {reason}")).into());
    };
    let length = file.get_length().cast_signed();
    let bytes = file.get_buffer(length);
    Input::read(path.to_string(), bytes.as_slice())
}

/// JSON as dictionaries and arrays. Unlike in Godot's own parser, whole numbers stay whole.
pub(crate) fn to_variant(value: &Value) -> Variant {
    match value {
        Value::Null => Variant::nil(),
        Value::Bool(flag) => flag.to_variant(),
        Value::Number(number) => match number.as_i64() {
            Some(whole) => whole.to_variant(),
            None => number.as_f64().unwrap_or(f64::NAN).to_variant(),
        },
        Value::String(text) => text.to_variant(),
        Value::Array(items) => items.iter().map(to_variant).collect::<VarArray>().to_variant(),
        Value::Object(_) => to_dictionary(value).to_variant(),
    }
}

/// A JSON object as a dictionary, and anything else as an empty one.
pub(crate) fn to_dictionary(value: &Value) -> VarDictionary {
    let entries = value.as_object().into_iter().flatten();
    entries.map(|(key, value)| (key.to_variant(), to_variant(value))).collect()
}

/// A script's value as JSON, in which a vector is a list. `name` is what an error calls it.
pub(crate) fn to_json(name: &str, value: &Variant) -> Result<Value, SettingError> {
    json_within(name, value, DEEPEST)
}

/// A script's value as one of the kit's types.
pub(crate) fn parse<T: DeserializeOwned>(name: &str, value: &Variant) -> Result<T, SettingError> {
    let json = to_json(name, value)?;
    T::deserialize(&json)
        .map_err(|error| SettingError::new(name, &json, format!("well formed: {error}")))
}

fn json_within(name: &str, value: &Variant, depth: usize) -> Result<Value, SettingError> {
    let Some(depth) = depth.checked_sub(1) else {
        return Err(SettingError::new(name, "nested too deeply", "plain data"));
    };
    let list =
        |items: VarArray| items.iter_shared().map(|it| json_within(name, &it, depth)).collect();
    Ok(match value.get_type() {
        VariantType::NIL => Value::Null,
        VariantType::BOOL => value.to::<bool>().into(),
        VariantType::INT => value.to::<i64>().into(),
        VariantType::FLOAT if value.to::<f64>().is_finite() => value.to::<f64>().into(),
        VariantType::STRING | VariantType::STRING_NAME => value.to_string().into(),
        VariantType::VECTOR2I => json!(value.to::<Vector2i>().to_array()),
        VariantType::VECTOR3I => json!(value.to::<Vector3i>().to_array()),
        VariantType::VECTOR2 => {
            return list(varray![value.to::<Vector2>().x, value.to::<Vector2>().y]);
        }
        VariantType::DICTIONARY => {
            let entry = |(key, value): (Variant, Variant)| {
                let key = key.to_string();
                json_within(&key, &value, depth).map(|value| (key, value))
            };
            return value.to::<AnyDictionary>().iter_shared().map(entry).collect();
        }
        // Arrays of every sort, typed and packed ones included.
        _ => match value.try_to_relaxed::<AnyArray>() {
            Ok(items) => return list(items.iter_shared().collect()),
            Err(_) => {
                let allowed = "a finite number, text, a vector, an array or a dictionary";
                return Err(SettingError::new(name, value, allowed));
            }
        },
    })
}

/// A dictionary of `{shape, data}` by name, each in the narrowest packed array that holds it.
pub(crate) fn arrays(arrays: Vec<(String, terrain_kit::Array)>) -> VarDictionary {
    let entry = |(name, array): (String, terrain_kit::Array)| {
        let shape: PackedInt64Array = array.shape().iter().map(|&side| side as i64).collect();
        (name.to_variant(), vdict! { "shape" => &shape, "data" => &packed(&array) }.to_variant())
    };
    arrays.into_iter().map(entry).collect()
}

fn packed(array: &terrain_kit::Array) -> Variant {
    use terrain_kit::Array::{Bool, F32, F64, I8, I16, I32, I64, U8, U16, U32, U64};
    fn of<T: Copy, P: PackedElement>(array: &ArrayD<T>, widen: fn(T) -> P) -> Variant {
        PackedArray::from(Vec::from_iter(array.iter().copied().map(widen))).to_variant()
    }
    match array {
        Bool(it) => of(it, u8::from),
        U8(it) => of(it, u8::from),
        I8(it) => of(it, i32::from),
        U16(it) => of(it, i32::from),
        I16(it) => of(it, i32::from),
        I32(it) => of(it, i32::from),
        U32(it) => of(it, i64::from),
        I64(it) => of(it, i64::from),
        U64(it) => of(it, u64::cast_signed),
        F32(it) => of(it, f32::from),
        F64(it) => of(it, f64::from),
    }
}
