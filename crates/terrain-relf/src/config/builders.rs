//! The `with_*` methods, which let settings be written as one expression.

use crate::{
    Camera, CavernConfig, Cover, Levels, MineConfig, MineFormula, Overlay, PlanetConfig,
    RelfConfig, SkyConfig, SpaceConfig, Vectors, View, World,
};

/// Defines a method for each listed field of each struct. An optional field takes a plain value.
macro_rules! builders {
    ($($config:ident { $($method:ident($field:ident: $value:ty),)+ })+) => {$(
        impl $config {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
            #[must_use]
            pub fn $method(self, $field: $value) -> Self {
                Self { $field: $field.into(), ..self }
            }
        )+}
    )+};
}

builders! {
    RelfConfig {
        with_world(world: World),
        with_view(view: View),
        with_at(at: [f64; 2]),
        with_size(size: [u32; 2]),
        with_step(step: f64),
        with_contour_interval(contour_interval: f64),
        with_cover(cover: Cover),
        with_paths(paths: bool),
        with_flood(flood: f64),
        with_relief(relief: f64),
        with_time(time: f64),
        with_profile(profile: Vec<i32>),
        with_vectors(vectors: Vectors),
        with_levels(levels: Levels),
        with_overlay(overlay: Overlay),
        with_camera(camera: Camera),
        with_mines(mines: MineConfig),
        with_caverns(caverns: CavernConfig),
        with_sky(sky: SkyConfig),
        with_planet(planet: PlanetConfig),
        with_space(space: SpaceConfig),
    }
    Vectors {
        with_height(height: Vec<[f64; 2]>),
        with_town(town: Vec<[f64; 2]>),
        with_open(open: Vec<[f64; 2]>),
        with_growth(growth: Vec<[f64; 2]>),
    }
    Levels {
        with_lake(lake: f64),
        with_snow(snow: f64),
        with_mountain(mountain: f64),
        with_town(town: i32),
        with_open(open: i32),
        with_moor(moor: i32),
        with_thicket(thicket: i32),
        with_path(path: f64),
        with_cave(cave: f64),
    }
    Camera {
        with_bearing(bearing: f64),
        with_pitch(pitch: f64),
        with_height(height: f64),
        with_field_of_view(field_of_view: f64),
        with_range(range: f64),
    }
    MineConfig {
        with_formula(formula: MineFormula),
        with_threshold(threshold: f64),
        with_levels(levels: u32),
    }
    CavernConfig {
        with_scale(scale: f64),
        with_gap(gap: f64),
    }
    SkyConfig {
        with_cover(cover: f64),
        with_depth(depth: f64),
    }
    PlanetConfig {
        with_radius(radius: f64),
        with_sea(sea: f64),
    }
    SpaceConfig {
        with_z(z: f64),
        with_depth(depth: u32),
        with_stars(stars: f64),
        with_nebula(nebula: f64),
    }
}
