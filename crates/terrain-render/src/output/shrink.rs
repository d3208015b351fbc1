//! Draws a part of a scene at another size.

use std::convert::Infallible;

use super::rasterize::rasterize;
use crate::scene::{Bounds, Point, Raster, Scene};

/// The pixels of `area`, with `side` on the longer side. Each is the mean of those it covers.
pub(crate) fn shrink(scene: &Scene, area: Bounds, side: u32) -> Raster {
    let source = area.size().rounded().map(|length| length.max(1) as usize);
    let longest = source[0].max(source[1]);
    let size = source.map(|length| ((length * side as usize + longest / 2) / longest).max(1));
    let covered = |axis: usize, index: usize| {
        let [start, end] = [index, index + 1].map(|edge| edge * source[axis] / size[axis]);
        start..end.max(start + 1)
    };

    let mut small = Raster::new(size.map(|length| length as u32));
    let mut rows = small.rows_mut().enumerate().peekable();
    // For each column of the scene, the sum of the lines that the next row covers so far.
    let (mut sums, mut lines_read) = (vec![[0_u32; 4]; source[0]], 0);
    let mut read_line = |line: &[[u8; 4]]| {
        lines_read += 1;
        if size == source {
            return rows.next().into_iter().for_each(|(_, row)| row.copy_from_slice(line));
        }
        let channels = sums.as_flattened_mut().iter_mut().zip(line.as_flattened());
        channels.for_each(|(sum, &channel)| *sum += u32::from(channel));
        let mut is_spent = false;
        while let Some((y, row)) = rows.next_if(|(y, _)| covered(1, *y).end == lines_read) {
            for (x, pixel) in row.iter_mut().enumerate() {
                *pixel = mean(&sums[covered(0, x)], covered(1, y).len());
            }
            is_spent = true;
        }
        if is_spent {
            sums.fill([0; 4]);
        }
    };
    let extent = source.map(|length| length as u32).into();
    let Ok(()) = rasterize(scene, Bounds::new(Point::from(area.min.rounded()), extent), |lines| {
        lines.chunks_exact(source[0]).for_each(&mut read_line);
        Ok::<_, Infallible>(())
    });
    drop(rows);
    small
}

fn mean(columns: &[[u32; 4]], lines: usize) -> [u8; 4] {
    let count = (columns.len() * lines) as u64;
    std::array::from_fn(|channel| {
        let sum: u64 = columns.iter().map(|column| u64::from(column[channel])).sum();
        ((sum + count / 2) / count) as u8
    })
}
