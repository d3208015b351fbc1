//! A finished picture, and the options it is drawn with.

use std::fmt;
use std::io::{self, Write};

use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;

use crate::output::shrink::{in_proportion, resampled};
use crate::output::svg::Shown;
use crate::output::{demultiplied, jpeg, png, svg};
use crate::print::Print;
use crate::scene::{Bounds, Color, Key, Layer, Point, Projection, Scene, point};
use crate::{Paper, Preview, RenderError, Thumbnail};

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

impl Options {
    /// Sets [`title`](Self::title).
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Sets [`caption`](Self::caption).
    #[must_use]
    pub fn with_caption(self, caption: impl Into<String>) -> Self {
        Self { caption: Some(caption.into()), ..self }
    }

    /// Sets [`resolution`](Self::resolution).
    #[must_use]
    pub fn with_resolution(self, resolution: u32) -> Self {
        Self { resolution: Some(resolution), ..self }
    }
}

/// A drawn map, which can be written any number of times and looks the same in every format.
pub struct Picture {
    scene: Scene,
    layout: Layout,
    /// Whether it is a drawing in few enough colours to look the same with a palette.
    suits_palette: bool,
    options: Options,
    /// The width and height of a pixel on paper, in millimetres, if it has a true size.
    pixel_size: Option<[f64; 2]>,
    /// The size of its files in pixels, if that is not the size of the scene.
    resized: Option<[u32; 2]>,
}

/// Where the map lies in a scene.
pub(crate) struct Layout {
    pub area: Bounds,
    /// What lies to the right of the map and belongs with it, such as a map of its surroundings.
    pub inset: Option<Bounds>,
    /// From the map's own coordinates to pixels, counted from the corner of `area`.
    pub projection: Option<Projection>,
    pub legend: Vec<Key>,
}

impl Layout {
    /// The map with its inset.
    pub(crate) fn shown(&self) -> Bounds {
        self.inset.map_or(self.area, |inset| self.area.union(inset))
    }
}

impl Picture {
    /// A picture with no margin.
    pub(crate) fn new(scene: Scene, options: &Options) -> Self {
        let area = Bounds::new(Point::ZERO, scene.size.into());
        let layout = Layout { area, inset: None, projection: None, legend: Vec::new() };
        Self {
            scene,
            layout,
            suits_palette: false,
            options: options.clone(),
            pixel_size: None,
            resized: None,
        }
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

    #[cfg(feature = "hex")]
    pub(crate) fn on(mut self, background: Color) -> Self {
        self.scene.background = background;
        self
    }

    #[cfg(feature = "hex")]
    pub(crate) fn parts(&self) -> (&Scene, &Layout) {
        (&self.scene, &self.layout)
    }

    /// The same with `inset` on the right of its map, which must be no higher than that.
    #[cfg(feature = "hex")]
    pub(crate) fn beside(mut self, inset: Layer, width: u32) -> Result<Self, RenderError> {
        let (area, [left, height]) = (self.layout.area, self.scene.size);
        let margin = area.min.x.min(left as f32 - area.max.x).min(area.min.y);
        let corner = point(left as f32, area.min.y);
        self.scene.size[0] += width + margin as u32;
        if self.scene.size[0] > MAX_WINDOW_SIDE {
            return Err(RenderError::TooLarge {
                width: self.scene.size[0] as usize,
                height: height as usize,
            });
        }
        self.scene.layer.place(inset, corner);
        self.layout.inset = Some(Bounds::new(corner, point(width as f32, area.size().y)));
        // Shaded relief has too many colours for a palette.
        Ok(self.suiting_palette(false))
    }

    #[cfg(feature = "hex")]
    pub(crate) fn suiting_palette(self, suits_palette: bool) -> Self {
        Self { suits_palette, ..self }
    }

    /// The width and height in pixels, each from 1 to 16,385.
    pub fn size(&self) -> [u32; 2] {
        self.resized.unwrap_or(self.scene.size)
    }

    /// The same picture for files that are `width` pixels wide, margin included, and as high as
    /// keeps its shape. Lines and letters stay sharp when it grows, and an SVG file gives up any
    /// true size on paper.
    ///
    /// # Errors
    /// If `width` is 0, or a side would have more than 16,385 pixels.
    pub fn with_width(self, width: u32) -> Result<Self, RenderError> {
        SettingError::check("width", width, 1..=MAX_WINDOW_SIDE)?;
        let size @ [_, height] = in_proportion(self.scene.size, self.scene.size[0], width);
        if height > MAX_WINDOW_SIDE {
            return Err(RenderError::TooLarge { width: width as usize, height: height as usize });
        }
        Ok(Self { resized: Some(size), ..self })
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
        let resized = self.resized_scene();
        png::write(resized.as_ref().unwrap_or(&self.scene), &self.options, recipe, &mut writer)
    }

    /// Writes a JPEG file, with `recipe` inside for [`embedded_recipe`](crate::embedded_recipe).
    /// The writer needs no buffer.
    ///
    /// # Errors
    /// If the writer fails, or there is no memory for three bytes a pixel.
    pub fn write_jpeg(&self, mut writer: impl Write, recipe: Option<&str>) -> io::Result<()> {
        jpeg::write(self.resized_scene().as_ref().unwrap_or(&self.scene), recipe, &mut writer)
    }

    /// As [`write_png`](Self::write_png), but a drawn hex map of up to 33 million pixels gets a
    /// palette of 256 colours, which makes its file about a third of the size.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_small_png(&self, mut writer: impl Write, recipe: Option<&str>) -> io::Result<()> {
        if !self.suits_palette {
            return self.write_png(writer, recipe);
        }
        let resized = self.resized_scene();
        png::write_indexed(
            resized.as_ref().unwrap_or(&self.scene),
            &self.options,
            recipe,
            &mut writer,
        )
    }

