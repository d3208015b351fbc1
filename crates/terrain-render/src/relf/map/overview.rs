//! The ground of an overview, a pixel at a time.
//!
//! From afar, a patch of grass or thicket is only a few samples wide. Smooth outlines would drop
//! it and leave the white of the wood, so each sample keeps its own colour.

use terrain_relf::{Samples, Terrain};

use super::symbols::{LAKE, TINTS};
use crate::frame::Frame;
use crate::scene::{Color, Raster};

const BAND_ROWS: usize = 32;

/// Each pixel blends the four samples around it, which keeps every terrain's share of the ink.
pub(super) fn ground(samples: &Samples, frame: &Frame) -> Raster {
    let mut colors = vec![Color::WHITE; Terrain::ALL.len()];
    colors[Terrain::Lake as usize] = LAKE;
    for (terrain, _, tint) in TINTS {
        colors[terrain as usize] = tint;
    }
    let terrain = samples.terrain();
    let (rows, columns) = terrain.dim();
    let color = |column: usize, row: usize| {
        colors[terrain[[row.min(rows - 1), column.min(columns - 1)]] as usize]
    };

    let mut raster = Raster::new(frame.size);
    raster.in_bands(BAND_ROWS, |top, pixels| {
        for (y, line) in (top..).zip(pixels.chunks_exact_mut(frame.size[0] as usize)) {
            for (x, pixel) in line.iter_mut().enumerate() {
                let [east, north] = frame.sample_at([x, y]);
                let (column, row) = (east as usize, north as usize);
                let across =
                    |row| color(column, row).mix(color(column + 1, row), east - column as f32);
                *pixel = across(row).mix(across(row + 1), north - row as f32).0;
            }
        }
    });
    raster
}
