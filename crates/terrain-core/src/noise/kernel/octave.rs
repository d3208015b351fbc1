//! One octave's constants, and the steps all kernels share: find the cell, hash it, pick a gradient.

use super::peak;
use crate::Stream;
use crate::noise::Basis;
use crate::noise::simd::Lanes;

/// Adding this leaves a small number's whole part in the high half of the `f64`, and its
/// fraction in the low half.
const FIXED_POINT: f64 = 1.5 * (1u64 << 20) as f64;
/// What that leaves in the high half for cell 0. Cells are numbered on from here, which saves
/// taking it off.
const FIRST_CELL: u32 = (FIXED_POINT.to_bits() >> 32) as u32;
/// Adding this leaves the nearest whole number in the low half.
const WHOLE: f64 = 1.5 * (1u64 << 52) as f64;
/// How many cells from the origin `FIXED_POINT` alone can serve, with room for the simplex skew.
const NEAR_CELLS: f64 = (1 << 17) as f64;

/// Each octave's lattice is shifted by a seeded part of a cell, from this much up to
/// `LEAST_SHIFT + SHIFT_SPAN`.
const LEAST_SHIFT: f64 = 0.125;
const SHIFT_SPAN: f64 = 0.75;
/// 2^32, the number of values of a `u32`.
pub(super) const U32_VALUES: f64 = 4_294_967_296.0;

/// Odd multipliers that spread cell numbers over all 32 bits, one for each axis.
const AXIS_MULTIPLIERS: [u32; 3] = [0x9e37_79b1, 0x85eb_ca77, 0xc2b2_ae3d];
/// The multiplier of [`mix`].
const MIXER: u32 = 0x7feb_352d;

/// Eight unit vectors, as x and y components. None lies along an axis or a diagonal, where the
/// eye finds the lattice.
const DIRECTIONS_2D: [[f64; 8]; 2] = {
    let (a, b) = (0.923_879_5, 0.382_683_4);
    [[a, b, -b, -a, -a, -b, b, a], [b, a, a, b, -b, -a, -a, -b]]
};

/// Eight unit vectors in two rings. With their mirror images in z they spread evenly over the
/// sphere: each component's mean square is a third.
const DIRECTIONS_3D: [[f64; 8]; 3] = {
    let (a, b, low) = (0.856_459_2, 0.354_757, 0.375);
    let (c, d, high) = (0.636_041_5, 0.263_457, 0.725_287_3);
    [
        [a, d, -b, -c, -a, -d, b, c],
        [b, c, a, d, -b, -c, -a, -d],
        [low, high, low, high, low, high, low, high],
    ]
};

/// Whether points are close enough to the origin for the short way of finding their cell.
/// Where both ways apply they give the same bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::noise) enum Magnitude {
    #[default]
    Near,
    Far,
}

/// A position on one axis of the lattice.
#[derive(Clone, Copy)]
pub(in crate::noise) struct AxisPosition<L: Lanes> {
    pub(in crate::noise) cell: L::U,
    /// How far into the cell the position lies, in `[0, 1)`.
    pub(in crate::noise) fraction: L::F,
}

/// One layer of a fractal sum: its lattice, its hash keys and its gradients.
#[derive(Clone, Copy, Debug)]
pub(in crate::noise) struct Octave<const D: usize> {
    /// Cells per unit, on each axis.
    pub(in crate::noise) frequency: [f64; D],
    /// The largest value that this octave takes.
    pub(in crate::noise) gain: f32,
    /// The number of cells after which each axis repeats, or 0.
    pub(super) period: [u32; D],
    /// `FIXED_POINT` plus a part of a cell. The part keeps lattice points, where gradient noise
    /// is zero, off whole coordinates and off those of other octaves.
    shift: [f64; D],
    /// Each axis's hash key, in the low half. Two `u32` would be loaded as one word and have to
    /// be split.
    keys: [u64; D],
    /// The directions, scaled so that the octave peaks at `gain`: x and y in one word, which
    /// halves the look-ups, and z.
    gradients: [[f32; 8]; 2],
}

impl<const D: usize> Octave<D> {
    pub(in crate::noise) fn new(
        stream: Stream,
        basis: Basis,
        frequency: [f64; D],
        period: [u32; D],
        gain: f64,
    ) -> Self {
        let bits: [u64; D] = std::array::from_fn(|axis| stream.hash([axis as i64]));
        let directions: &[[f64; 8]] = if D == 2 { &DIRECTIONS_2D } else { &DIRECTIONS_3D };
        // Packing shortens x and y by up to a 128th. In 3D that can raise the peak a little.
        let length = gain / peak(basis, D) * if D == 2 { 1.0 } else { 0.99 };
        let component = |axis: usize, index: usize| (directions[axis][index] * length) as f32;
        Self {
            frequency,
            gain: gain as f32,
            period,
            shift: bits.map(|bits| {
                FIXED_POINT + LEAST_SHIFT + SHIFT_SPAN * (bits >> 32) as f64 / U32_VALUES
            }),
            keys: std::array::from_fn(|axis| {
                bits[axis].wrapping_sub(u64::from(FIRST_CELL) * u64::from(AXIS_MULTIPLIERS[axis]))
            }),
            gradients: [
                std::array::from_fn(|index| pack(component(0, index), component(1, index))),
                std::array::from_fn(|index| component(D - 1, index)),
            ],
        }
    }

