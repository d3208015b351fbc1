//! Pictures of the limitless world, one for each view.

mod caverns;
mod chunks;
mod map;
mod mesh;
mod mines;
mod planet;
mod props;
mod stars;
mod vista;

use terrain_relf::RelfMap;

pub use self::mesh::{survey_meshes, terrain_color};
pub use self::props::survey_props;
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
    let sheet = match map {
        RelfMap::Map(survey) => map::draw(survey),
        RelfMap::Scene(view) | RelfMap::Sky(view) => {
            let picture = Picture::new(vista::draw(view), options);
            return Ok(picture.projected(vista::projection(view)));
        }
        RelfMap::Mines(plan) => mines::draw(plan),
        RelfMap::Caverns(plan) => caverns::draw(plan),
        RelfMap::Planet(globe) => planet::draw(globe),
        RelfMap::Stars(field) => stars::draw(field),
        _ => return Err(RenderError::Empty),
    };
    Ok(sheet.into_picture(options))
}
