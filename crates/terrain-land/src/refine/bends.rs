//! A small, smooth displacement of the level above.
//!
//! A valley on a lattice runs in one of eight directions. Bending the land a little on every level
//! lets it wind at every scale. The ground is sampled afresh each time, so the bends never add up to
//! a shear in the finest detail.

use super::Refiner;
use super::upsample::shifted;
use crate::curves::{held, mix};
use crate::lattice::Rect;

knobs! {
    /// The cells that the land moves for each unit of noise.
    BEND = 1.5;
}

/// The furthest that it moves, in cells.
const FURTHEST: f32 = 1.5;

/// The nodes beyond a patch at which rivers may start that reach into it.
const APRON: i64 = 6;

pub(super) struct Bends {
    rect: Rect,
    /// East and north, at the nodes of `rect` with its apron.
    shifts: [Vec<f32>; 2],
}

impl Bends {
    #[inline(always)]
    pub(super) fn new(refiner: &Refiner, rect: Rect) -> Self {
        let strength = *BEND * (crate::lattice::spacing(refiner.level) as f32 / 48.0).min(1.0);
        let shifts = refiner.bend.each_ref().map(|pattern| {
            let mut shifts = pattern.over(&rect.grown(APRON).window());
            shifts.iter_mut().for_each(|it| *it = held(strength * *it, -FURTHEST, FURTHEST));
            shifts
        });
        Self { rect, shifts }
    }

    /// The nodes whose ground may be moved into the patch.
    pub(super) fn source(&self) -> Rect {
        self.rect.grown(2)
    }

    /// The ground of the patch, from that of its [`source`](Self::source).
    #[inline(always)]
    pub(super) fn apply(&self, source: &[f32]) -> Vec<f32> {
        let [width, height] = self.rect.size;
        let (apron, mut ground) = (APRON as usize, Vec::with_capacity(self.rect.count()));
        for y in 0..height {
            let start = (y + apron) * (width + 2 * apron) + apron;
            let [east, north] = self.shifts.each_ref().map(|shifts| &shifts[start..][..width]);
            let first = (y + 2) * (width + 4) + 2;
            let moved = |x: usize| shifted(source, width + 4, first + x, [-east[x], -north[x]]);
            ground.extend((0..width).map(moved));
        }
        ground
    }

    /// Where the point `offset` cells from the middle of `node` is moved to, from that middle.
    /// `None` if it is so far outside that it does not matter.
    pub(super) fn moved(&self, node: [i64; 2], offset: [f32; 2]) -> Option<[f32; 2]> {
        // The ground at a point comes from that point less its shift. Two guesses undo that.
        let first = self.shift(node, offset)?;
        let shift = self.shift(node, [offset[0] + first[0], offset[1] + first[1]])?;
        Some([offset[0] + shift[0], offset[1] + shift[1]])
    }

    fn shift(&self, node: [i64; 2], offset: [f32; 2]) -> Option<[f32; 2]> {
        /// More than any offset, so that a cast rounds down.
        const BIAS: i32 = 8;
        let rect = self.rect.grown(APRON);
        let whole = offset.map(|it| (it + BIAS as f32) as i32 - BIAS);
        let corner = [0, 1].map(|axis| node[axis] + i64::from(whole[axis]));
        let (south, north) = (rect.index(corner)?, rect.index([corner[0] + 1, corner[1] + 1])? - 1);
        let [east, up] = [0, 1].map(|axis| offset[axis] - whole[axis] as f32);
        Some(self.shifts.each_ref().map(|it| {
            mix(mix(it[south], it[south + 1], east), mix(it[north], it[north + 1], east), up)
        }))
    }
}
