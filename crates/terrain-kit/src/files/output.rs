//! A world on its way into a file.

use std::io::{self, BufWriter, Write};

use terrain_core::names;
use terrain_render::Picture;

use super::{Sink, json, npz};
use crate::{Error, Format, Recipe, World};

/// Choices about a file that are no part of the map or its recipe.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputOptions {
    /// Which of the kind's [`views`](crate::Kind::views) a picture shows; by default, the first.
    pub view: Option<String>,
}

/// All that can be refused is refused in [`prepare`](Self::prepare), before a folder is made or a
/// byte written.
pub(crate) enum Output<'a> {
    Png(Picture, Option<String>),
    Svg(Picture, Option<String>),
    Json(&'a World),
    Npz(&'a World),
    Toml(String),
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
        let draw = || {
            let mut labels = terrain_render::Options::default();
            (labels.title, labels.caption) = (world.title(), Some(world.caption()));
            world.map().draw(view, &labels)
        };
        let recipe = || world.recipe().map(Recipe::to_toml);
        Ok(match format {
            Format::Png => Self::Png(draw()?, recipe()),
            Format::Svg => Self::Svg(draw()?, recipe()),
            Format::Json => Self::Json(world),
            Format::Npz => Self::Npz(world),
            Format::Toml => Self::Toml(
                recipe().ok_or_else(|| Error::malformed("the map has no recipe to write"))?,
            ),
        })
    }

    pub(crate) fn write(&self, sink: &mut dyn Sink) -> io::Result<()> {
        let mut sink = BufWriter::with_capacity(1 << 16, sink);
        match self {
            Self::Png(picture, recipe) => picture.write_png(&mut sink, recipe.as_deref())?,
            Self::Svg(picture, recipe) => picture.write_svg(&mut sink, recipe.as_deref())?,
            Self::Json(world) => json::write(world, &mut sink)?,
            Self::Npz(world) => npz::write(world, &mut sink)?,
            Self::Toml(recipe) => sink.write_all(recipe.as_bytes())?,
        }
        sink.flush()
    }
}
