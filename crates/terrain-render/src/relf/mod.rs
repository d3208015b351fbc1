//! Pictures of the limitless world, one for each view.

mod caverns;
mod frame;
mod map;
mod mesh;
mod mines;
mod planet;
mod shading;
mod stars;
mod vista;

use terrain_relf::RelfMap;

pub use self::mesh::survey_meshes;
use crate::{Options, Picture, RenderError};

/// Draws a map of terrain-relf, in the way that suits its view.
///
/// The surface is an orienteering map at two pixels to a sample, or fewer if it is very large.
/// Scenes and floating islands are seen in perspective and have no margin.
///
/// # Errors
/// If the map was edited so that [`RelfMap::validate`] fails.
pub fn relf_map(map: &RelfMap, options: &Options) -> Result<Picture, RenderError> {
    map.validate()?;
    let scene = match map {
        RelfMap::Map(survey) => map::draw(survey).into_scene(options),
        RelfMap::Scene(view) | RelfMap::Sky(view) => vista::draw(view),
        RelfMap::Mines(plan) => mines::draw(plan).into_scene(options),
        RelfMap::Caverns(plan) => caverns::draw(plan).into_scene(options),
        RelfMap::Planet(globe) => planet::draw(globe).into_scene(options),
        RelfMap::Stars(field) => stars::draw(field).into_scene(options),
        _ => return Err(RenderError::Empty),
    };
    Ok(Picture::new(scene, options))
}
