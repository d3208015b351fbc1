//! A block of pixels at a known place, and the copying of one block onto another.

use tiny_skia::{Pixmap, Transform};

use crate::scene::{Bounds, Point, Raster};

/// Premultiplied pixels that cover part of a larger plane.
pub(super) struct Canvas {
    pub pixmap: Pixmap,
    corner: [i32; 2],
}

impl Canvas {
    /// A transparent canvas over every pixel that `bounds` touches, or none if it is empty.
    pub(super) fn covering(bounds: Bounds) -> Option<Self> {
        let [left, top] = [bounds.min.x.floor(), bounds.min.y.floor()];
        let [width, height] = [bounds.max.x.ceil() - left, bounds.max.y.ceil() - top];
        let pixmap = Pixmap::new(width as u32, height as u32)?;
        Some(Self { pixmap, corner: [left as i32, top as i32] })
    }

    pub(super) fn bounds(&self) -> Bounds {
        Bounds::new(self.corner.into(), [self.pixmap.width(), self.pixmap.height()].into())
    }

    /// The transform that scales, moves to `origin` on the plane, and then into this canvas.
    pub(super) fn transform(&self, origin: Point, scale: f32) -> Transform {
        let offset = origin - self.corner.into();
        Transform::from_row(scale, 0.0, 0.0, scale, offset.x, offset.y)
    }

    pub(super) fn pixels(&self) -> &[[u8; 4]] {
        self.pixmap.data().as_chunks().0
    }

    /// Lays `other` over this canvas, moved by `offset`.
    pub(super) fn overlay(&mut self, other: &Self, offset: [i32; 2]) {
        let corner = [other.corner[0] + offset[0], other.corner[1] + offset[1]];
        self.blend(other.pixels(), other.pixmap.width(), corner, |pixel| pixel);
    }

    pub(super) fn overlay_raster(&mut self, raster: &Raster, corner: [i32; 2]) {
        self.blend(raster.pixels(), raster.size()[0], corner, |[red, green, blue, alpha]| {
            faded(u32::from_le_bytes([red, green, blue, 255]), alpha).to_le_bytes()
        });
    }

    // tiny-skia draws a pixmap through its general pattern shader, which is many times slower
    // than this loop for a copy between whole pixels.
    fn blend(
        &mut self,
        source: &[[u8; 4]],
        source_width: u32,
        corner: [i32; 2],
        premultiply: impl Fn([u8; 4]) -> [u8; 4],
    ) {
        let [x, y] = [corner[0] - self.corner[0], corner[1] - self.corner[1]];
        let [skip_x, skip_y] = [x, y].map(|offset| (-offset).max(0) as usize);
        let [start_x, start_y] = [x, y].map(|offset| offset.max(0) as usize);
        let width = self.pixmap.width() as usize;
        let target = self.pixmap.data_mut().as_chunks_mut::<4>().0;
        let target_rows = target.chunks_exact_mut(width).skip(start_y);
        let source_rows = source.chunks_exact(source_width as usize).skip(skip_y);
        for (target, source) in target_rows.zip(source_rows) {
            let (Some(target), Some(source)) = (target.get_mut(start_x..), source.get(skip_x..))
            else {
                return;
            };
            for (below, &above) in target.iter_mut().zip(source) {
                let above = premultiply(above);
                let showing = faded(u32::from_le_bytes(*below), 255 - above[3]);
                *below = u32::from_le_bytes(above).wrapping_add(showing).to_le_bytes();
            }
        }
    }
}

/// Multiplies four packed channels by `alpha / 255` with exact rounding, two at a time.
#[inline]
fn faded(pixel: u32, alpha: u8) -> u32 {
    const ALTERNATE: u32 = 0x00ff_00ff;
    let pair = |channels: u32| {
        let product = (channels & ALTERNATE).wrapping_mul(alpha.into()).wrapping_add(0x0080_0080);
        (product.wrapping_add((product >> 8) & ALTERNATE) >> 8) & ALTERNATE
    };
    pair(pixel) | pair(pixel >> 8) << 8
}

#[cfg(test)]
mod tests {
    #[test]
    fn fading_rounds_every_product_exactly() {
        for value in 0..=255_u8 {
            for alpha in 0..=255_u8 {
                let exact = (f64::from(value) * f64::from(alpha) / 255.0).round() as u8;
                let faded = super::faded(u32::from_le_bytes([value, 255, 0, value]), alpha);
                assert_eq!(faded.to_le_bytes(), [exact, alpha, 0, exact]);
            }
        }
    }
}
