//! A recipe as a tree of names and values, before any of it is checked.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use terrain_core::{Seed, SettingError, names};

use super::conform::{conform_table, given_twice, quoted};
use super::shape::Shape;
use super::strict::Strict;
use crate::{Error, Kind, Settings};

/// The keys that every recipe has, whatever its kind.
const COMMON_KEYS: [&str; 3] = ["kind", "revision", "seed"];

/// The keys and values of a recipe, spelt as they were written.
pub(super) struct Document(Map<String, Value>);

/// The parts of a recipe, each of which is allowed by itself.
pub(super) struct Checked {
    pub revision: u32,
    pub seed: Seed,
    pub settings: Settings,
}

impl Document {
    pub(super) fn of(recipe: &impl Serialize) -> Result<Self, Error> {
        Self::deserialize(serde_json::to_value(recipe).map_err(Error::malformed)?)
            .map_err(Error::malformed)
    }

    /// Puts `text` at `path`, making tables on the way. Empty text stands for the default.
    pub(super) fn set(&mut self, path: &str, text: &str) -> Result<(), SettingError> {
        const DEEPEST: usize = 16;
        let keys: Vec<&str> = path.splitn(DEEPEST, '.').collect();
        let mut table = &mut self.0;
        for (depth, &key) in keys.iter().enumerate() {
            let known = table.keys().find(|known| names::same(known, key)).cloned();
            let slot = table.entry(known.unwrap_or_else(|| key.into())).or_insert(Value::Null);
            if depth + 1 == keys.len() {
                *slot = if text.trim().is_empty() { Value::Null } else { text.into() };
                break;
            }
            if slot.is_null() {
                *slot = Map::new().into();
            }
            table = slot.as_object_mut().ok_or_else(|| {
                let allowed = format!("{}, which is set as a whole", keys[..=depth].join("."));
                SettingError::new("setting", format!("{path:?}"), allowed)
            })?;
        }
        Ok(())
    }

    pub(super) fn check(mut self) -> Result<Checked, Error> {
        let kind: Kind = match self.take("kind")? {
            Some(Value::String(name)) => name.parse()?,
            other => return Err(self.no_kind(other).into()),
        };
        let revision = match self.take("revision")? {
            Some(value) => check_revision(kind, whole_number("revision", &value)?)?,
            None => 1,
        };
        let seed = self.take("seed")?.as_ref().map(seed).transpose()?.unwrap_or_default();
        let table = conform_table(Shape::of(kind).fields(), self.0, "", &COMMON_KEYS)?;
        Ok(Checked { revision, seed, settings: read_settings(kind, table)? })
    }

    fn take(&mut self, name: &str) -> Result<Option<Value>, SettingError> {
        let keys: Vec<String> =
            self.0.keys().filter(|key| names::same(key, name)).cloned().collect();
        if keys.len() > 1 {
            return Err(given_twice(name));
        }
        Ok(keys.first().and_then(|key| self.0.remove(key)).filter(|value| !value.is_null()))
    }

    fn no_kind(&self, value: Option<Value>) -> SettingError {
        let kinds: Vec<&str> = Kind::ALL.iter().map(|kind| kind.name()).collect();
        let mut allowed = format!("one of {}", kinds.join(", "));
        if let Some(key) = self.0.keys().find(|key| names::nearest(key, ["kind"]).is_some()) {
            allowed += &format!(" (is {key:?} meant to be kind?)");
        }
        SettingError::new("kind", value.as_ref().map_or("missing".into(), quoted), allowed)
    }
}

impl<'de> Deserialize<'de> for Document {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match Strict::deserialize(from)?.0 {
            Value::Object(table) => Ok(Self(table)),
            other => Err(serde::de::Error::custom(SettingError::new(
                "recipe",
                quoted(&other),
                "a table",
            ))),
        }
    }
}

pub(super) fn check_revision(kind: Kind, revision: u64) -> Result<u32, SettingError> {
    let known = kind.latest_revision();
    if revision == u64::from(known) {
        return Ok(known);
    }
    let allowed = format!("{known}, the only revision of {kind} that this release knows");
    Err(SettingError::new("revision", revision, allowed))
}

/// A negative number has the seed with the same 64 bits, as in programs whose seeds have a sign.
fn seed(value: &Value) -> Result<Seed, SettingError> {
    let typed = || value.as_str()?.trim().replace('\u{2212}', "-").parse().ok();
    match (value.as_i64().or_else(typed), value) {
        (Some(number), _) => Ok(number.cast_unsigned().into()),
        (None, Value::String(text)) => text.parse(),
        (None, other) => whole_number("seed", other).map(Seed::from),
    }
}

fn whole_number(setting: &str, value: &Value) -> Result<u64, SettingError> {
    // Beyond 2^53, a number with a point may already have been rounded.
    let exact = value.as_f64().filter(|&it| it as u64 as f64 == it && it < (1_u64 << 53) as f64);
    let number = value.as_u64().or(exact.map(|it| it as u64));
    let number = number.or_else(|| value.as_str()?.trim().parse().ok());
    let allowed = format!("a whole number from 0 to {}", u64::MAX);
    number.ok_or_else(|| SettingError::new(setting, quoted(value), allowed))
}

/// What fails here is a rule that no schema can state, such as a gap between two bands.
fn read_settings(kind: Kind, table: Map<String, Value>) -> Result<Settings, Error> {
    kind.read_settings(table.clone().into()).map_err(|error| {
        // serde does not say which setting it was reading, so try each alone.
        let fails = |(name, value): &(String, Value)| {
            kind.read_settings(Value::from_iter([(name.clone(), value.clone())])).is_err()
        };
        match table.into_iter().find(fails) {
            Some((name, _)) => Error::malformed(format!("{name}: {error}")),
            None => Error::malformed(error),
        }
    })
}
