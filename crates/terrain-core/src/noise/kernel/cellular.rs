//! Cellular noise (Steven Worley, "A Cellular Texture Basis Function", 1996): the distance to the
//! nearest of a set of points, one anywhere in each cell.

use super::octave::mix;
use super::{Kernel, Octave, Place, Reach};
use crate::noise::simd::Lanes;

pub(in crate::noise) struct Cellular;

impl Kernel for Cellular {
    #[inline(always)]
    fn value<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        point: [L::Wide; D],
        reach: Reach,
    ) -> L::F {
        // For the three cells round the point on each axis: the hash term, and the way from the
        // point to the cell's middle.
        let mut cells = [[(l.splat_u(0), l.splat(0.0)); 3]; 3];
        for axis in 0..D {
            let Place { cell, fraction } = octave.locate(l, axis, point[axis], reach);
            for step in 0..3 {
                let term = octave.term(l, axis, cell + step as u32 - 1);
                cells[axis][step] = (term, l.splat(step as f32 - 0.5) - fraction);
            }
        }
        // Points in other cells are at least 1 away. Capping the distance there makes the search
        // exact, so the noise has no jumps.
        let mut nearest = l.splat(1.0);
        for z in &cells[2][..if D == 2 { 1 } else { 3 }] {
            for y in &cells[1] {
                for x in &cells[0] {
                    let squared = squared_distance::<L, D>(l, x.0 ^ y.0 ^ z.0, [x.1, y.1, z.1]);
                    nearest = l.min(nearest, squared);
                }
            }
        }
        l.sqrt(nearest) * (2.0 * octave.gain) - octave.gain
    }
}

#[inline(always)]
fn squared_distance<L: Lanes, const D: usize>(l: L, terms: L::U, to_middle: [L::F; 3]) -> L::F {
    // Each axis takes its own share of the bits, so the low ones need mixing too.
    let hash = mix::<L>(terms);
    let hash = hash ^ (hash >> 16);
    let mut squared = l.splat(0.0);
    for axis in 0..D {
        let jitter = l.convert_signed(hash << (axis * (32 / D)) as u32) * (1.0 / 4294967296.0);
        let along = to_middle[axis] + jitter;
        squared = if axis == 0 { along * along } else { squared + along * along };
    }
    squared
}
