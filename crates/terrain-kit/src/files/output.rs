//! A world on its way into the files of one output.

use std::io::{Seek, Write};
use std::path::PathBuf;

use terrain_render::Picture;

use super::saved::Remarks;
use super::{grids, meshes};
use crate::disk::{Files, Only};
use crate::formats::Writer;
use crate::traits::Target;
use crate::{Error, Format, OutputOptions, Recipe, World};

/// The most pixels on a side at which a map is drawn for the sake of a width. More are enlarged.
const MAX_RESOLUTION_FOR_WIDTH: u32 = 8192;

impl World {
    /// Writes the bytes of a file. The writer needs no buffer; for memory, use a `Cursor`.
    ///
    /// The side file of a height map and the picture of a Tiled map come only with saving.
    ///
    /// # Errors
    /// If the format or an option does not fit the map, the file would be too large or is one of
    /// many, the format is TOML and there is no recipe, or the writer fails.
    pub fn write(
        &self,
        format: Format,
        options: &OutputOptions,
        mut writer: impl Write + Seek,
    ) -> Result<(), Error> {
        let options = &options.settled(&[format])?;
        if options.has_many_files(format) {
            let reason = "tiles, weight maps and masks are many files, so they must be saved";
            return Err(Error::malformed(reason));
        }
        let path = &PathBuf::from(format!("map.{format}"));
        let recipe =
            format.carries_recipe().then(|| self.true_recipe()).flatten().map(Recipe::to_toml);
        let target = Target { path, options, recipe: recipe.as_deref() };
        write(self, format, &target, &mut Only(path, &mut writer)).map(drop)
    }
}

/// Writes the files of `target`. All that the map or the options can be refused for comes
/// before a folder is made or a byte written.
pub(super) fn write(
    world: &World,
    format: Format,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Remarks, Error> {
    let (options, map) = (target.options, world.map().inner());
    options.check(world.map().kind(), map.sort(), format)?;
    let view = world.map().view(options.view.as_deref())?;
    match options.writer(format) {
        Writer::Grid(grid) => {
            return grids::write(&map.ground(options, world.origin())?, grid, target, files);
        }
        writer @ Writer::Picture(_) => {
            writer.write_picture(draw(world, view, options)?, target, files)
        }
        writer @ Writer::Pages(_) => {
            writer.write_picture(draw(world, map.on_paper(view), options)?, target, files)
        }
        Writer::Meshes(encode) => return meshes::write(world, encode, target, files),
        Writer::World(write) => write(world, target, files),
        Writer::Kind(aspect) => map.write(aspect, target, world.origin(), files),
    }?;
    Ok(Remarks::default())
}

fn draw(world: &World, view: &str, options: &OutputOptions) -> Result<Picture, Error> {
    let mut labels = terrain_render::Options::default();
    let remark = if world.is_edited() { ", edited" } else { "" };
    (labels.title, labels.caption) = (world.title(), Some(world.caption() + remark));
    labels.resolution = options.resolution;
    let picture = world.draw(view, &labels)?;
    let Some(width) = options.width else { return Ok(picture) };
    // A map with no grid of its own has more detail to give than enlarging would show.
    let can_gain = options.resolution.is_none() && world.map().kind().takes_resolution();
    if can_gain && width > picture.size()[0] {
        let resolution = width.min(MAX_RESOLUTION_FOR_WIDTH);
        return world.draw(view, &labels.with_resolution(resolution));
    }
    Ok(picture)
}
