//! A finished picture, and the options it is drawn with.

use std::fmt;
use std::io::{self, Write};

use crate::output::{png, svg};
use crate::scene::{Bounds, Key, Point, Projection, Scene};
use crate::{Preview, Thumbnail};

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
    /// Pixels along the longer side, for a map with no grid of its own, such as an island. Hexes
    /// shrink towards it, for as long as they keep their motifs.
    pub resolution: Option<u32>,
}

/// A drawn map, which can be written any number of times and looks the same in both formats.
pub struct Picture {
    scene: Scene,
    layout: Layout,
    options: Options,
    /// The width and height of a pixel on paper, in millimetres, if it has a true size.
    pixel_size: Option<[f64; 2]>,
}

/// Where the map lies in a scene.
pub(crate) struct Layout {
    pub area: Bounds,
    /// To pixels from the corner of `area`.
    pub projection: Option<Projection>,
    pub legend: Vec<Key>,
}

impl Picture {
    /// A picture with no margin.
    pub(crate) fn new(scene: Scene, options: &Options) -> Self {
        let area = Bounds::new(Point::ZERO, scene.size.into());
        let layout = Layout { area, projection: None, legend: Vec::new() };
        Self { scene, layout, options: options.clone(), pixel_size: None }
    }

    pub(crate) fn laid_out(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    pub(crate) fn projected(mut self, projection: Projection) -> Self {
        self.layout.projection = Some(projection);
        self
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
    pub fn thumbnail(&self, side: u32) -> Thumbnail {
        Thumbnail::of(&self.scene, self.layout.area, side)
    }

    /// The map as plain pixels with its legend apart, shrunk if its longer side passes `side`.
    pub fn preview(&self, side: u32) -> Preview {
        Preview::of(&self.scene, &self.layout, side)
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
