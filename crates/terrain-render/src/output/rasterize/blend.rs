//! Lays colours and rows of pixels over other pixels.

use fearless_simd::{Level, dispatch};

use super::Pixel;
use crate::scene::{Color, Paint, Point};

/// A shorter run is not worth a call to vector code.
const LONG_RUN: usize = 8;

/// Lays one colour over a run.
#[inline]
pub(super) fn tint(level: Level, run: &mut [Pixel], color: Pixel) {
    if let [pixel] = run {
        *pixel = over(*pixel, color);
    } else if color[3] == 255 {
        run.fill(color);
    } else if run.len() < LONG_RUN {
        run.iter_mut().for_each(|pixel| *pixel = over(*pixel, color));
    } else {
        tint_long(level, run, color);
    }
}

#[inline(never)]
fn tint_long(level: Level, run: &mut [Pixel], color: Pixel) {
    dispatch!(level, _simd => for pixel in run {
        *pixel = over(*pixel, color);
    });
}

/// Lays each pixel of `above` over its fellow in `run`.
pub(super) fn overlay(level: Level, run: &mut [Pixel], above: &[Pixel]) {
    dispatch!(level, _simd => for (pixel, &above) in run.iter_mut().zip(above) {
        *pixel = over(*pixel, above);
    });
}

/// Lays each plain colour of `above`, which is not premultiplied, over its fellow in `run`.
pub(super) fn overlay_colors(level: Level, run: &mut [Pixel], above: &[[u8; 4]]) {
    dispatch!(level, _simd => for (pixel, &above) in run.iter_mut().zip(above) {
        *pixel = over(*pixel, premultiplied(Color(above)));
    });
}

/// The source-over operator of Porter and Duff, on premultiplied pixels.
#[inline(always)]
pub(super) fn over(below: Pixel, above: Pixel) -> Pixel {
    let above = u32::from_le_bytes(above);
    let transparency = 255 - (above >> 24);
    let showing = scaled(u32::from_le_bytes(below), transparency);
    above.wrapping_add(showing).to_le_bytes()
}

/// `pixel` with its opacity multiplied by `opacity / 255`.
#[inline(always)]
pub(super) fn faded(pixel: Pixel, opacity: u8) -> Pixel {
    scaled(u32::from_le_bytes(pixel), opacity.into()).to_le_bytes()
}

/// `color` with its red, green and blue multiplied by its opacity.
#[inline(always)]
pub(super) fn premultiplied(color: Color) -> Pixel {
    let packed = u32::from_le_bytes(color.0);
    scaled(packed | 0xff00_0000, packed >> 24).to_le_bytes()
}

/// The plain colour and opacity of a premultiplied pixel.
pub(crate) fn demultiplied([red, green, blue, alpha]: Pixel) -> [u8; 4] {
    let whole = u32::from(alpha.max(1));
    let plain = |channel: u8| ((u32::from(channel) * 255 + whole / 2) / whole).min(255) as u8;
    [plain(red), plain(green), plain(blue), alpha]
}

/// Multiplies four packed channels by `share / 255` with exact rounding, two at a time.
#[inline(always)]
fn scaled(pixel: u32, share: u32) -> u32 {
    #[inline(always)]
    fn pair(channels: u32, share: u32) -> u32 {
        const ALTERNATE: u32 = 0x00ff_00ff;
        // Jim Blinn's division by 255: add a half, then add the 256th part and drop a byte.
        let product = (channels & ALTERNATE).wrapping_mul(share).wrapping_add(0x0080_0080);
        (product.wrapping_add((product >> 8) & ALTERNATE) >> 8) & ALTERNATE
    }
    pair(pixel, share) | pair(pixel >> 8, share) << 8
}

/// What `paint` gives at a point.
#[inline]
pub(super) fn paint_at(paint: &Paint, at: Point) -> Pixel {
    premultiplied(match *paint {
        Paint::Solid(color) => color,
        Paint::Linear([start, end], [first, last]) => {
            let way = end - start;
            first.mix(last, (at - start).dot(way) / way.dot(way))
        }
        Paint::Glow { center, radius, core, color } => {
            color.mix(color.alpha(0.0), ((at - center).length() / radius - core) / (1.0 - core))
        }
    })
}
