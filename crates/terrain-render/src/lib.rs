//! Pictures of terrain, as PNG, JPEG, SVG and PDF that look the same and carry the recipe that made them.
//!
//! ```
//! use terrain_render::ndarray::Array2;
//! use terrain_render::{Options, embedded_recipe, height_field};
//!
//! let slope = Array2::from_shape_fn((48, 64), |(y, x)| (x + y) as f32 / 55.0 - 1.0);
//! let picture = height_field(slope.view(), &Options::default())?;
//! assert_eq!(picture.size(), [64, 48]);
//!
//! let mut file = Vec::new();
//! picture.write_png(&mut file, Some("kind = 'noise'"))?;
//! assert_eq!(embedded_recipe(&file)?.as_deref(), Some("kind = 'noise'"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Landscape`] draws heights in any unit, with their rivers and lakes.
//!
//! The feature `hex` adds `battle_map` and `heightmap`, which draw the maps of `terrain-hex`.
//! `island` adds `island_map` and `island_polygons`, and `read_sketch` for drawings of land.
//! `land` adds `land_atlas`, `land_relief` and `land_scene`.
//! `relf` adds `relf_map`, for every view.
//! `voxel` adds `arena_isometric`, `arena_clay` and `arena_plan`.
//!
//! The functions whose names end in `_meshes` give the same maps in three dimensions, each as
//! plain [`Mesh`]es. [`chunks`] gives land in squares of any size, for a world that is streamed.
//!
//! A map's digest is the same in every release, but its picture is not: looks may improve.

pub mod chunks;
mod contact;
#[cfg_attr(not(feature = "land"), allow(dead_code, reason = "only the land has them all"))]
mod daylight;
mod error;
#[cfg(any(feature = "land", feature = "relf"))]
mod film;
#[cfg(any(feature = "land", feature = "relf"))]
#[cfg_attr(not(feature = "relf"), allow(dead_code, reason = "the land needs only a part"))]
mod frame;
#[cfg(feature = "hex")]
mod hex;
#[cfg(feature = "island")]
mod island;
#[cfg(feature = "land")]
mod land;
mod landscape;
mod mesh;
mod output;
mod picture;
mod preview;
mod print;
#[cfg(feature = "relf")]
mod relf;
mod relief;
#[cfg_attr(
    not(feature = "hex"),
    allow(dead_code, unused_imports, reason = "a height field needs only a raster")
)]
mod scene;
#[cfg_attr(not(feature = "relf"), allow(dead_code, reason = "the others need only a part"))]
mod shading;
#[cfg(feature = "island")]
mod sketch;
mod structures;
mod threads;
#[cfg(feature = "voxel")]
mod voxel;

pub use contact::{Thumbnail, contact_sheet};
pub use error::RenderError;
#[cfg(feature = "hex")]
pub use hex::{
    Locator, TileSet, battle_map, battle_map_for_print, battle_map_in_place, battle_map_meshes,
    battle_map_saving_ink, battle_map_tiles, ground_map, heightmap, heightmap_meshes,
    heightmap_tiles,
};
#[cfg(feature = "island")]
pub use island::{biome_color, island_map, island_meshes, island_polygons};
#[cfg(feature = "land")]
pub use land::{land_atlas, land_color, land_meshes, land_props, land_relief, land_scene};
pub use landscape::Landscape;
pub use mesh::{Mesh, MeshKind, Prop};
#[doc(no_inline)]
pub use ndarray;
pub use output::recipe::embedded_recipe;
pub use picture::{Options, Picture};
pub use preview::Preview;
pub use print::Paper;
#[cfg(feature = "relf")]
pub use relf::{relf_map, survey_meshes, survey_props, terrain_color};
pub use relief::{height_color, height_field, height_field_meshes};
#[cfg(feature = "island")]
pub use sketch::{SketchGuess, SketchOptions, read_sketch, read_sketch_with};
pub use terrain_core::SettingError;
#[cfg(feature = "voxel")]
pub use voxel::{arena_clay, arena_isometric, arena_meshes, arena_plan, material_color};
