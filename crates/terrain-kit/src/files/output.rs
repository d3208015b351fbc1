//! A world on its way into files.

use std::io::{BufWriter, Cursor, Write};
use std::path::{Path, PathBuf};

use terrain_formats::glb;
use terrain_render::{Mesh, Picture};

use super::drafts::Drafts;
use super::fit::Sort;
use super::ground::Ground;
use super::{Sink, grids, json, npz};
#[allow(unused_imports, reason = "it depends on the features")]
use crate::Map;
use crate::{Error, Format, OutputOptions, Recipe, World};

/// One output that was asked for.
pub(super) struct Target<'a> {
    pub path: &'a Path,
    pub format: Format,
    /// Settled.
    pub options: &'a OutputOptions,
    /// As TOML.
    pub recipe: Option<&'a str>,
}

/// What fills one file.
pub(super) type Fill<'a> = &'a dyn Fn(&mut dyn Sink) -> Result<(), Error>;

/// Where the files of a [`Target`] go. Some formats have more than one.
pub(super) trait Files {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error>;
}

impl Files for Drafts {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error> {
        buffered(&mut self.create(path)?, fill)
    }
}

impl Files for Vec<(PathBuf, Vec<u8>)> {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error> {
        let mut bytes = Cursor::new(Vec::new());
        fill(&mut bytes)?;
        self.push((path.into(), bytes.into_inner()));
        Ok(())
    }
}

/// Takes the file at one path, and lets any that go with it pass.
struct Only<'a>(&'a Path, &'a mut dyn Sink);

impl Files for Only<'_> {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error> {
        if path == self.0 { buffered(self.1, fill) } else { Ok(()) }
    }
}

fn buffered(sink: &mut dyn Sink, fill: Fill<'_>) -> Result<(), Error> {
    let mut sink = BufWriter::with_capacity(1 << 16, sink);
    fill(&mut sink)?;
    Ok(sink.flush()?)
}

/// Writes just the main file of `format`.
pub(crate) fn write_one(
    world: &World,
    format: Format,
    options: &OutputOptions,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    let options = &options.settled(&[format])?;
    if options.tiles.is_some() || options.layer.as_deref() == Some("biomes") {
        return Err(Error::malformed(
            "tiles and weight maps are many files, so they must be saved",
        ));
    }
    let (path, recipe) =
        (&PathBuf::from(format!("map.{format}")), world.recipe().map(Recipe::to_toml));
    let target = Target { path, format, options, recipe: recipe.as_deref() };
    write(world, &target, &mut Only(path, sink)).map(drop)
}

/// Writes the files of `target`, and returns an engine's import settings if there are any. All
/// that the map or the options can be refused for comes before a folder is made or a byte written.
pub(super) fn write(
    world: &World,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Option<String>, Error> {
    let (&Target { path, format, options, recipe }, map) = (target, world.map());
    options.check(map.kind(), Sort::of_map(map), format)?;
    let view = options.view_of_map(map)?;
    if let Some(grid) = options.grid(format) {
        return grids::write(&Ground::of_world(world, options)?, grid, target, files);
    }
    match (format, map) {
        (Format::Png | Format::Svg, _) => {
            let picture = draw(world, view, options)?;
            files.add(path, &|sink| match format {
                Format::Png => Ok(picture.write_png(sink, recipe)?),
                _ => Ok(picture.write_svg(sink, recipe)?),
            })
        }
        (Format::Json, _) => files.add(path, &|sink| Ok(json::write(world, sink)?)),
        (Format::Npz, _) => {
            files.add(path, &|sink| Ok(npz::write(world, options.resolution, sink)?))
        }
        (Format::Toml, _) => {
            let recipe =
                recipe.ok_or_else(|| Error::malformed("the map has no recipe to write"))?;
            files.add(path, &|sink| Ok(sink.write_all(recipe.as_bytes())?))
        }
        (Format::Csv, _) => {
            let table = map.table().ok_or_else(|| Sort::of_map(map).misfit(format))?;
            files.add(path, &|sink| Ok(table(sink)?))
        }
        (Format::Glb, _) => {
            let meshes = world.meshes(options)?;
            let parts: Vec<_> = meshes.iter().map(part).collect();
            files.add(path, &|sink| Ok(glb::write(&parts, recipe, sink)?))
        }
        _ => write_for_one_kind(world, target, files),
    }?;
    Ok(None)
}

#[allow(unused_variables, clippy::match_single_binding, reason = "it depends on the features")]
fn write_for_one_kind(
    world: &World,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<(), Error> {
    let &Target { path, format, options, recipe } = target;
    let layer = options.layer.as_deref().filter(|layer| !["height", "biomes"].contains(layer));
    match (format, world.map()) {
        #[cfg(feature = "hex")]
        (Format::Board, _) => {
            let bytes = super::board::bytes(world)?;
            files.add(path, &|sink| Ok(sink.write_all(&bytes)?))
        }
        #[cfg(feature = "hex")]
        (Format::Tmj, Map::Hex(map)) => super::tiled::write(map, target, files),
        #[cfg(feature = "island")]
        (Format::GeoJson, Map::Island(island)) => files.add(path, &|sink| {
            Ok(terrain_formats::geojson::write_island(island, layer, recipe, sink)?)
        }),
        #[cfg(feature = "relf")]
        (Format::GeoJson, Map::Relf(terrain_relf::RelfMap::Map(survey))) => files
            .add(path, &|sink| {
                Ok(terrain_formats::geojson::write_survey(survey, layer, recipe, sink)?)
            }),
        #[cfg(feature = "voxel")]
        (Format::Vox, Map::Voxel(arena)) => files.add(path, &|sink| super::vox::write(arena, sink)),
        (_, other) => Err(Sort::of_map(other).misfit(format).into()),
    }
}

fn draw(world: &World, view: &str, options: &OutputOptions) -> Result<Picture, Error> {
    let mut labels = terrain_render::Options::default();
    (labels.title, labels.caption) = (world.title(), Some(world.caption()));
    labels.resolution = options.resolution;
    world.map().draw(view, &labels)
}

fn part(mesh: &Mesh) -> glb::Part<'_> {
    let Mesh { kind, positions, normals, indices, .. } = mesh;
    glb::Part::new(kind.name(), positions, normals, mesh.linear_colors(), indices)
}

/// `path` with more on the end of its name.
pub(super) fn appended(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// How a file beside `path` refers to it.
pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}
