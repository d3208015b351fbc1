//! Land with rivers and lakes, at any scale, as a shaded map and as meshes.

mod mesh;
mod paint;
mod waters;

use ndarray::ArrayView2;
use terrain_core::flow::{FlowConfig, Lake, River};
use terrain_core::limits::MAX_WINDOW_SIDE;

use self::paint::Painter;
use crate::scene::{Color, Layer, Point, Projection, Raster, Scene};
use crate::{Mesh, Options, Picture, RenderError, SettingError};

/// Rows that a thread paints at a time.
const BAND_ROWS: usize = 32;

/// Heights in any unit, with the water on them. Arrays are `[y, x]`, with row 0 in the south.
///
/// ```
/// use terrain_core::flow::{Drainage, FlowConfig};
/// use terrain_render::ndarray::Array2;
/// use terrain_render::{Landscape, Options};
///
/// let valley = Array2::from_shape_fn((48, 64), |(y, x)| (x + 3 * y.abs_diff(24)) as f32);
/// let config = FlowConfig::default().with_cell([30.0; 2]).with_sea_level(8.0);
/// let drainage = Drainage::new(valley.view(), &config)?;
/// let (flow, rivers) = (drainage.drained_area(), drainage.rivers(1e5));
///
/// let land = Landscape::new(valley.view(), config, 200.0).with_rivers(&rivers, flow.view());
/// assert_eq!(land.picture(&Options::default())?.size(), [64, 48]);
/// # Ok::<(), terrain_render::RenderError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Landscape<'a> {
    heights: ArrayView2<'a, f32>,
    config: FlowConfig,
    snow_line: f32,
    rivers: Option<(&'a [River], ArrayView2<'a, f32>)>,
    lakes: &'a [Lake],
}

impl<'a> Landscape<'a> {
    /// Land with the cell size and the sea of `config`, whose colours run from green at the sea or
    /// the lowest ground to white at `snow_line`. NaN is a place with no data.
    pub fn new(heights: ArrayView2<'a, f32>, config: FlowConfig, snow_line: f32) -> Self {
        Self { heights, config, snow_line, rivers: None, lakes: &[] }
    }

    /// The same with rivers, which widen with the area that `flow` says they drain.
    #[must_use]
    pub fn with_rivers(self, rivers: &'a [River], flow: ArrayView2<'a, f32>) -> Self {
        Self { rivers: Some((rivers, flow)), ..self }
    }

    /// The same with lakes.
    #[must_use]
    pub fn with_lakes(self, lakes: &'a [Lake]) -> Self {
        Self { lakes, ..self }
    }

    /// Draws it lit from the north-west, one pixel to a sample and with no margin. The shading
    /// suits the map's own slopes, so pictures of two maps do not match.
    ///
    /// # Errors
    /// If the heights are empty, have more than 16,385 samples on a side, or hold an infinity, or
    /// if a river or a lake lies off them.
    pub fn picture(&self, options: &Options) -> Result<Picture, RenderError> {
        let size @ [width, height] = self.check()?;
        let painter = Painter::new(self);
        let mut raster = Raster::new(size);
        raster.in_bands(BAND_ROWS, |top, band| {
            for (row, pixels) in (top..).zip(band.chunks_exact_mut(width as usize)) {
                let y = height as usize - 1 - row;
                (0..).zip(pixels).for_each(|(x, pixel)| *pixel = painter.shaded([y, x]).0);
            }
        });
        waters::tint_lakes(&mut raster, self);
        let mut layer = Layer::default();
        layer.image(raster, Point::ZERO);
        waters::draw(&mut layer, self);
        let projection = Projection::north_up([-0.5, f64::from(height) - 0.5], 1.0);
        let scene = Scene { size, background: Color::WHITE, layer };
        Ok(Picture::new(scene, options).projected(projection))
    }

    /// Its ground, with holes where there is no data, and then its sea and lakes if it has any.
    /// The south-west sample is at the origin, samples are `spacing` apart, and a height of 1 is
    /// `relief` high.
    ///
    /// # Errors
    /// As for [`picture`](Self::picture), and if a side is under 2 or there are too many samples
    /// for one mesh.
    pub fn meshes(&self, spacing: [f64; 2], relief: f32) -> Result<Vec<Mesh>, RenderError> {
        self.check()?;
        mesh::meshes(self, spacing, relief)
    }

    /// The width and height of land that can be drawn.
    fn check(&self) -> Result<[u32; 2], RenderError> {
        let (height, width) = self.heights.dim();
        if self.heights.is_empty() {
            return Err(RenderError::Empty);
        }
        if width.max(height) > MAX_WINDOW_SIDE as usize {
            return Err(RenderError::TooLarge { width, height });
        }
        if let Some(((row, column), _)) = self.heights.indexed_iter().find(|it| it.1.is_infinite())
        {
            return Err(RenderError::NotFinite { row, column });
        }
        let rivers = self.rivers.iter().flat_map(|(rivers, _)| *rivers).map(|river| &river.cells);
        let mut cells = rivers.chain(self.lakes.iter().map(|lake| &lake.cells)).flatten();
        match cells.find(|&&cell| self.heights.get(cell).is_none()) {
            Some(cell) => {
                let given = format!("at {cell:?}");
                Err(SettingError::new("a river or a lake", given, "on the map").into())
            }
            None => Ok([width as u32, height as u32]),
        }
    }
}
