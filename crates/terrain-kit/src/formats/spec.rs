//! What a format must state about itself.

use std::io;

use ndarray::ArrayView2;
use terrain_formats::dem::HeightMap;
use terrain_render::{Mesh, Paper, Picture, Prop};

use crate::disk::{Files, Sink};
use crate::options::VECTOR_LAYERS;
use crate::traits::{Aspect, Target};
use crate::{Error, Recipe, World};

/// All that the kit knows of a format.
pub(crate) struct Spec {
    /// The extension of its files, without the dot.
    pub extension: &'static str,
    /// What a file holds, in a sentence.
    pub description: &'static str,
    /// Whether the file itself has a place for the recipe.
    pub carries_recipe: bool,
    /// The ways to write it. The first is the default, and a layer picks another.
    pub writers: &'static [Writer],
    pub reader: Reader,
}

/// Writes the file of a picture, with the text of the recipe that it is to carry.
type EncodePicture = fn(&Picture, Option<&str>, &mut dyn Sink) -> io::Result<()>;

/// The same for a file that lays the picture out on paper.
type EncodePages = fn(&Picture, Paper, Option<&str>, &mut dyn Sink) -> io::Result<()>;

/// Writes the file of a map's meshes and props, with the text of the recipe that it is to carry.
pub(crate) type EncodeMeshes =
    fn(&[Mesh], &[Prop], Option<&str>, &mut dyn Sink) -> Result<(), Error>;

/// Writes one file of a grid, whose first row is the file's first, with the text of its recipe.
pub(crate) type EncodeGrid<T> =
    fn(ArrayView2<'_, T>, Option<&str>, &mut dyn Sink) -> Result<(), Error>;

/// What a format is written from. That alone decides which maps it fits.
#[derive(Clone, Copy)]
pub(crate) enum Writer {
    /// The map's picture. Such a format also takes a contact sheet.
    Picture(EncodePicture),
    /// The same on paper, where a map has its true size if there is one.
    Pages(EncodePages),
    /// The map's triangles.
    Meshes(EncodeMeshes),
    /// The map's ground, as one file or as tiles, with a side file.
    Grid(Grid),
    /// What every map has: its arrays, its serde form or its recipe.
    World(fn(&World, &Target<'_>, &mut dyn Files) -> Result<(), Error>),
    /// An aspect that each kind writes in its own folder.
    Kind(Aspect),
}

/// What a grid of samples holds.
#[derive(Clone, Copy)]
pub(crate) enum Grid {
    /// The height of each sample.
    Heights(Heights),
    /// How much of each sample is of one biome, with a file for each biome.
    Weights(EncodeGrid<u8>),
    /// The colour of each sample's biome, for an engine that has no use for weights.
    Colors(EncodeGrid<[u8; 3]>),
    /// Greys to paint by, such as the slope.
    Masks(EncodeGrid<u8>),
}

/// How a file holds heights.
#[derive(Clone, Copy)]
pub(crate) enum Heights {
    /// As 16-bit codes, which are handed over all at once.
    Whole(EncodeGrid<u16>),
    /// As 16-bit codes with no header, so they can be handed over some rows at a time.
    InBands(EncodeGrid<u16>),
    /// As floats, in metres.
    Metres(fn(&HeightMap, Option<&str>, &mut dyn Sink) -> Result<(), Error>),
}

/// How a file of a format is told from its bytes, and opened.
pub(crate) enum Reader {
    /// The format has no mark of its own, or another format's reader takes it.
    None,
    /// Its files start with these bytes.
    Binary(&'static [u8], fn(&[u8]) -> Result<Opened<'_>, Error>),
    /// Its files are text. The function gives `None` for the text of another format.
    Text(fn(&str) -> Result<Option<Opened<'_>>, Error>),
}

/// A file whose recipe has been read, but not yet its map.
pub(crate) struct Opened<'a> {
    pub recipe: Option<Recipe>,
    pub held: Held<'a>,
}

/// What a file holds beside its recipe.
pub(crate) enum Held<'a> {
    /// Nothing: it is a recipe.
    Nothing,
    /// Something that cannot be read back, so the recipe has to stand in for it.
    Export,
    /// A map, with what reads it. Whoever wants only the recipe does not pay for that.
    Map(ReadMap<'a>),
}

/// Given the file's recipe, resolved, it reads the map as the file has it.
type ReadMap<'a> = Box<dyn FnOnce(Option<Recipe>) -> Result<World, Error> + 'a>;

impl Writer {
    /// What a map must have to be written so.
    pub(crate) fn needs(self) -> Option<Aspect> {
        match self {
            Self::Picture(_) | Self::Pages(_) | Self::World(_) => None,
            Self::Meshes(_) => Some(Aspect::Meshes),
            Self::Grid(_) => Some(Aspect::Ground),
            Self::Kind(aspect) => Some(aspect),
        }
    }

    /// Whether it is written from a picture.
    pub(crate) fn takes_picture(self) -> bool {
        matches!(self, Self::Picture(_) | Self::Pages(_))
    }

    /// Writes the file of `picture`, which is at its own size. Only paper has no use for a width.
    pub(crate) fn write_picture(
        self,
        picture: Picture,
        target: &Target<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        let &Target { path, options, recipe } = target;
        let picture = match options.width {
            Some(width) if matches!(self, Self::Picture(_)) => picture.with_width(width)?,
            _ => picture,
        };
        files.add(path, &|sink| match self {
            Self::Picture(encode) => Ok(encode(&picture, recipe, sink)?),
            Self::Pages(encode) => {
                Ok(encode(&picture, options.paper.unwrap_or_default(), recipe, sink)?)
            }
            _ => Err(Error::malformed("this format holds no picture")),
        })
    }

    /// Whether it writes `layer`, one of [`OutputOptions::LAYERS`](crate::OutputOptions::LAYERS).
    pub(crate) fn has_layer(self, layer: &str) -> bool {
        match layer {
            "height" => matches!(self, Self::Grid(Grid::Heights(_))),
            "biomes" => matches!(self, Self::Grid(Grid::Weights(_) | Grid::Colors(_))),
            _ if VECTOR_LAYERS.contains(&layer) => matches!(self, Self::Kind(Aspect::Vectors)),
            _ => matches!(self, Self::Grid(Grid::Masks(_))),
        }
    }
}

impl<'a> Opened<'a> {
    /// A file that is a recipe and no more.
    pub(crate) fn recipe(recipe: Recipe) -> Self {
        Self { recipe: Some(recipe), held: Held::Nothing }
    }

    /// A file whose map cannot be read back, with the text of any recipe that it carries.
    pub(crate) fn carrying(text: Option<String>) -> Result<Self, Error> {
        let recipe = text.as_deref().map(Recipe::parse_carried).transpose()?;
        Ok(Self { recipe, held: Held::Export })
    }

    /// The same file, with a map that `read` reads.
    pub(crate) fn with_map(
        self,
        read: impl FnOnce(Option<Recipe>) -> Result<World, Error> + 'a,
    ) -> Self {
        Self { held: Held::Map(Box::new(read)), ..self }
    }
}

/// The error for a file that is no use without the recipe that it lacks.
pub(crate) fn no_recipe() -> Error {
    Error::malformed(
        "it carries no recipe: its map was edited, or another program made it or saved it again",
    )
}
