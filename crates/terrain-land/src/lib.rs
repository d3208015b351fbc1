//! A world without end.
#![expect(
    clippy::needless_range_loop,
    reason = "stencils index many slices at once, and vectorise"
)]

macro_rules! knobs {
    ($($(#[$meta:meta])* $name:ident = $value:expr;)+) => {$(
        $(#[$meta])*
        pub(crate) static $name: std::sync::LazyLock<f32> = std::sync::LazyLock::new(|| {
            std::env::var(stringify!($name)).map_or($value, |it| it.parse().unwrap())
        });
    )+};
}

mod area;
mod cache;
mod config;
mod continent;
mod curves;
mod detail;
mod land;
mod lattice;
mod law;
mod map;
mod pattern;
mod refine;
mod settlement;
#[cfg(feature = "serde")]
mod storage;
mod surface;
mod survey;
mod vista;
mod water;
mod world;

pub use area::Area;
pub use config::{Camera, LandConfig, View};
pub use detail::Detail;
pub use land::Land;
pub use map::{LandMap, generate};
#[doc(no_inline)]
pub use ndarray;
pub use settlement::{Building, BuildingKind, Road, RoadKind, Town, TownKind};
pub use surface::{Biome, Boulder, Samples, Species, Terra, Tree};
pub use survey::Survey;
pub use terrain_core::{Digest, Seed, SettingError, Window};
pub use vista::Vista;
pub use water::{Downstream, Lake, River, RiverEnd};
