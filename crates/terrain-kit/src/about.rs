//! What this build offers, for a binding or an editor to show.

use serde_json::{Value, json};
use terrain_core::noise::VectorLevel;

use crate::{Engine, Format, Kind};

/// What this build offers, as JSON: its `version`, `vector_level`, `kinds`, `formats` and `engines`.
pub fn about() -> Value {
    fn kind(it: &Kind) -> Value {
        json!({ "name": it.name(), "description": it.description(), "views": it.views() })
    }
    let format =
        |it: &Format| json!({ "extension": it.extension(), "description": it.description() });
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "vector_level": VectorLevel::best().name(),
        "kinds": Vec::from_iter(Kind::ALL.iter().map(kind)),
        "formats": Vec::from_iter(Format::ALL.iter().map(format)),
        "engines": Vec::from_iter(Engine::ALL.iter().map(|it| it.name())),
    })
}
