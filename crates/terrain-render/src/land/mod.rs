//! Pictures and meshes of the land without end.

mod atlas;
mod chunks;
mod colors;
mod hillshade;
mod layers;
mod mesh;
mod scene;
mod structures;

use terrain_core::SettingError;
use terrain_land::{Survey, Vista};

pub use self::mesh::{land_color, land_meshes, land_props};
use crate::{Options, Picture, RenderError};

/// Draws a survey as a page of an atlas, with one pixel for each sample.
///
/// The step decides what is shown: from far off, tinted relief with the great rivers and cities,
/// and from near, contours, woods, streets and buildings. A colour depends only on the step and on
/// the samples within 8 of it, so the maps of neighbouring windows match.
///
/// # Errors
/// If the survey's two steps differ, or [`Survey::validate`] fails.
pub fn land_atlas(survey: &Survey, options: &Options) -> Result<Picture, RenderError> {
    check(survey)?;
    Ok(atlas::draw(survey, options))
}

/// Draws a survey as bare grey relief, with one pixel for each sample. Water is flat and darker.
///
/// # Errors
/// As [`land_atlas`].
pub fn land_relief(survey: &Survey, options: &Options) -> Result<Picture, RenderError> {
    check(survey)?;
    Ok(atlas::draw_relief(survey, options))
}

/// Draws a vista in perspective, with no margin.
///
/// The sun stands low and to one side of the view, whichever way that looks.
///
/// # Errors
/// If [`Vista::validate`] fails.
pub fn land_scene(vista: &Vista, options: &Options) -> Result<Picture, RenderError> {
    vista.validate()?;
    Ok(scene::draw(vista, options))
}

fn check(survey: &Survey) -> Result<(), RenderError> {
    survey.validate()?;
    let [east, north] = survey.window.step();
    if east != north {
        let steps = format!("{east},{north}");
        return Err(SettingError::new("step", steps, "the same both ways").into());
    }
    Ok(())
}
