//! A grid of pixels to embed in a scene.

use super::Color;
use crate::threads;

/// Pixels row by row from the top.
pub(crate) struct Raster {
    size: [u32; 2],
    pixels: Vec<[u8; 4]>,
}

impl Raster {
    /// A transparent raster. Both sides must be at least 1.
    pub(crate) fn new(size: [u32; 2]) -> Self {
        Self { size, pixels: vec![Color::CLEAR.0; size[0] as usize * size[1] as usize] }
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.size
    }

    pub(crate) fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }

    pub(crate) fn into_pixels(self) -> Vec<[u8; 4]> {
        self.pixels
    }

    pub(crate) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [[u8; 4]]> {
        self.pixels.chunks_exact_mut(self.size[0] as usize)
    }

    /// Calls `paint` with the number of the top row and the pixels of each band of `rows` rows,
    /// perhaps on several threads.
    pub(crate) fn in_bands(&mut self, rows: usize, paint: impl Fn(usize, &mut [[u8; 4]]) + Sync) {
        let width = self.size[0] as usize;
        threads::runs(&mut self.pixels, rows * width, |first, band| paint(first / width, band));
    }

    /// Sets one pixel, unless it lies outside.
    #[inline]
    pub(crate) fn set(&mut self, [x, y]: [i32; 2], color: Color) {
        let [width, height] = self.size;
        if (x as u32) < width && (y as u32) < height {
            self.pixels[y as usize * width as usize + x as usize] = color.0;
        }
    }
}
