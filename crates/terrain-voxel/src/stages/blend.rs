//! The open ground of each biome, and the band in which neighbours run into each other.

use terrain_core::Stream;
use terrain_core::walk::{Cell, Rect};

use super::Zoning;
use crate::draw::{Canvas, Design, Lot};

/// The cells of map for each patch of a biome's second ground.
const CELLS_PER_PATCH: i32 = 110;

/// A patch is this many small squares, each up to [`BLOB_SCATTER`] cells from its middle.
const BLOBS_PER_PATCH: u32 = 5;
const BLOB_SCATTER: i32 = 2;

/// The chance that a prop near a seam is the neighbour's.
const STRAY_RATE: f64 = 0.6;

pub(crate) fn lay_ground(stream: Stream, canvas: &Canvas<'_>, zoning: &Zoning<'_>, band: u32) {
    let [width, depth] = zoning.quarters.size();
    for (y, row) in (0..).zip(zoning.quarters.values().chunks(width as usize)) {
        let mut x = 0;
        for run in row.chunk_by(u8::eq) {
            let ground = zoning.designs[usize::from(run[0])].ground[0];
            canvas.pave(Rect::new([x, y], [run.len() as i32, 1]), ground);
            x += run.len() as i32;
        }
    }

    let mut rng = stream.rng();
    for _ in 0..width * depth / CELLS_PER_PATCH {
        let center = [rng.range(0..width), rng.range(0..depth)];
        for _ in 0..BLOBS_PER_PATCH {
            let middle = center.map(|at| at + rng.range(-BLOB_SCATTER..=BLOB_SCATTER));
            let blob = Rect::around(middle, rng.range(2..=3));
            canvas.pave(blob, zoning.design(center).ground[1]);
        }
    }

    // Flecks of the ground across the seam, which thin out with distance.
    let band = band.div_ceil(2) as i32;
    for (cell, axis) in zoning.seam_cells() {
        for offset in -band..band {
            // The seam lies between the offsets -1 and 0.
            let distance = if offset < 0 { -1 - offset } else { offset };
            if rng.range(0..2 * band) < band - distance {
                let ground = zoning.design(across(cell, axis, offset)).ground[0];
                canvas.pave_cell(moved(cell, axis, offset), ground);
            }
        }
    }
}

/// The neighbour whose prop should stand on `spot`, now and then when one is within `band`.
pub(super) fn stray<'a>(spot: Lot<'_>, zoning: &Zoning<'a>, band: u32) -> Option<&'a Design> {
    let (center, band) = (spot.area.center(), band as i32);
    let probes =
        [0, 1].into_iter().flat_map(|axis| [-band, band].map(|by| moved(center, axis, by)));
    let mut quarters = probes.filter_map(|cell| zoning.quarters.get(cell));
    let neighbor = quarters.find(|&quarter| quarter != zoning.quarters[center])?;
    spot.chance(STRAY_RATE).then(|| zoning.designs[usize::from(neighbor)])
}

fn moved(mut cell: Cell, axis: usize, offset: i32) -> Cell {
    cell[axis] += offset;
    cell
}

/// The cell next to the seam, on the other side from `offset`.
fn across(seam: Cell, axis: usize, offset: i32) -> Cell {
    moved(seam, axis, if offset < 0 { 0 } else { -1 })
}
