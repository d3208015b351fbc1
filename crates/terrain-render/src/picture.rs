//! A finished picture, and the options it is drawn with.

use std::fmt;
use std::io::{self, Write};

use crate::output::{png, svg};
use crate::scene::Scene;

/// Choices that every kind of picture takes.
///
/// The title and caption are stored whole as the file's metadata. A picture with a margin also
/// prints them there, each on one line and cut short if it does not fit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The map's name.
    pub title: Option<String>,
    /// A smaller line, such as the seed and the size.
    pub caption: Option<String>,
    /// Pixels along the longer side, for a map with no grid of its own, such as an island.
    pub resolution: Option<u32>,
}

/// A drawn map, which can be written any number of times and looks the same in both formats.
pub struct Picture {
    scene: Scene,
    options: Options,
    /// The width and height of a pixel on paper, in millimetres, if it has a true size.
    pixel_size: Option<[f64; 2]>,
}

impl Picture {
    pub(crate) fn new(scene: Scene, options: &Options) -> Self {
        Self { scene, options: options.clone(), pixel_size: None }
    }

    #[cfg(feature = "hex")]
    pub(crate) fn printed_at(self, pixel_size: [f64; 2]) -> Self {
        Self { pixel_size: Some(pixel_size), ..self }
    }

    /// The width and height in pixels, each from 1 to 16,385.
    pub fn size(&self) -> [u32; 2] {
        self.scene.size
    }

    /// The map without any margin or legend, with `side` pixels on its longer side.
    pub fn thumbnail(&self, side: u32) -> crate::Thumbnail {
        crate::Thumbnail::of(&self.scene, side)
    }

    /// Writes an 8-bit PNG file, with `recipe` inside for
    /// [`embedded_recipe`](crate::embedded_recipe). The writer needs no buffer.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_png(&self, mut writer: impl Write, recipe: Option<&str>) -> io::Result<()> {
        png::write(&self.scene, &self.options, recipe, &mut writer)
    }

    /// Writes a self-contained SVG file, with `recipe` inside for
    /// [`embedded_recipe`](crate::embedded_recipe). The writer needs no buffer.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_svg(&self, mut writer: impl Write, recipe: Option<&str>) -> io::Result<()> {
        svg::write(&self.scene, &self.options, self.pixel_size, recipe, &mut writer)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Picture")
            .field("size", &self.size())
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
