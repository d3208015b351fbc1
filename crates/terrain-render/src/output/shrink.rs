//! Draws a part of a scene at another size, a band of rows at a time.

use std::ops::Range;

use super::rasterize::Rasterizer;
use crate::scene::{Bounds, Point, Raster, Scene};

/// A band holds about this many pixels of the scene.
const BAND_PIXELS: usize = 1 << 22;

/// The pixels of `area`, with `side` on the longer side. Each is the mean of those it covers.
pub(crate) fn shrink(scene: &Scene, area: Bounds, side: u32) -> Raster {
    let source = area.size().rounded().map(|length| length.max(1) as usize);
    let longest = source[0].max(source[1]);
    let size = source.map(|length| ((length * side as usize + longest / 2) / longest).max(1));
    let covered = |axis: usize, index: usize| {
        let [start, end] = [index, index + 1].map(|edge| edge * source[axis] / size[axis]);
        start..end.max(start + 1)
    };
    let band_rows = (BAND_PIXELS / source[0] * size[1] / source[1]).max(1);

    let mut small = Raster::new(size.map(|length| length as u32));
    let mut rows: Vec<_> = small.rows_mut().enumerate().collect();
    let mut rasterizer = Rasterizer::new(scene);
    for band in rows.chunks_mut(band_rows) {
        let (top, bottom) = (covered(1, band[0].0).start, covered(1, band[band.len() - 1].0).end);
        let corner = Point::from(area.min.rounded()) + [0, top as u32].into();
        let extent = [source[0] as u32, (bottom - top) as u32].into();
        let Some(canvas) = rasterizer.draw(Bounds::new(corner, extent)) else { continue };
        for (row, pixels) in band {
            let Range { start, end } = covered(1, *row);
            let lines = &canvas.pixels()[(start - top) * source[0]..(end - top) * source[0]];
            if size == source {
                pixels.copy_from_slice(lines);
                continue;
            }
            for (column, pixel) in pixels.iter_mut().enumerate() {
                let columns = covered(0, column);
                *pixel = mean(lines.chunks_exact(source[0]).flat_map(|it| &it[columns.clone()]));
            }
        }
    }
    small
}

fn mean<'a>(pixels: impl Iterator<Item = &'a [u8; 4]>) -> [u8; 4] {
    let (mut sums, mut count) = ([0_u64; 4], 0);
    for pixel in pixels {
        sums.iter_mut().zip(pixel).for_each(|(sum, &channel)| *sum += u64::from(channel));
        count += 1;
    }
    sums.map(|sum| ((sum + count / 2) / count) as u8)
}
