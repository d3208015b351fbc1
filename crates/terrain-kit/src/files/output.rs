//! A world on its way into a file.

use std::io::{self, BufWriter, Write};

use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_core::{SettingError, names};
use terrain_render::Picture;

use super::{Sink, json, npz};
use crate::kinds::Table;
use crate::{Error, Format, Kind, Recipe, World};

/// Choices about a file that are no part of the map or its recipe.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputOptions {
    /// Which of the kind's [`views`](crate::Kind::views) a picture shows; by default, the first.
    pub view: Option<String>,
    /// Pixels or samples along a side, for a map with no grid of its own, such as an island.
    pub resolution: Option<u32>,
}

/// All that can be refused is refused in [`prepare`](Self::prepare), before a folder is made or a
/// byte written.
pub(crate) enum Output<'a> {
    Png(Picture, Option<String>),
    Svg(Picture, Option<String>),
    Json(&'a World),
    Npz(&'a World, Option<u32>),
    Toml(String),
    Csv(Table<'a>),
    #[cfg_attr(not(feature = "hex"), expect(dead_code, reason = "only boards are made ahead"))]
    Bytes(Vec<u8>),
}

impl<'a> Output<'a> {
    pub(crate) fn prepare(
        world: &'a World,
        format: Format,
        options: &OutputOptions,
    ) -> Result<Self, Error> {
        let views = world.map().kind().views();
        let view = match &options.view {
            Some(name) => views[names::position("view", name, views)?],
            None => views[0],
        };
        if let Some(own) =
            world.map().only_view().filter(|&own| options.view.is_some() && own != view)
        {
            let allowed = format!("{own} for this map; for another view, run its recipe again");
            return Err(SettingError::new("view", view, allowed).into());
        }
        if let Some(resolution) = options.resolution {
            check_resolution(resolution, world.map().kind())?;
        }
        let draw = || {
            let mut labels = terrain_render::Options::default();
            (labels.title, labels.caption) = (world.title(), Some(world.caption()));
            labels.resolution = options.resolution;
            world.map().draw(view, &labels)
        };
        let recipe = || world.recipe().map(Recipe::to_toml);
        Ok(match format {
            Format::Png => Self::Png(draw()?, recipe()),
            Format::Svg => Self::Svg(draw()?, recipe()),
            Format::Json => Self::Json(world),
            Format::Npz => Self::Npz(world, options.resolution),
            Format::Csv => Self::Csv(world.map().table().ok_or_else(|| {
                Error::malformed("only the relf views map, scene and sky can be written as CSV")
            })?),
            Format::Toml => Self::Toml(
                recipe().ok_or_else(|| Error::malformed("the map has no recipe to write"))?,
            ),
            #[cfg(feature = "hex")]
            Format::Board => Self::Bytes(super::board::bytes(world)?),
            #[cfg(not(feature = "hex"))]
            Format::Board => return Err(Error::malformed("only a hex battle map can be a board")),
        })
    }

    pub(crate) fn write(&self, sink: &mut dyn Sink) -> io::Result<()> {
        let mut sink = BufWriter::with_capacity(1 << 16, sink);
        match self {
            Self::Png(picture, recipe) => picture.write_png(&mut sink, recipe.as_deref())?,
            Self::Svg(picture, recipe) => picture.write_svg(&mut sink, recipe.as_deref())?,
            Self::Json(world) => json::write(world, &mut sink)?,
            Self::Npz(world, resolution) => npz::write(world, *resolution, &mut sink)?,
            Self::Csv(table) => table(&mut sink)?,
            Self::Toml(recipe) => sink.write_all(recipe.as_bytes())?,
            Self::Bytes(bytes) => sink.write_all(bytes)?,
        }
        sink.flush()
    }
}

fn check_resolution(resolution: u32, kind: Kind) -> Result<(), SettingError> {
    if kind.name() != "island" {
        let allowed = format!("left out, as a {kind} map has a size of its own");
        return Err(SettingError::new("resolution", resolution, allowed));
    }
    SettingError::check("resolution", resolution, 2..=MAX_WINDOW_SIDE)
}
