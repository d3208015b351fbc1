//! Draws a part of a scene at another size.

use std::convert::Infallible;

use super::rasterize::rasterize_zoomed;
use crate::scene::{Bounds, Point, Raster, Scene};

/// The pixels of `area`, with `side` on the longer side.
pub(crate) fn shrink(scene: &Scene, area: Bounds, side: u32) -> Raster {
    let whole = pixels_in(area);
    resampled(scene, area, 1, in_proportion(whole, whole[0].max(whole[1]), side))
}

/// `size` multiplied by `to / from`, and rounded to at least one pixel.
pub(crate) fn in_proportion(size: [u32; 2], from: u32, to: u32) -> [u32; 2] {
    let [from, to] = [from, to].map(u64::from);
    size.map(|length| ((u64::from(length) * to + from / 2) / from).max(1) as u32)
}

/// Draws `area` at `zoom` times its size, and averages that to `size`. Each pixel is the mean of
/// those that it covers, weighted by area, so that thin lines keep an even weight.
pub(crate) fn resampled(scene: &Scene, area: Bounds, zoom: u32, size: [u32; 2]) -> Raster {
    let source = pixels_in(area).map(|length| length * zoom);
    let mut raster = Raster::new(size);
    let mut rows = raster.rows_mut();
    // Heights are counted in whole parts: a line of the scene has `size[1]`, and a row `source[1]`.
    let (mut sums, mut parts_missing) = (vec![[0_u32; 4]; source[0] as usize], source[1]);
    let mut add_line = |line: &[[u8; 4]]| {
        if size == source {
            return rows.next().into_iter().for_each(|row| row.copy_from_slice(line));
        }
        let mut parts_left = size[1];
        while parts_left > 0 {
            let parts = parts_left.min(parts_missing);
            for (sum, &channel) in sums.as_flattened_mut().iter_mut().zip(line.as_flattened()) {
                *sum += u32::from(channel) * parts;
            }
            parts_left -= parts;
            parts_missing -= parts;
            if parts_missing == 0 {
                rows.next().into_iter().for_each(|row| average_across(&sums, source[1], row));
                sums.fill([0; 4]);
                parts_missing = source[1];
            }
        }
    };
    let corner = Point::from(area.min.rounded()) * zoom as f32;
    let Ok(()) = rasterize_zoomed(scene, zoom, Bounds::new(corner, source.into()), |lines| {
        lines.chunks_exact(source[0] as usize).for_each(&mut add_line);
        Ok::<_, Infallible>(())
    });
    drop(rows);
    raster
}

fn pixels_in(area: Bounds) -> [u32; 2] {
    area.size().rounded().map(|length| length.max(1) as u32)
}

/// Fills `row` from the sum of each column of the scene, whose weights add up to `parts`.
fn average_across(columns: &[[u32; 4]], parts: u32, row: &mut [[u8; 4]]) {
    // Widths are counted in whole parts too: a column has `row.len()`, and a pixel `columns.len()`.
    let (column_width, pixel_width) = (row.len(), columns.len());
    let total = u64::from(parts) * pixel_width as u64;
    for (x, pixel) in row.iter_mut().enumerate() {
        let (start, end) = (x * pixel_width, (x + 1) * pixel_width);
        let mut sums = [total / 2; 4];
        let covered = start / column_width..end.div_ceil(column_width);
        for (index, column) in covered.clone().zip(&columns[covered]) {
            let overlap = end.min((index + 1) * column_width) - start.max(index * column_width);
            for (sum, &channel) in sums.iter_mut().zip(column) {
                *sum += u64::from(channel) * overlap as u64;
            }
        }
        *pixel = sums.map(|sum| (sum / total) as u8);
    }
}
