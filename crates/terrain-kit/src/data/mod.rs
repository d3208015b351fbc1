//! Maps as plain arrays and JSON, so that a binding or an editor needs no code for each kind.

mod array;
mod field;
#[cfg(feature = "hex")]
mod hex;
#[cfg(feature = "island")]
mod island;
mod noise;
mod query;
#[cfg(feature = "relf")]
mod relf;
mod schema;
#[cfg(feature = "voxel")]
mod voxel;

use serde_json::{Value, json};
use terrain_core::noise::VectorLevel;

pub use self::array::Array;
pub(crate) use self::array::Element;
pub use self::field::Field;
pub use self::query::Query;
pub(crate) use self::schema::inlined;
use crate::files::Sort;
use crate::{Engine, Format, Kind, Map, World};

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

impl World {
    /// The facts about the map that are too small to be arrays, as a JSON object. Under `legend`,
    /// it names the codes of each array that holds codes.
    pub fn metadata(&self) -> Value {
        let mut facts = match self.map() {
            #[cfg(feature = "hex")]
            Map::Hex(map) => hex::metadata(map),
            #[cfg(feature = "island")]
            Map::Island(island) => island::metadata(island),
            Map::Noise(field) => noise::metadata(field),
            #[cfg(feature = "relf")]
            Map::Relf(map) => relf::metadata(map),
            #[cfg(feature = "voxel")]
            Map::Voxel(arena) => voxel::metadata(arena),
        };
        facts["kind"] = self.map().kind().name().into();
        facts
    }

    /// The views that this map can be drawn in, the default first.
    pub fn views(&self) -> Vec<&'static str> {
        let (all, sort) = (self.map().kind().views(), Sort::of_map(self.map()));
        let only = self.map().only_view().or((sort == Sort::HexHeightmap).then(|| all[0]));
        only.map_or_else(|| all.into(), |view| vec![view])
    }
}

/// The names of an enum's values, by code.
#[allow(dead_code, reason = "noise alone has no codes")]
fn legend<T: ToString>(values: &[T]) -> Value {
    values.iter().map(T::to_string).collect()
}

/// The cell whose south-west corner is `point` rounded down.
fn cell(point: [f64; 2]) -> Option<[i32; 2]> {
    let [x, y] = point.map(f64::floor);
    (x.abs() < 2e9 && y.abs() < 2e9).then_some([x as i32, y as i32])
}
