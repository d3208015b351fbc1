//! A picture as a viewer or an editor wants it: plain pixels, and where the map lies in them.

use std::fmt;

use crate::output::shrink::shrink;
use crate::picture::Layout;
use crate::scene::{Bounds, Key, Layer, PAPER, Point, Projection, Scene};

/// A map's picture with no margin, as pixels to show on a screen.
#[derive(Clone)]
#[non_exhaustive]
pub struct Preview {
    /// The width and height in pixels.
    pub size: [u32; 2],
    /// sRGB red, green and blue, and opacity, row by row from the top.
    pub pixels: Vec<[u8; 4]>,
    /// The label of each entry of the legend, with a square of [`SWATCH`](Self::SWATCH) pixels.
    pub legend: Vec<(String, Vec<[u8; 4]>)>,
    /// `[a, b, c, d, e, f]`, which takes the map's x and y to the pixel `ax + cy + e, bx + dy + f`.
    /// Hexes are placed as `Orientation::center` has them. A perspective or a globe has none.
    pub transform: Option<[f64; 6]>,
    /// Whether the map is a window whose picture joins up with those of its neighbours.
    pub joins_up: bool,
    projection: Option<Projection>,
    /// Pixels here to one of the picture, on each axis.
    scale: [f64; 2],
}

impl Preview {
    /// The side of a legend's sample, in pixels.
    pub const SWATCH: u32 = 56;

    pub(crate) fn of(scene: &Scene, layout: &Layout, side: u32) -> Self {
        let whole = layout.shown().size().rounded().map(|length| length.max(1) as u32);
        let raster = shrink(scene, layout.shown(), side.clamp(1, whole[0].max(whole[1])));
        let size = raster.size();
        let scale = [0, 1].map(|axis| f64::from(size[axis]) / f64::from(whole[axis]));
        let projection = layout.projection.clone();
        let matrix = projection.as_ref().and_then(|it| it.matrix);
        let scaled = |[[a, b], [c, d], [e, f]]: [[f64; 2]; 3]| {
            let [across, down] = scale;
            [a * across, b * down, c * across, d * down, e * across, f * down]
        };
        Self {
            size,
            pixels: raster.into_pixels(),
            legend: layout.legend.iter().map(|key| (key.label.clone(), swatch(key))).collect(),
            transform: matrix.map(scaled),
            joins_up: projection.as_ref().is_some_and(|it| it.joins_up),
            projection,
            scale,
        }
    }

    /// The line of sight through a point of the picture: a place on it as x, y and z, and its
    /// direction. A pixel's middle is at a half.
    ///
    /// The place is the eye of a perspective, and otherwise has z = 0. On a planet it is a longitude
    /// and latitude, and in mines z is the level. There is none outside the picture or off a globe.
    pub fn line_of_sight(&self, pixel: [f64; 2]) -> Option<[[f64; 3]; 2]> {
        let is_inside = |axis: usize| (0.0..f64::from(self.size[axis])).contains(&pixel[axis]);
        let projection = self.projection.as_ref().filter(|_| is_inside(0) && is_inside(1))?;
        (projection.sight)([0, 1].map(|axis| pixel[axis] / self.scale[axis]))
    }
}

fn swatch(key: &Key) -> Vec<[u8; 4]> {
    let size = [Preview::SWATCH; 2];
    let mut layer = Layer::default();
    layer.stamp(&key.swatch, Point::from(size) * 0.5);
    let scene = Scene { size, background: PAPER, layer };
    shrink(&scene, Bounds::new(Point::ZERO, size.into()), Preview::SWATCH).into_pixels()
}

impl fmt::Debug for Preview {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Preview")
            .field("size", &self.size)
            .field("transform", &self.transform)
            .finish_non_exhaustive()
    }
}
