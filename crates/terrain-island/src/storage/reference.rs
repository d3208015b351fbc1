//! The short form of an island that has not been edited.

use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value, json};
use terrain_core::{Seed, SettingError};

use crate::{IslandConfig, Template};

/// All that it takes to make an island again. It is saved as the seed, the template, and
/// `overrides` for the settings that are not the defaults.
///
/// ```
/// use terrain_island::{Island, IslandConfig, Reference, Template};
///
/// let mut config = IslandConfig::new(Template::Atoll);
/// config.regions = 500;
/// let text = Reference::new(42.into(), config.clone()).to_json();
/// assert_eq!(text, r#"{"regenerable":true,"seed":42,"template":"atoll","overrides":{"regions":500}}"#);
/// assert_eq!(Island::from_json(&text)?, terrain_island::generate(&42.into(), &config)?);
/// # Ok::<(), terrain_island::LoadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reference {
    /// The seed.
    pub seed: Seed,
    /// The settings.
    pub config: IslandConfig,
}

impl Reference {
    /// The reference to the island of a seed and some settings.
    pub fn new(seed: Seed, config: IslandConfig) -> Self {
        Self { seed, config }
    }

    /// The reference as text for [`Island::from_json`](crate::Island::from_json).
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("settings are plain data")
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a reference to an island")]
struct Written {
    regenerable: bool,
    seed: Seed,
    template: Template,
    #[serde(default)]
    overrides: Map<String, Value>,
}

impl Serialize for Reference {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let template = self.config.template;
        let tree = |config: &IslandConfig| serde_json::to_value(config).map_err(S::Error::custom);
        let overrides = differences(tree(&self.config)?, &tree(&IslandConfig::new(template))?);
        Written { regenerable: true, seed: self.seed.clone(), template, overrides }.serialize(to)
    }
}

fn differences(table: Value, defaults: &Value) -> Map<String, Value> {
    let Value::Object(table) = table else { return Map::new() };
    let changed = table.into_iter().filter(|(key, value)| *value != defaults[key]);
    let pruned = |(key, value): (String, Value)| match value {
        Value::Object(_) => (key.clone(), differences(value, &defaults[key]).into()),
        value => (key, value),
    };
    changed.map(pruned).collect()
}

impl<'de> Deserialize<'de> for Reference {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Written { regenerable, seed, template, overrides } = Written::deserialize(from)?;
        if !regenerable {
            return Err(D::Error::custom(SettingError::new("regenerable", false, "true")));
        }
        let read = || {
            let mut table = in_our_words(overrides)?;
            put(&mut table, "template".into(), json!(template))?;
            IslandConfig::deserialize(Value::Object(table))
        };
        let config = read().map_err(|error| D::Error::custom(format!("overrides: {error}")))?;
        Ok(Self { seed, config })
    }
}

/// Voronoi Skies writes its keys in camel case, and has other names for two of them.
fn in_our_words(table: Map<String, Value>) -> serde_json::Result<Map<String, Value>> {
    let snake = |letter: char| {
        letter.is_ascii_uppercase().then_some('_').into_iter().chain(letter.to_lowercase())
    };
    let mut ours = Map::new();
    for (key, value) in table {
        let (key, value) = match (key.as_str(), value) {
            ("regionCount", value) => ("regions".into(), value),
            ("biomeConfig", value) => ("biomes".into(), json!({ "climate": value })),
            (key, Value::Object(inner)) => (key.to_owned(), in_our_words(inner)?.into()),
            (key, value) => (key.chars().flat_map(snake).collect(), value),
        };
        put(&mut ours, key, value)?;
    }
    Ok(ours)
}

fn put(table: &mut Map<String, Value>, key: String, value: Value) -> serde_json::Result<()> {
    let twice = SettingError::new(&key, "given twice", "given once");
    table.insert(key, value).map_or(Ok(()), |_| Err(serde::de::Error::custom(twice)))
}
