//! A world without end.
#![allow(dead_code, clippy::needless_range_loop)]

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
mod home;
mod land;
mod lattice;
mod law;
mod pattern;
mod refine;
mod settlement;
#[cfg(feature = "serde")]
mod storage;
mod surface;
mod survey;
mod water;
mod world;

pub use area::Area;
pub use config::{Camera, LandConfig, View};
pub use detail::Detail;
pub use land::Land;
pub use ndarray;
pub use settlement::{Building, BuildingKind, Road, RoadKind, Town, TownKind};
pub use surface::{Biome, Boulder, Samples, Species, Terra, Tree};
pub use survey::Survey;
pub use terrain_core::{BufferError, Digest, Seed, SettingError, Window};
pub use water::{Downstream, Lake, River, RiverEnd};

/// Debug dump.
pub fn dump(land: &Land, center: [f64; 2], side: usize) -> (Vec<f32>, Vec<f32>) {
    use lattice::*;
    let min = land.node_at(center).map(|it| it - side as i64 / 2);
    let p = land.world.gather(land.detail.level(), Rect { min, size: [side; 2] }, &Layer::ALL);
    let mut ch = vec![];
    for c in &p.channels {
        if let Some(n) = p.channel(c.next()) {
            assert!(n.surface < c.surface, "{c:?} {n:?}");
            for c in [c, n] {
                ch.extend([
                    (c.node[0] - min[0]) as f32 + c.offset[0],
                    (c.node[1] - min[1]) as f32 + c.offset[1],
                    c.discharge,
                ]);
            }
        } else if let Some(i) = p.rect.index(c.next()) {
            assert!(p.directions[i] == OCEAN, "dead end {c:?}");
        }
    }
    (Layer::ALL.into_iter().flat_map(|l| p[l].clone()).collect(), ch)
}
