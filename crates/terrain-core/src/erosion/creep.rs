//! Soil creeps downhill, which rounds crests and widens gullies.

use super::grade::Grade;
use super::incise::Rivers;
use super::level::Level;
use super::raster::{Raster, greater, lesser};
use crate::vector::vectorised;

/// The share of a crest's bulge that goes in a step. Coarse levels creep less, since it would blunt
/// the great ridges.
const FINE_RATE: f32 = 0.6;
const COARSE_RATE: f32 = 0.3;

/// One step of diffusion. On young land it smooths only what the rivers have cut, so the original's
/// own detail lasts. It is weaker in channels, which carry away what falls in.
pub(super) fn creep(ground: &mut Raster, level: &Level, rivers: &mut Rivers, grade: &Grade) {
    vectorised(
        #[inline(always)]
        || diffuse(ground, level, rivers, grade),
    );
    // A coarse level copies, so that the scratch space keeps its room for the finest.
    if level.is_finest() {
        std::mem::swap(&mut ground.values, &mut rivers.scratch);
    } else {
        ground.values.copy_from_slice(&rivers.scratch);
    }
}

/// Writes the new ground to the scratch space of `rivers`.
#[inline(always)]
fn diffuse(ground: &Raster, level: &Level, rivers: &mut Rivers, grade: &Grade) {
    let grid = level.grid;
    let rate = if level.is_finest() { FINE_RATE } else { COARSE_RATE };
    let crept = &mut rivers.scratch;
    for cell in grid.border() {
        crept[cell] = ground.values[cell];
    }
    for row in grid.inner_rows() {
        let (now, then) =
            (grid.around(&ground.values, &row), grid.around(&level.original.values, &row));
        let (start, count) = (row.start, row.len());
        let originals = &level.original.values[start..][..count];
        let ages = level.age.along(&row);
        let discharge = &rivers.discharge[start..][..count];
        let outlets = &level.outlets[start..][..count];
        let (before, heights) = (&ground.values[start..][..count], &mut crept[start..][..count]);
        for x in 0..count {
            let (height, original, share) = (before[x], originals[x], lesser(ages[x], 1.0));
            let excess = bulge(height, &now, x) - (1.0 - share * share) * bulge(original, &then, x);
            let moved = height - rate * excess / greater(discharge[x], 1.0).sqrt().sqrt();
            let moved =
                lesser(greater(moved, grade.floor(original)), grade.ceiling(original, ages[x]));
            heights[x] = if outlets[x] | (share == 0.0) { original } else { moved };
        }
    }
}

/// How far a cell stands above a weighted mean of itself and its neighbours.
#[inline(always)]
fn bulge(own: f32, around: &[&[f32]; 8], x: usize) -> f32 {
    let straight =
        (around[0][x] - own) + (around[2][x] - own) + (around[4][x] - own) + (around[6][x] - own);
    let diagonal =
        (around[1][x] - own) + (around[3][x] - own) + (around[5][x] - own) + (around[7][x] - own);
    -(0.125 * straight + 0.0625 * diagonal)
}
