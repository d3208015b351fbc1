//! The land of a cut map in a recipe.

use std::fmt::Display;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use terrain_core::{SettingError, Window};

use super::{Building, Cover, Ground, Line};

/// Each grid is one text, with a line for each row and north at the top, so that it reads as a map.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with step and heights")]
struct Stored {
    /// The place of the south-west sample.
    #[serde(default)]
    origin: [f64; 2],
    step: [f64; 2],
    heights: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    water: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    cover: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    rivers: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    roads: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    tracks: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    buildings: Vec<Building>,
}

impl Serialize for Ground {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Self { window, heights, water, cover, rivers, roads, tracks, buildings } = self.clone();
        let width = window.size()[0].max(1) as usize;
        let letters = Vec::from_iter(cover.into_iter().map(Cover::letter));
        let (heights, water) = (text(&heights, width, " "), text(&water, width, " "));
        let (origin, step, cover) =
            (window.point([0; 2]), window.step(), text(&letters, width, ""));
        Stored { origin, step, heights, water, cover, rivers, roads, tracks, buildings }
            .serialize(to)
    }
}

impl<'de> Deserialize<'de> for Ground {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        read(Stored::deserialize(from)?).map_err(D::Error::custom)
    }
}

fn read(stored: Stored) -> Result<Ground, SettingError> {
    let Stored { origin, step, heights, water, cover, rivers, roads, tracks, buildings } = stored;
    let width = rows(&heights).last().map_or(0, |row| row.split_whitespace().count());
    let numbers = |name: &str, text: &str| {
        let number =
            |word: &str| word.parse().map_err(|_| SettingError::new(name, word, "numbers"));
        grid(name, text, width, |row| row.split_whitespace().map(number).collect())
    };
    let window =
        Window::new(origin, [width as u32, rows(&heights).count() as u32]).with_steps(step);
    let (heights, water) = (numbers("heights", &heights)?, numbers("water", &water)?);
    let cover = grid("cover", &cover, width, |row| row.chars().map(Cover::of_letter).collect())?;
    let ground = Ground { window, heights, water, cover, rivers, roads, tracks, buildings };
    ground.validate().map(|()| ground)
}

fn text<T: Display>(values: &[T], width: usize, gap: &str) -> String {
    let line = |row: &[T]| Vec::from_iter(row.iter().map(T::to_string)).join(gap) + "\n";
    values.chunks(width).rev().map(line).collect()
}

/// From the south.
fn rows(text: &str) -> impl Iterator<Item = &str> {
    text.lines().rev().map(str::trim).filter(|row| !row.is_empty())
}

fn grid<T>(
    name: &str,
    text: &str,
    width: usize,
    read: impl Fn(&str) -> Result<Vec<T>, SettingError>,
) -> Result<Vec<T>, SettingError> {
    let mut values = Vec::new();
    for row in rows(text) {
        let row = read(row)?;
        if row.len() != width {
            return Err(SettingError::new(
                format!("the length of a row of {name}"),
                row.len(),
                width,
            ));
        }
        values.extend(row);
    }
    Ok(values)
}

/// Another recipe, which this crate keeps as text, but which a file shows as a table.
pub(crate) mod recipe {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use serde_json::Value;

    pub(crate) fn serialize<S: Serializer>(
        text: &Option<String>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        let value = text.as_deref().and_then(|text| serde_json::from_str::<Value>(text).ok());
        match value.filter(|value| value.is_object() && suits_toml(value)) {
            Some(table) => table.serialize(to),
            None => text.serialize(to),
        }
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Option<String>, D::Error> {
        Ok(match Value::deserialize(from)? {
            Value::Null => None,
            Value::String(text) => Some(text),
            table => Some(table.to_string()),
        })
    }

    /// TOML has no null, and no integer of more than 63 bits.
    fn suits_toml(value: &Value) -> bool {
        match value {
            Value::Null => false,
            Value::Number(number) => number.is_i64() || number.is_f64(),
            Value::Array(items) => items.iter().all(suits_toml),
            Value::Object(table) => table.values().all(suits_toml),
            _ => true,
        }
    }
}

/// A table that is given whole, so that lists of settings do not go into it.
#[cfg(feature = "schema")]
pub(crate) fn table_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
    schemars::json_schema!({ "type": "object" })
}
