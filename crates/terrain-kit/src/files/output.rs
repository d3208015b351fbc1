//! A world on its way into the files of one output.

use std::io::{Seek, Write};
use std::path::PathBuf;

use terrain_render::{Mesh, Picture};

use super::fit::misfit;
use super::grids;
use crate::disk::{Files, Only};
use crate::formats::Writer;
use crate::traits::{Aspect, Target};
use crate::{Error, Format, OutputOptions, Recipe, World};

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
        if options.tiles.is_some() || options.layer.as_deref() == Some("biomes") {
            let reason = "tiles and weight maps are many files, so they must be saved";
            return Err(Error::malformed(reason));
        }
        let path = &PathBuf::from(format!("map.{format}"));
        let recipe = self.recipe().map(Recipe::to_toml);
        let target = Target { path, options, recipe: recipe.as_deref() };
        write(self, format, &target, &mut Only(path, &mut writer)).map(drop)
    }

    /// The map in three dimensions: its ground, and then its water if it has any.
    ///
    /// x is east, y up and z south. [`OutputOptions::resolution`] sets the vertices along the side
    /// of an island, 513 by default.
    ///
    /// ```
    /// use terrain_kit::{MeshKind, OutputOptions, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '33x33'".parse()?)?;
    /// let meshes = world.meshes(&OutputOptions::default())?;
    /// assert_eq!(meshes[0].kind, MeshKind::Ground);
    /// assert_eq!(meshes[0].positions.len(), 33 * 33);
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the map has no surface, or a mesh would pass [`Mesh::MAX_VERTICES`].
    pub fn meshes(&self, options: &OutputOptions) -> Result<Vec<Mesh>, Error> {
        self.map().kind().check_resolution(options)?;
        let map = self.map().inner();
        if !map.sort().has(Aspect::Meshes) {
            return Err(misfit(map.sort(), Format::Glb).into());
        }
        map.meshes(options, self.origin())
    }
}

/// Writes the files of `target`, and returns an engine's import settings if there are any. All
/// that the map or the options can be refused for comes before a folder is made or a byte written.
pub(super) fn write(
    world: &World,
    format: Format,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Option<String>, Error> {
    let (&Target { path, options, recipe }, map) = (target, world.map().inner());
    options.check(world.map().kind(), map.sort(), format)?;
    let view = world.map().view(options.view.as_deref())?;
    match options.writer(format) {
        Writer::Grid(grid) => {
            return grids::write(&map.ground(options, world.origin())?, grid, target, files);
        }
        Writer::Picture(encode) => {
            let picture = draw(world, view, options)?;
            files.add(path, &|sink| Ok(encode(&picture, recipe, sink)?))
        }
        Writer::Meshes(encode) => {
            let meshes = world.meshes(options)?;
            files.add(path, &|sink| encode(&meshes, recipe, sink))
        }
        Writer::World(write) => write(world, target, files),
        Writer::Kind(aspect) => map.write(aspect, target, files),
    }?;
    Ok(None)
}

fn draw(world: &World, view: &str, options: &OutputOptions) -> Result<Picture, Error> {
    let mut labels = terrain_render::Options::default();
    (labels.title, labels.caption) = (world.title(), Some(world.caption()));
    labels.resolution = options.resolution;
    world.map().inner().draw(view, &labels)
}
