//! Cellular noise (Steven Worley, "A Cellular Texture Basis Function", 1996): the distance to the
//! nearest of a set of sites, one anywhere in each cell.

use super::octave::{U32_VALUES, mix};
use super::{AxisPosition, Kernel, Magnitude, Octave};
use crate::noise::simd::Lanes;

pub(in crate::noise) struct Cellular;

impl Cellular {
    /// The middles of a cell and of its two neighbours, from the start of that cell.
    pub(in crate::noise) const MIDDLES: [f32; 3] = [-0.5, 0.5, 1.5];

    /// For the three cells round a place on one axis: the hash term, and the way to the middle.
    #[inline(always)]
    pub(in crate::noise) fn neighbours<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        axis: usize,
        AxisPosition { cell, fraction }: AxisPosition<L>,
    ) -> [(L::U, L::F); 3] {
        let mut cells = [(cell, fraction); 3];
        for step in 0..3 {
            let term = octave.term(l, axis, cell + step as u32 - 1);
            cells[step] = (term, l.splat(Self::MIDDLES[step]) - fraction);
        }
        cells
    }

    /// The way from a cell's middle to its site.
    #[inline(always)]
    pub(in crate::noise) fn jitter<L: Lanes, const D: usize>(l: L, terms: L::U) -> [L::F; D] {
        // Each axis takes its own share of the bits, so the low ones need mixing too.
        let hash = mix::<L>(terms);
        let hash = hash ^ (hash >> 16);
        let mut jitter = [l.splat(0.0); D];
        for axis in 0..D {
            jitter[axis] =
                l.convert_signed(hash << (axis * (32 / D)) as u32) * (1.0 / U32_VALUES as f32);
        }
        jitter
    }

    /// The octave's value for a squared distance of at most 1.
    #[inline(always)]
    pub(in crate::noise) fn scaled<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        squared: L::F,
    ) -> L::F {
        l.sqrt(squared) * (2.0 * octave.gain) - octave.gain
    }
}

impl Kernel for Cellular {
    #[inline(always)]
    fn value<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        point: [L::Wide; D],
        magnitude: Magnitude,
    ) -> L::F {
        let mut cells = [[(l.splat_u(0), l.splat(0.0)); 3]; 3];
        for axis in 0..D {
            cells[axis] =
                Self::neighbours(l, octave, axis, octave.locate(l, axis, point[axis], magnitude));
        }
        // Sites in other cells are at least 1 away. Capping the distance there makes the search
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
        Self::scaled(l, octave, nearest)
    }
}

#[inline(always)]
fn squared_distance<L: Lanes, const D: usize>(l: L, terms: L::U, to_middle: [L::F; 3]) -> L::F {
    let (jitter, mut squared) = (Cellular::jitter::<L, D>(l, terms), l.splat(0.0));
    for axis in 0..D {
        let along = to_middle[axis] + jitter[axis];
        squared = if axis == 0 { along * along } else { squared + along * along };
    }
    squared
}
