//! A small, smooth displacement of the level above.
//!
//! A valley on a lattice runs in one of eight directions. Bending the land a little on every level
//! lets it wind at every scale. The ground is sampled afresh each time, so the bends never add up to
//! a shear in the finest detail. It moves east first and north second, since each then vectorises.

use super::Refiner;
use crate::curves::{greater, held, mix};
use crate::lattice::{Rect, spacing};

/// The cells that the land moves for each unit of noise.
const BEND: f32 = 1.5;

/// The furthest that it moves, in cells. It must be less than 2.
const FURTHEST: f32 = 1.5;

/// On levels finer than this many metres the bends fade, since hillsides are smooth.
const SMALLEST_BEND: f32 = 24.0;

/// The nodes beyond a patch at which rivers may start that reach into it.
pub(super) const APRON: i64 = 8;

pub(super) struct Bends {
    /// The patch with its apron.
    pub(super) rect: Rect,
    /// East and north, at each node.
    shifts: [Vec<f32>; 2],
}

impl Bends {
    #[inline(always)]
    pub(super) fn new(refiner: &Refiner, patch: Rect) -> Self {
        let strength = BEND * (spacing(refiner.level) as f32 / SMALLEST_BEND).min(1.0);
        let rect = patch.grown(APRON);
        let mut shifts = refiner.bend.each_ref().map(|pattern| pattern.over(&rect.window()));
        for shifts in &mut shifts {
            shifts.iter_mut().for_each(|it| *it = held(strength * *it, -FURTHEST, FURTHEST));
        }
        Self { rect, shifts }
    }

    /// The ground of the patch, from that of the patch with its apron.
    #[inline(always)]
    pub(super) fn apply(&self, ground: &[f32]) -> Vec<f32> {
        let ([width, height], apron) = (self.rect.size, APRON as usize);
        let inner = width - 2 * apron;
        let mut moved_east = vec![0.0; inner * (height - 2 * apron + 4)];
        for (y, row) in (apron - 2..).zip(moved_east.chunks_exact_mut(inner)) {
            let start = y * width + apron;
            slide(row, &ground[start - 2..], 1, &self.shifts[0][start..]);
        }
        let mut moved = vec![0.0; inner * (height - 2 * apron)];
        for (y, row) in moved.chunks_exact_mut(inner).enumerate() {
            let start = (y + apron) * width + apron;
            slide(row, &moved_east[y * inner..], inner, &self.shifts[1][start..]);
        }
        moved
    }

    /// Where the point `offset` cells from the node at `index` is moved to, from that node. The
    /// offset is from -1 to 2, and the node at least 3 inside the apron's border and 4 from its end.
    #[inline(always)]
    pub(super) fn moved(&self, index: usize, [x, y]: [f32; 2], is_exact: bool) -> [f32; 2] {
        // The ground at a point comes from that point less its shift. A second guess undoes that
        // closely enough for a river to stay in the middle of its valley.
        let east = x + self.shift(0, index, [x, y]);
        let east = if is_exact { x + self.shift(0, index, [east, y]) } else { east };
        let north = y + self.shift(1, index, [east, y]);
        [east, if is_exact { y + self.shift(1, index, [east, north]) } else { north }]
    }

    #[inline(always)]
    fn shift(&self, axis: usize, index: usize, [x, y]: [f32; 2]) -> f32 {
        /// More than any offset is below 0, so that a cast rounds down.
        const BIAS: usize = 3;
        let (width, x, y) = (self.rect.size[0], x + BIAS as f32, y + BIAS as f32);
        let (column, row) = (x as i32, y as i32);
        let corner = index + row as usize * width + column as usize - BIAS * (width + 1);
        let values = &self.shifts[axis][corner..corner + width + 2];
        let east = x - column as f32;
        let (south, north) =
            (mix(values[0], values[1], east), mix(values[width], values[width + 1], east));
        mix(south, north, y - row as f32)
    }
}

/// Fills `out` with values from `shifts` steps back. Each has five to choose between, `stride`
/// apart, of which the third is its own.
#[inline(always)]
fn slide(out: &mut [f32], values: &[f32], stride: usize, shifts: &[f32]) {
    let tap = |steps: usize| &values[steps * stride..][..out.len()];
    let (taps, shifts) = ([tap(0), tap(1), tap(2), tap(3), tap(4)], &shifts[..out.len()]);
    for i in 0..out.len() {
        let (own, mut change) = (taps[2][i], 0.0);
        for step in [0, 1, 3, 4] {
            let weight = greater(1.0 - (2.0 - step as f32 - shifts[i]).abs(), 0.0);
            change += weight * (taps[step][i] - own);
        }
        out[i] = own + change;
    }
}
