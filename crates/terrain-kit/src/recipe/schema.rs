//! The JSON Schema of a recipe.

use schemars::JsonSchema;
use serde_json::{Value, json};
use terrain_core::Seed;

use crate::Kind;

impl Kind {
    /// The JSON Schema (2020-12) of a whole recipe of this kind, with no `$ref` to follow.
    ///
    /// ```
    /// let schema = terrain_kit::Kind::Noise.schema();
    /// assert_eq!(schema["properties"]["kind"]["const"], "noise");
    /// assert_eq!(schema["properties"]["octaves"]["maximum"], 32);
    /// ```
    pub fn schema(self) -> Value {
        let mut schema = self.settings_schema().to_value();
        schema["title"] = self.name().into();
        schema["description"] = self.description().into();
        schema["required"] = json!(["kind"]);
        let properties = &mut schema["properties"];
        properties["kind"] = json!({ "description": "The kind of map.", "const": self.name() });
        properties["revision"] = json!({
            "description": "The edition of the generator.",
            "type": "integer",
            "minimum": 1,
            "maximum": self.latest_revision(),
            "default": 1,
        });
        properties["seed"] = Seed::json_schema(&mut Default::default()).to_value();
        properties["seed"]["default"] = 0.into();
        schema
    }
}
