//! Pictures of voxel arenas.

mod face;
mod isometric;
mod light;
mod mesh;
mod palette;
mod plan;

use terrain_voxel::{Arena, Material};

pub use self::mesh::{arena_meshes, material_color};
use crate::{Options, Picture, RenderError};

/// Draws an arena from above its south-east corner, with shadows.
///
/// A voxel is 16 pixels wide on arenas of up to about 200 a side, and shrinks to 4 on the largest.
///
/// ```
/// let arena = terrain_voxel::generate(&7.into(), &Default::default())?;
/// let picture = terrain_render::arena_isometric(&arena, &Default::default())?;
/// picture.write_png(std::io::sink(), None)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// None at present: the largest arena fits.
pub fn arena_isometric(arena: &Arena, options: &Options) -> Result<Picture, RenderError> {
    Ok(isometric::sheet(arena, None).into_picture(options))
}

/// Draws an arena from above its south-east corner in one flat colour, which shows what the shapes
/// alone tell a player.
///
/// # Errors
/// None at present.
pub fn arena_clay(arena: &Arena, options: &Options) -> Result<Picture, RenderError> {
    Ok(isometric::sheet(arena, Some(Material::Paving)).into_picture(options))
}

/// Draws an arena's plan, with its corridors, spawns, objective, landmarks, routes and fixups.
///
/// # Errors
/// None at present.
pub fn arena_plan(arena: &Arena, options: &Options) -> Result<Picture, RenderError> {
    Ok(plan::sheet(arena).into_picture(options))
}

/// A name such as `rail_yard` as it is printed.
fn spaced(name: &str) -> String {
    name.replace('_', " ")
}