    /// The largest coordinate that is [`Magnitude::Near`].
    pub(in crate::noise) fn near(&self) -> f64 {
        NEAR_CELLS / self.frequency.into_iter().fold(0.0, f64::max)
    }

    #[inline(always)]
    pub(in crate::noise) fn repeats(&self) -> bool {
        self.period != [0; D]
    }

    /// A copy with no period, which the compiler can see.
    #[inline(always)]
    pub(in crate::noise) fn without_period(&self) -> Self {
        Self { period: [0; D], ..*self }
    }

    /// Where a coordinate falls on a square lattice.
    #[inline(always)]
    pub(in crate::noise) fn locate<L: Lanes>(
        &self,
        l: L,
        axis: usize,
        coordinate: L::Wide,
        magnitude: Magnitude,
    ) -> AxisPosition<L> {
        self.split(l, axis, coordinate * self.frequency[axis], magnitude)
    }

    /// Splits a position, measured in cells, while it is still an `f64`. Far places thus keep
    /// their detail, and there is no `floor` or cast for instruction sets to disagree about.
    #[inline(always)]
    pub(super) fn split<L: Lanes>(
        &self,
        l: L,
        axis: usize,
        cells: L::Wide,
        magnitude: Magnitude,
    ) -> AxisPosition<L> {
        let (high, low) = match magnitude {
            Magnitude::Near => l.halves(cells + self.shift[axis]),
            Magnitude::Far => {
                let whole = cells + WHOLE;
                let (high, low) = l.halves(cells - (whole - WHOLE) + self.shift[axis]);
                (high + l.halves(whole).1, low)
            }
        };
        // The top 23 bits of the fraction become the mantissa of a number from 1 to 2.
        AxisPosition { cell: high, fraction: l.float((low >> 9) | 1f32.to_bits()) - 1.0 }
    }

    /// One axis's share of a lattice point's hash, with the cell wrapped into the period.
    #[inline(always)]
    fn wrapped_term<L: Lanes>(&self, l: L, axis: usize, cell: L::U) -> L::U {
        self.plain_term::<L>(axis, wrap(l, cell, self.period[axis]))
    }

    /// The terms of the cell before `cell`, of that one, and of the one after.
    #[inline(always)]
    pub(in crate::noise) fn terms_around<L: Lanes>(
        &self,
        l: L,
        axis: usize,
        cell: L::U,
    ) -> [L::U; 3] {
        let mut terms = [cell; 3];
        if self.period[axis] == 0 {
            [terms[1], terms[2]] = self.plain_terms::<L>(axis, cell);
            terms[0] = terms[1] - AXIS_MULTIPLIERS[axis];
        } else {
            for step in 0..3 {
                terms[step] = self.wrapped_term(l, axis, cell + step as u32 - 1);
            }
        }
        terms
    }

    /// The terms of `cell` and of the cell after it.
    #[inline(always)]
    pub(in crate::noise) fn terms<L: Lanes>(&self, l: L, axis: usize, cell: L::U) -> [L::U; 2] {
        match self.period[axis] {
            0 => self.plain_terms::<L>(axis, cell),
            _ => [self.wrapped_term(l, axis, cell), self.wrapped_term(l, axis, cell + 1)],
        }
    }

    #[inline(always)]
    pub(super) fn plain_term<L: Lanes>(&self, axis: usize, cell: L::U) -> L::U {
        cell * AXIS_MULTIPLIERS[axis] + self.keys[axis] as u32
    }

    #[inline(always)]
    pub(super) fn plain_terms<L: Lanes>(&self, axis: usize, cell: L::U) -> [L::U; 2] {
        let first = self.plain_term::<L>(axis, cell);
        [first, first + AXIS_MULTIPLIERS[axis]]
    }

    /// The gradient at the lattice point whose terms, joined by exclusive or, are `terms`.
    #[inline(always)]
    pub(super) fn gradient<L: Lanes>(&self, l: L, terms: L::U) -> [L::F; D] {
        let hash = mix::<L>(terms);
        let index = hash >> if D == 2 { 29 } else { 28 };
        let mut gradient = [l.pick(&self.gradients[0], index); D];
        gradient[1] = l.float(l.bits(gradient[0]) << 16);
        if D == 3 {
            gradient[D - 1] = l.flip_sign(l.pick(&self.gradients[1], index), hash);
        }
        gradient
    }
}

/// A hash whose high bits depend on every bit of `terms`.
#[inline(always)]
pub(super) fn mix<L: Lanes>(terms: L::U) -> L::U {
    terms * MIXER
}

/// `cell` modulo `period`, for a cell from two periods below zero to six above. Coordinates are
/// wrapped before they reach a kernel, so cells stray only a little.
#[inline(always)]
pub(super) fn wrap<L: Lanes>(l: L, cell: L::U, period: u32) -> L::U {
    let mut cell = cell + 2 * period - FIRST_CELL;
    for multiple in [4, 2, 1] {
        // A difference below zero wraps to a huge number and loses.
        cell = l.min_u(cell, cell - multiple * period);
    }
    cell + FIRST_CELL
}

/// A number near `x` whose low half is the high half of a number near `y`. Neither grows.
fn pack(x: f32, y: f32) -> f32 {
    let packed = x.to_bits() & 0xffff_0000 | y.to_bits() >> 16;
    f32::from_bits(if packed > x.to_bits() { packed - (1 << 16) } else { packed })
}
