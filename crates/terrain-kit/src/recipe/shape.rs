//! What a setting may hold, read from its type's JSON Schema so that it is stated only once.

use std::fmt;

use serde_json::Value;

use crate::Kind;

/// A name that a setting may have.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The name as a recipe spells it, such as `ridged`.
    pub name: String,
    /// What choosing this name does to the map.
    pub description: String,
}

/// The values that a setting may have.
pub(super) enum Shape {
    Number {
        whole: bool,
        min: Option<f64>,
        max: Option<f64>,
    },
    Flag,
    Text,
    Name(Vec<Choice>),
    List {
        item: Box<Shape>,
        length: Option<usize>,
    },
    /// A list of fixed length whose items each have a range of their own.
    Tuple(Vec<Shape>),
    Table(Vec<Field>),
    /// Anything else, which is left for serde to judge.
    Other,
}

/// One named setting in a table.
pub(super) struct Field {
    pub(super) name: String,
    pub(super) description: String,
    pub(super) default: Option<Value>,
    pub(super) shape: Shape,
}

impl Shape {
    /// The table of a kind's settings.
    pub(super) fn of(kind: Kind) -> Self {
        Self::read(kind.settings_schema().as_value())
    }

    pub(super) fn fields(&self) -> &[Field] {
        if let Self::Table(fields) = self { fields } else { &[] }
    }

    /// The number of items, if it is a list that always has as many.
    pub(super) fn length(&self) -> Option<usize> {
        match self {
            Self::List { length, .. } => *length,
            Self::Tuple(items) => Some(items.len()),
            _ => None,
        }
    }

    fn read(schema: &Value) -> Self {
        // Every setting may be left out, so null says nothing.
        let cases = schema["oneOf"].as_array().or(schema["anyOf"].as_array());
        let cases: Vec<&Value> =
            cases.into_iter().flatten().filter(|case| case["type"] != "null").collect();
        let names: Option<Vec<Choice>> = cases.iter().map(|case| choice(case)).collect();
        match (&cases[..], names) {
            ([], _) => Self::read_plain(schema),
            (_, Some(names)) => Self::Name(names),
            ([only], None) => Self::read(only),
            (_, None) => Self::Other,
        }
    }

    fn read_plain(schema: &Value) -> Self {
        let types =
            schema["type"].as_array().map_or(std::slice::from_ref(&schema["type"]), Vec::as_slice);
        let types: Vec<&str> =
            types.iter().filter_map(Value::as_str).filter(|&name| name != "null").collect();
        match types[..] {
            [name @ ("integer" | "number")] => Self::Number {
                whole: name == "integer",
                min: schema["minimum"].as_f64(),
                max: schema["maximum"].as_f64(),
            },
            ["boolean"] => Self::Flag,
            ["string"] => Self::Text,
            ["array"] => {
                if let Some(items) = schema["prefixItems"].as_array() {
                    return Self::Tuple(items.iter().map(Self::read).collect());
                }
                let length =
                    schema["minItems"].as_u64().filter(|&least| schema["maxItems"] == least);
                let item = Box::new(Self::read(&schema["items"]));
                Self::List { item, length: length.map(|length| length as usize) }
            }
            ["object"] => schema["properties"].as_object().map_or(Self::Other, |properties| {
                Self::Table(properties.iter().map(|(name, schema)| field(name, schema)).collect())
            }),
            _ => Self::Other,
        }
    }
}

fn choice(schema: &Value) -> Option<Choice> {
    Some(Choice { name: schema["const"].as_str()?.into(), description: description(schema) })
}

fn field(name: &str, schema: &Value) -> Field {
    Field {
        name: name.into(),
        description: description(schema),
        default: schema.get("default").filter(|value| !value.is_null()).cloned(),
        shape: Shape::read(schema),
    }
}

/// The first paragraph of a doc comment, on one line.
fn description(schema: &Value) -> String {
    let lines = schema["description"].as_str().unwrap_or_default().lines();
    lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Worded to follow "must be".
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number { whole, min, max } => {
                f.write_str(if *whole { "a whole number" } else { "a number" })?;
                // Debug turns to exponents for very large and very small numbers.
                let short = |number: &f64| format!("{number:?}").trim_end_matches(".0").to_owned();
                min.iter().try_for_each(|min| write!(f, " from {}", short(min)))?;
                let to = if min.is_some() { "to" } else { "up to" };
                max.iter().try_for_each(|max| write!(f, " {to} {}", short(max)))
            }
            Self::Flag => f.write_str("true or false"),
            Self::Text => f.write_str("text"),
            Self::Name(choices) => {
                let names: Vec<&str> = choices.iter().map(|choice| &*choice.name).collect();
                write!(f, "one of {}", names.join(", "))
            }
            Self::List { item, length: Some(length) } => write!(f, "{length} values, each {item}"),
            Self::List { item, length: None } => write!(f, "a list, each item {item}"),
            Self::Tuple(items) => {
                let each: Vec<String> = items.iter().map(Self::to_string).collect();
                write!(f, "{} values: {}", items.len(), each.join(", then "))
            }
            Self::Table(fields) => {
                let names: Vec<&str> = fields.iter().map(|field| &*field.name).collect();
                write!(f, "a table of {}", names.join(", "))
            }
            Self::Other => f.write_str("a value"),
        }
    }
}
