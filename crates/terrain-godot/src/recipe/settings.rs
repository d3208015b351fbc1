//! A kind's settings as properties for the inspector, read from its JSON Schema.

use std::sync::LazyLock;

use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyHintInfo, PropertyInfo, PropertyUsageFlags};
use serde_json::{Value, json};
use terrain_kit::{Kind, SettingInfo};

/// The widest range that a slider is of any use for.
const WIDEST_SLIDER: f64 = 1000.0;

/// One setting of a kind.
pub(super) struct Setting {
    /// As a recipe spells it, such as `warp.strength`.
    pub path: String,
    /// Null if the setting may be absent, or its default depends on others.
    pub default: Value,
    control: Control,
}

/// How the inspector edits a setting.
enum Control {
    Number {
        is_whole: bool,
        min: Option<f64>,
        max: Option<f64>,
    },
    Flag,
    Choice(Vec<String>),
    Vector2i,
    Vector3i,
    /// As `--set` takes it. Places are edited so too, since a `Vector2` would round them.
    Text {
        allowed: String,
    },
}

/// The settings of `kind`, without `kind`, `seed` and `revision`.
pub(super) fn of(kind: Kind) -> &'static [Setting] {
    static ALL: LazyLock<Vec<(Kind, Vec<Setting>)>> = LazyLock::new(|| {
        let read = |&kind: &Kind| {
            let schema = kind.schema();
            (kind, kind.settings().into_iter().map(|info| Setting::read(info, &schema)).collect())
        };
        Kind::ALL.iter().map(read).collect()
    });
    ALL.iter().find(|(own, _)| *own == kind).map_or(&[], |(_, settings)| settings)
}

/// The part of a recipe at `path`, or null.
pub(super) fn value_at<'a>(recipe: &'a Value, path: &str) -> &'a Value {
    path.split('.').fold(recipe, |table, key| &table[key])
}

impl Setting {
    fn read(info: SettingInfo, whole: &Value) -> Self {
        let schema =
            info.path.split('.').fold(whole, |table, key| &not_null(table)["properties"][key]);
        let (default, schema) = (schema["default"].clone(), not_null(schema));
        let items = schema["prefixItems"].get(0).unwrap_or(&schema["items"]);
        let has_whole = |count: u64| {
            is(items, "integer") && schema["minItems"] == count && schema["maxItems"] == count
        };
        let control = if !info.choices.is_empty() {
            Control::Choice(info.choices.into_iter().map(|choice| choice.name).collect())
        } else if is(schema, "integer") || is(schema, "number") {
            let (min, max) = (schema["minimum"].as_f64(), schema["maximum"].as_f64());
            Control::Number { is_whole: is(schema, "integer"), min, max }
        } else if is(schema, "boolean") {
            Control::Flag
        } else if has_whole(2) {
            Control::Vector2i
        } else if has_whole(3) {
            Control::Vector3i
        } else {
            Control::Text { allowed: info.allowed }
        };
        Self { path: info.path, default, control }
    }

    /// The inspector folds names with slashes into sections. A setting that may be absent has a
    /// box to tick, as the overrides of a theme have.
    pub(super) fn property(&self, is_given: bool) -> PropertyInfo {
        let (variant_type, hint, hint_string) = match &self.control {
            &Control::Number { is_whole, min, max } => {
                let variant_type = if is_whole { VariantType::INT } else { VariantType::FLOAT };
                (variant_type, PropertyHint::RANGE, range(is_whole, min, max))
            }
            Control::Flag => (VariantType::BOOL, PropertyHint::NONE, String::new()),
            Control::Choice(names) => (VariantType::STRING, PropertyHint::ENUM, names.join(",")),
            Control::Vector2i => (VariantType::VECTOR2I, PropertyHint::NONE, String::new()),
            Control::Vector3i => (VariantType::VECTOR3I, PropertyHint::NONE, String::new()),
            Control::Text { allowed } => {
                (VariantType::STRING, PropertyHint::PLACEHOLDER_TEXT, allowed.clone())
            }
        };
        let mut usage = PropertyUsageFlags::EDITOR;
        if self.has_tick_box() {
            usage |= PropertyUsageFlags::CHECKABLE;
            if is_given {
                usage |= PropertyUsageFlags::CHECKED;
            }
        }
        PropertyInfo {
            variant_type,
            class_name: StringName::default(),
            property_name: self.path.replace('.', "/").as_str().into(),
            hint_info: PropertyHintInfo { hint, hint_string: hint_string.as_str().into() },
            usage,
        }
    }

    /// `value` in the type of the property.
    pub(super) fn to_variant(&self, value: &Value) -> Variant {
        let side = |axis: usize| value[axis].as_i64().unwrap_or_default() as i32;
        match (&self.control, value) {
            (Control::Text { .. }, _) => as_typed(value).to_variant(),
            (_, Value::Null) => Variant::nil(),
            (Control::Number { is_whole: false, .. }, _) => {
                value.as_f64().unwrap_or_default().to_variant()
            }
            (Control::Vector2i, _) => Vector2i::new(side(0), side(1)).to_variant(),
            (Control::Vector3i, _) => Vector3i::new(side(0), side(1), side(2)).to_variant(),
            _ => crate::convert::to_variant(value),
        }
    }

    pub(super) fn has_tick_box(&self) -> bool {
        self.default.is_null() && !self.is_text()
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.control, Control::Text { .. })
    }

    /// Some value that is allowed, for a box that was ticked where the recipe suggests none.
    pub(super) fn first_value(&self) -> Value {
        match &self.control {
            Control::Number { min, max, .. } => {
                json!(0_f64.max(min.unwrap_or(0.0)).min(max.unwrap_or(f64::MAX)))
            }
            Control::Flag => json!(false),
            Control::Choice(names) => json!(names.first()),
            Control::Vector2i => json!([1, 1]),
            Control::Vector3i => json!([1, 1, 1]),
            Control::Text { .. } => Value::Null,
        }
    }
}

/// A value as a person types it, which is what [`terrain_kit::Recipe::set`] takes.
pub(super) fn as_typed(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.len() > 1 && items.iter().all(Value::is_number) => {
            let short = |number: &Value| number.to_string().trim_end_matches(".0").to_owned();
            Vec::from_iter(items.iter().map(short)).join(",")
        }
        other => other.to_string(),
    }
}

/// The schema of an optional setting, without its case for null.
fn not_null(schema: &Value) -> &Value {
    match schema["anyOf"].as_array().map(Vec::as_slice) {
        Some([only, null]) if null["type"] == "null" => only,
        _ => schema,
    }
}

fn is(schema: &Value, name: &str) -> bool {
    let types = &schema["type"];
    types == name || types.as_array().is_some_and(|types| types.iter().any(|it| it == name))
}

/// The hint for a number. The inspector rounds to whole steps from the minimum, so one such as
/// 1e-6 is shown as 0, and the recipe itself refuses what is too small.
fn range(is_whole: bool, min: Option<f64>, max: Option<f64>) -> String {
    let (low, high) = (min.unwrap_or(-WIDEST_SLIDER), max.unwrap_or(WIDEST_SLIDER));
    let mut hint = match low {
        _ if is_whole => format!("{low},{high},1"),
        1e-30..0.001 => format!("0,{high},0.000001"),
        _ => format!("{low},{high},0.001"),
    };
    let extras = [
        (min.is_none(), ",or_less"),
        (max.is_none(), ",or_greater"),
        (high - low > WIDEST_SLIDER && !is_whole, ",hide_slider"),
    ];
    hint.extend(extras.into_iter().filter_map(|(applies, extra)| applies.then_some(extra)));
    hint
}
