//! Brings values as people write them into the one form that serde reads, or says why not.

use serde::Deserialize;
use serde_json::{Map, Value};
use terrain_core::{SettingError, names};

use super::shape::{Field, Shape};
use super::strict::Strict;

/// Checks `table`, whose path is `prefix`. `taken` are keys that the caller has already removed,
/// and which a misspelt one may have been meant for.
pub(super) fn conform_table(
    fields: &[Field],
    table: Map<String, Value>,
    prefix: &str,
    taken: &[&str],
) -> Result<Map<String, Value>, SettingError> {
    let names: Vec<&str> =
        fields.iter().map(|field| &*field.name).chain(taken.iter().copied()).collect();
    let mut conformed = Map::new();
    for (key, value) in table {
        let field = &fields[names::position(&format!("{prefix}setting"), &key, &names)?];
        let path = format!("{prefix}{}", field.name);
        let value = if field.name == "size" { whole_size(field, value) } else { value };
        let value = if value.is_null() { value } else { conform(&field.shape, value, &path)? };
        if conformed.insert(field.name.clone(), value).is_some() {
            return Err(given_twice(&path));
        }
    }
    conformed.retain(|_, value| !value.is_null());
    Ok(conformed)
}

/// One number is both sides of a square, and a height that is left out is the default one.
fn whole_size(field: &Field, value: Value) -> Value {
    let Some(length) = field.shape.length() else { return value };
    let mut sides = match &value {
        Value::Number(_) => vec![value.clone()],
        Value::String(text) => match from_text(&field.shape, text.clone()) {
            Some(Value::Array(sides)) => sides,
            _ => return value,
        },
        Value::Array(sides) => sides.clone(),
        _ => return value,
    };
    let is_number = |side: &Value| {
        side.is_number() || side.as_str().is_some_and(|it| it.parse::<i64>().is_ok())
    };
    // A list of one is more likely cut short than meant as a square.
    let is_short = sides.len() < length && (sides.len() == 2 || !value.is_array());
    if !is_short || !sides.iter().all(is_number) {
        return value;
    }
    if let [side] = &sides[..] {
        sides.push(side.clone());
    }
    let default = field.default.as_ref().and_then(Value::as_array);
    sides.extend(default.into_iter().flatten().skip(2).cloned());
    // As text, so that an error quotes it the way a person would have written it.
    let texts =
        sides.iter().map(|side| side.as_str().map_or_else(|| side.to_string(), String::from));
    texts.collect::<Vec<_>>().join("x").into()
}

pub(super) fn given_twice(path: &str) -> SettingError {
    SettingError::new(path, "given twice", "given once")
}

fn conform(shape: &Shape, value: Value, path: &str) -> Result<Value, SettingError> {
    let given = quoted(&value);
    let refusal = || SettingError::new(path, &given, shape);
    let value = match value {
        Value::String(text) => from_text(shape, text).ok_or_else(refusal)?,
        value => value,
    };
    match (shape, value) {
        (&Shape::Number { whole, min, max }, Value::Number(number)) => {
            let size = number.as_f64().ok_or_else(refusal)?;
            if min.is_some_and(|min| size < min) || max.is_some_and(|max| size > max) {
                Err(SettingError::new(path, number, shape))
            } else if !whole || !number.is_f64() {
                Ok(number.into())
            } else if size as i64 as f64 == size {
                Ok((size as i64).into())
            } else {
                Err(refusal())
            }
        }
        (Shape::Name(choices), Value::String(name)) => {
            let names: Vec<&str> = choices.iter().map(|choice| &*choice.name).collect();
            Ok(names[names::position(path, &name, &names)?].into())
        }
        (Shape::List { item, length: Some(length) }, Value::Array(items))
            if items.len() == *length =>
        {
            let items = items.into_iter().map(|value| conform(item, value, path));
            // A bad half of `32x0` is clearer with the whole beside it, but a name has a hint.
            let is_name = matches!(**item, Shape::Name(_));
            items.collect::<Result<_, _>>().map_err(|error| if is_name { error } else { refusal() })
        }
        (Shape::Tuple(shapes), Value::Array(items)) if items.len() == shapes.len() => {
            let items = shapes.iter().zip(items).map(|(shape, value)| conform(shape, value, path));
            items.collect::<Result<_, _>>().map_err(|_| refusal())
        }
        (Shape::List { item, length: None }, Value::Array(items)) => {
            let items = items.into_iter().enumerate();
            items.map(|(index, value)| conform(item, value, &format!("{path}[{index}]"))).collect()
        }
        (Shape::Table(fields), Value::Object(table)) => {
            conform_table(fields, table, &format!("{path}."), &[]).map(Value::Object)
        }
        (Shape::Flag, value @ Value::Bool(_))
        | (Shape::Text, value @ Value::String(_))
        | (Shape::Other, value) => Ok(value),
        _ => Err(refusal()),
    }
}

/// What `text` means where a `shape` is wanted.
fn from_text(shape: &Shape, text: String) -> Option<Value> {
    let trimmed = text.trim();
    match shape {
        Shape::Text | Shape::Name(_) => Some(text.into()),
        Shape::Flag => trimmed.to_lowercase().parse::<bool>().ok().map(Value::from),
        Shape::Number { .. } => {
            // Word processors turn a hyphen into a true minus sign.
            let digits = trimmed.replace('\u{2212}', "-");
            let whole = digits.parse::<i64>().ok().map(Value::from);
            whole.or_else(|| digits.parse::<f64>().ok().map(Value::from))
        }
        Shape::List { item, .. } if !trimmed.starts_with('[') => Some(split(trimmed, item)),
        Shape::Tuple(items) if !trimmed.starts_with('[') => Some(split(trimmed, items.first()?)),
        Shape::List { .. } | Shape::Tuple(_) | Shape::Table(_) => inline(trimmed),
        Shape::Other => inline(trimmed).or_else(|| Some(text.into())),
    }
}

/// The items of a list with no brackets: `a,b`, or for numbers also `32x34`.
fn split(text: &str, item: &Shape) -> Value {
    let separators: &[char] = match item {
        Shape::Number { .. } if !text.contains(',') => &['x', 'X', '×'],
        _ => &[','],
    };
    text.split(separators).map(str::trim).collect()
}

/// One value in JSON or TOML.
fn inline(text: &str) -> Option<Value> {
    let toml = || Strict::deserialize(toml::de::ValueDeserializer::parse(text).ok()?).ok();
    serde_json::from_str(text).ok().or_else(toml).map(|Strict(value)| value)
}

/// A value as an error quotes it.
pub(super) fn quoted(value: &Value) -> String {
    const LONGEST: usize = 60;
    let text = value.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
