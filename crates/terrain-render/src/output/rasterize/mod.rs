//! Draws a scene into pixels, in bands of rows that stay in cache and can be shared among threads.
//!
//! `plan` cuts every mark into straight edges and files them under the bands they cross. `painter`
//! then paints a band from its own list alone, so the number of threads cannot change a pixel.

mod blend;
mod coverage;
mod flatten;
mod painter;
mod plan;
mod sprite;
mod stroke;
#[cfg(test)]
mod tests;

pub(crate) use blend::demultiplied;
use painter::Painter;
use plan::Plan;

use crate::scene::{Bounds, Scene};
use crate::threads;

/// Red, green, blue and alpha, premultiplied.
type Pixel = [u8; 4];

/// Few enough rows for a band of the widest picture to stay in cache.
const BAND_ROWS: usize = 32;
/// The bands that are painted while those before them are handed on.
const BATCH: usize = 6;

/// Gives `take` the pixels of `area`, some whole rows at a time and from the top down.
pub(super) fn rasterize<E>(
    scene: &Scene,
    area: Bounds,
    take: impl FnMut(&[Pixel]) -> Result<(), E>,
) -> Result<(), E> {
    rasterize_zoomed(scene, 1, area, take)
}

/// Like [`rasterize`], with the scene drawn at `zoom` times its size. `area` is in those pixels.
pub(super) fn rasterize_zoomed<E>(
    scene: &Scene,
    zoom: u32,
    area: Bounds,
    mut take: impl FnMut(&[Pixel]) -> Result<(), E>,
) -> Result<(), E> {
    let mut sprites = sprite::Sprites::default();
    let area = Rect::covering(area);
    let plan = Plan::new(&scene.layer, zoom as f32, area, scene.background, &mut sprites);
    let (mut busy, mut done) = (Vec::new(), Vec::new());
    for first in (0..plan.bands.len()).step_by(BATCH) {
        busy.resize_with(BATCH.min(plan.bands.len() - first), || Painter::new(&plan));
        threads::meanwhile(
            || threads::each(&mut busy, |nth, it| it.paint(&plan, first + nth, &sprites)),
            || done.iter().try_for_each(|it: &Painter| take(it.pixels())),
        )?;
        std::mem::swap(&mut busy, &mut done);
    }
    done.iter().try_for_each(|it| take(it.pixels()))
}

/// Whole pixels, from `left` and `top` up to but not including `right` and `bottom`.
#[derive(Clone, Copy)]
struct Rect {
    left: i32,
    top: i32,
    right: i32,
    bottom: i32,
}

impl Rect {
    fn new([left, top]: [i32; 2], [width, height]: [usize; 2]) -> Self {
        Self { left, top, right: left + width as i32, bottom: top + height as i32 }
    }

    /// Every pixel that `bounds` touches.
    fn covering(bounds: Bounds) -> Self {
        let [left, top] = [bounds.min.x, bounds.min.y].map(|side| side.floor() as i32);
        let [right, bottom] = [bounds.max.x, bounds.max.y].map(|side| side.ceil() as i32);
        Self { left, top, right, bottom }
    }

    fn size(self) -> [usize; 2] {
        [self.right - self.left, self.bottom - self.top].map(|side| side.max(0) as usize)
    }

    fn intersection(self, other: Self) -> Option<Self> {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let (right, bottom) = (self.right.min(other.right), self.bottom.min(other.bottom));
        (left < right && top < bottom).then_some(Self { left, top, right, bottom })
    }

    /// The bands that a rectangle within the picture touches.
    fn bands(self) -> std::ops::Range<usize> {
        self.top as usize / BAND_ROWS..(self.bottom as usize).div_ceil(BAND_ROWS)
    }
}
