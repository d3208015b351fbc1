//! The settings of a kind as data, for help texts and editors.

use serde_json::Value;

use super::shape::{Choice, Shape};
use crate::Kind;

/// One setting of a [`Kind`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SettingInfo {
    /// What [`Recipe::set`](crate::Recipe::set) calls it.
    pub path: String,
    /// What the setting does to the map.
    pub description: String,
    /// The values that the setting may have, such as "a whole number from 1 to 32".
    pub allowed: String,
    /// The default as `set` takes it, unless there is none or it depends on other settings.
    pub default: Option<String>,
    /// The names that the setting may have. It is empty if the setting is not a name.
    pub choices: Vec<Choice>,
}

impl Kind {
    /// Every setting of the kind, with what it allows. A nested one has a path like `warp.strength`.
    pub fn settings(self) -> Vec<SettingInfo> {
        Shape::of(self).list()
    }
}

impl Shape {
    /// The settings in this table and in the tables within it.
    fn list(&self) -> Vec<SettingInfo> {
        let mut settings = Vec::new();
        for field in self.fields() {
            if let Self::Table(_) = field.shape {
                let within = |inner: SettingInfo| SettingInfo {
                    path: format!("{}.{}", field.name, inner.path),
                    ..inner
                };
                settings.extend(field.shape.list().into_iter().map(within));
                continue;
            }
            settings.push(SettingInfo {
                path: field.name.clone(),
                description: field.description.clone(),
                allowed: field.shape.to_string(),
                default: field.default.as_ref().map(as_typed),
                choices: if let Self::Name(choices) = &field.shape {
                    choices.clone()
                } else {
                    Vec::new()
                },
            });
        }
        settings
    }
}

fn as_typed(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) if items.iter().all(Value::is_number) && !items.is_empty() => {
            items.iter().map(as_typed).collect::<Vec<_>>().join(",")
        }
        other => other.to_string(),
    }
}
