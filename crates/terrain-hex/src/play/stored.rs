//! A movement profile in a recipe: the name of one that is supplied, or a table.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::MovementProfile;

#[derive(Serialize, Deserialize)]
#[serde(remote = "MovementProfile", deny_unknown_fields)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Table {
    name: String,
    max_climb: u32,
    climb_cost: u32,
    #[serde(default)]
    wades: bool,
    #[serde(default)]
    costs: BTreeMap<String, u32>,
    #[serde(default)]
    barred: BTreeSet<String>,
}

impl Serialize for MovementProfile {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if self.is_supplied() { to.serialize_str(&self.name) } else { Table::serialize(self, to) }
    }
}

impl<'de> Deserialize<'de> for MovementProfile {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(NameOrTable)
    }
}

struct NameOrTable;

impl<'de> Visitor<'de> for NameOrTable {
    type Value = MovementProfile;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a movement profile: mech, tracked, wheeled, hover or a table")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<MovementProfile, E> {
        name.parse().map_err(E::custom)
    }

    fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<MovementProfile, A::Error> {
        Table::deserialize(MapAccessDeserializer::new(table))
    }
}

#[cfg(feature = "schema")]
impl schemars::JsonSchema for MovementProfile {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "MovementProfile".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "anyOf": [{ "type": "string" }, Table::json_schema(generator)] })
    }
}