    /// Writes a self-contained SVG file, with `recipe` inside for
    /// [`embedded_recipe`](crate::embedded_recipe). The writer needs no buffer.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_svg(&self, mut writer: impl Write, recipe: Option<&str>) -> io::Result<()> {
        let on_paper = self.pixel_size.filter(|_| self.resized.is_none()).map(Shown::OnPaper);
        let shown = on_paper.unwrap_or(Shown::Pixels(self.size()));
        svg::write(&self.scene, &self.options, shown, recipe, &mut writer)
    }

    /// Writes a PDF file, with `recipe` attached for [`embedded_recipe`](crate::embedded_recipe).
    /// The writer needs no buffer.
    ///
    /// A battle map keeps its true size, whatever [`with_width`](Self::with_width) said. After a
    /// key, it takes as many pages of `paper` as it needs, which overlap and have marks to trim and
    /// join them by. Any other picture fills one page.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_pdf(
        &self,
        mut writer: impl Write,
        paper: Paper,
        recipe: Option<&str>,
    ) -> io::Result<()> {
        let Self { scene, layout, options, .. } = self;
        let pixel_size = self.pixel_size.map(|[across, down]| point(across as f32, down as f32));
        Print { scene, layout, options, pixel_size }.write(paper, recipe, &mut writer)
    }

    /// The scene as one raster of the size that was asked for, if that is not its own.
    fn resized_scene(&self) -> Option<Scene> {
        let Scene { size: own_size, background, .. } = self.scene;
        let size = self.resized.filter(|&size| size != own_size)?;
        // A whole zoom keeps the pixels of rasters even, and averaging does the rest.
        let zoom = size[0].div_ceil(own_size[0]);
        let mut raster =
            resampled(&self.scene, Bounds::new(Point::ZERO, own_size.into()), zoom, size);
        if background == Color::CLEAR {
            raster.rows_mut().flatten().for_each(|pixel| *pixel = demultiplied(*pixel));
        }
        let mut layer = Layer::default();
        layer.image(raster, Point::ZERO);
        Some(Scene { size, background, layer })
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
