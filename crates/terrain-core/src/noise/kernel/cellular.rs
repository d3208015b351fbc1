//! Cellular noise (Steven Worley, "A Cellular Texture Basis Function", 1996): the distance to the
//! nearest of a set of sites, one anywhere in each cell.

use super::octave::{U32_VALUES, mix};
use super::{Kernel, Magnitude, Octave};
use crate::noise::simd::Lanes;

pub(in crate::noise) struct Cellular;

/// A cell near a point, on one axis.
#[derive(Clone, Copy)]
struct Neighbour<L: Lanes> {
    term: L::U,
    /// The way from the point to the cell's middle.
    to_middle: L::F,
}

impl Cellular {
    /// The width of a cell. In this unit a hash is a distance as it stands, and since the unit is a
    /// power of two, every rounding is the same as in cells.
    pub(in crate::noise) const CELL: f32 = U32_VALUES as f32;
    /// The middles of a cell and of its two neighbours, from the start of that cell.
    pub(in crate::noise) const MIDDLES: [f32; 3] =
        [-0.5 * Self::CELL, 0.5 * Self::CELL, 1.5 * Self::CELL];
    /// The greatest squared distance. Sites beyond the neighbouring cells are at least this far, so
    /// capping it here makes the search exact, and the noise has no jumps.
    pub(in crate::noise) const REACH: f32 = Self::CELL * Self::CELL;

    /// The way from a cell's middle to its site.
    #[inline(always)]
    pub(in crate::noise) fn jitter<L: Lanes, const D: usize>(l: L, terms: L::U) -> [L::F; D] {
        // Each axis takes its own share of the bits, so the low ones need mixing too.
        let hash = mix::<L>(terms);
        let hash = hash ^ (hash >> 16);
        let mut jitter = [l.convert_signed(hash); D];
        for axis in 1..D {
            jitter[axis] = l.convert_signed(hash << (axis * (32 / D)) as u32);
        }
        jitter
    }

    /// The octave's value for a squared distance within reach.
    #[inline(always)]
    pub(in crate::noise) fn scaled<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        squared: L::F,
    ) -> L::F {
        l.sqrt(squared) * (2.0 * octave.gain / Self::CELL) - octave.gain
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
        let xs = neighbours(l, octave, 0, point[0], magnitude);
        let ys = neighbours(l, octave, 1, point[1], magnitude);
        let mut nearest = l.splat(Self::REACH);
        if const { D == 2 } {
            for y in ys {
                nearest = search::<L, D, 3>(l, &xs, y, y, nearest);
            }
        } else {
            let zs = neighbours(l, octave, D - 1, point[D - 1], magnitude);
            nearest = search_space::<L, D>(l, &xs, &ys, &zs, nearest);
        }
        Self::scaled(l, octave, nearest)
    }
}

/// The places in a list of neighbours, in 3D: the cell on the nearer side of the point, its own,
/// and the one on the further side.
const NEAR: usize = 0;
const OWN: usize = 1;
const FAR: usize = 2;

/// The three cells round a coordinate.
#[inline(always)]
fn neighbours<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    axis: usize,
    coordinate: L::Wide,
    magnitude: Magnitude,
) -> [Neighbour<L>; 3] {
    let at = octave.locate(l, axis, coordinate, magnitude);
    let [before, term, after] = octave.terms_around(l, axis, at.cell);
    let to_middle = l.splat(Cellular::MIDDLES[OWN]) - at.fraction * Cellular::CELL;
    let (mut first, mut last, mut step) = (before, after, l.splat(Cellular::CELL));
    if const { D == 3 } {
        let in_order = l.at_least(to_middle, l.splat(0.0));
        (first, last) = (l.select_u(in_order, before, after), l.select_u(in_order, after, before));
        step = l.select(in_order, step, l.splat(-Cellular::CELL));
    }
    [
        Neighbour { term: first, to_middle: to_middle - step },
        Neighbour { term, to_middle },
        Neighbour { term: last, to_middle: to_middle + step },
    ]
}

/// Lowers `nearest` to the squared distance to a site in the 27 cells. Seven of them are far along
/// two axes or more. Those are rarely close enough to matter, and are tried only if they are.
#[inline(always)]
fn search_space<L: Lanes, const D: usize>(
    l: L,
    xs: &[Neighbour<L>; 3],
    ys: &[Neighbour<L>; 3],
    zs: &[Neighbour<L>; 3],
    mut nearest: L::F,
) -> L::F {
    for side in [NEAR, OWN] {
        for y in [NEAR, OWN] {
            nearest = search::<L, D, 3>(l, xs, ys[y], zs[side], nearest);
        }
        nearest = search::<L, D, 2>(l, xs, ys[FAR], zs[side], nearest);
        nearest = search::<L, D, 2>(l, xs, ys[side], zs[FAR], nearest);
    }
    let (x, y, z) = (gap(l, xs), gap(l, ys), gap(l, zs));
    if l.any(l.at_least(nearest, l.min(x + l.min(y, z), y + z))) {
        for &[y, z] in std::hint::black_box(
            &[[FAR, NEAR], [FAR, OWN], [NEAR, FAR], [OWN, FAR], [FAR, FAR]][..],
        ) {
            nearest = search::<L, D, 3>(l, xs, ys[y], zs[z], nearest);
        }
    }
    nearest
}

/// The squared distance to the far cell.
#[inline(always)]
fn gap<L: Lanes>(l: L, cells: &[Neighbour<L>; 3]) -> L::F {
    let distance = l.abs(cells[OWN].to_middle) + Cellular::CELL / 2.0;
    distance * distance
}

/// Lowers `nearest` to the squared distance to a site in the first `N` cells of a lattice row. In
/// 2D, `z` is not used.
#[inline(always)]
fn search<L: Lanes, const D: usize, const N: usize>(
    l: L,
    xs: &[Neighbour<L>; 3],
    y: Neighbour<L>,
    z: Neighbour<L>,
    mut nearest: L::F,
) -> L::F {
    let others = if D == 2 { y.term } else { y.term ^ z.term };
    for x in &xs[..N] {
        let jitter = Cellular::jitter::<L, D>(l, x.term ^ others);
        let (across, along) = (x.to_middle + jitter[0], y.to_middle + jitter[1]);
        let mut squared = across * across + along * along;
        if D == 3 {
            let above = z.to_middle + jitter[D - 1];
            squared = squared + above * above;
        }
        nearest = l.min(nearest, squared);
    }
    nearest
}
