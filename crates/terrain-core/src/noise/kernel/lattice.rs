//! Perlin noise (Ken Perlin, "Improving Noise", 2002) and value noise.
//!
//! Both blend x first, then z, and y last. What is left before the last step is a [`Band`]: four
//! numbers that hold for every y in a lattice row. The grid fill keeps them from row to row and
//! the point call makes them afresh, with the same operations in the same order.

use super::octave::{U32_VALUES, mix};
use super::{AxisPosition, Differentiable, Kernel, Magnitude, Octave};
use crate::noise::simd::Lanes;

/// Noise on the square lattice, with a gradient at each point or else a plain value.
pub(in crate::noise) struct Lattice<const GRADIENTS: bool>;

pub(in crate::noise) type Perlin = Lattice<true>;
pub(in crate::noise) type Value = Lattice<false>;

/// A position between two lattice points on one axis.
#[derive(Clone, Copy)]
pub(in crate::noise) struct Span<L: Lanes> {
    pub(in crate::noise) terms: [L::U; 2],
    pub(in crate::noise) fraction: L::F,
    /// The weight of the second point.
    pub(in crate::noise) fade: L::F,
}

/// The noise beside one line of constant y: `height + rise * distance`.
#[derive(Clone, Copy)]
pub(in crate::noise) struct Line<L: Lanes> {
    pub(in crate::noise) height: L::F,
    pub(in crate::noise) rise: L::F,
}

/// The noise between two lines: `lower`, plus `change` as the upper line fades in.
#[derive(Clone, Copy)]
pub(in crate::noise) struct Band<L: Lanes> {
    pub(in crate::noise) lower: Line<L>,
    pub(in crate::noise) change: Line<L>,
}

/// What each of two lattice points gives to a blend between them.
#[derive(Clone, Copy)]
pub(in crate::noise) struct Weights<L: Lanes> {
    pub(in crate::noise) plain: [L::F; 2],
    /// Multiplied by the distance from that point.
    pub(in crate::noise) moment: [L::F; 2],
}

impl<L: Lanes> Span<L> {
    #[inline(always)]
    pub(in crate::noise) fn new<const D: usize>(
        l: L,
        octave: &Octave<D>,
        axis: usize,
        coordinate: L::Wide,
        magnitude: Magnitude,
    ) -> Self {
        let AxisPosition { cell, fraction } = octave.locate(l, axis, coordinate, magnitude);
        Self { terms: octave.terms(l, axis, cell), fraction, fade: fade::<L>(fraction) }
    }

    #[inline(always)]
    pub(in crate::noise) fn weights(self, l: L) -> Weights<L> {
        let plain = [l.splat(1.0) - self.fade, self.fade];
        Weights { plain, moment: [self.fraction * plain[0], (self.fraction - 1.0) * plain[1]] }
    }

    /// The derivatives of [`Self::weights`].
    #[inline(always)]
    fn weight_slopes(self, l: L) -> Weights<L> {
        let (t, rate) = (self.fraction, fade_slope::<L>(self.fraction));
        let plain = self.weights(l).plain;
        Weights {
            plain: [l.splat(0.0) - rate, rate],
            moment: [plain[0] - t * rate, plain[1] + (t - 1.0) * rate],
        }
    }
}

/// The quintic whose first two derivatives are zero at both ends.
#[inline(always)]
pub(in crate::noise) fn fade<L: Lanes>(t: L::F) -> L::F {
    (t * t * t) * (t * (t * 6.0 - 15.0) + 10.0)
}

#[inline(always)]
fn fade_slope<L: Lanes>(t: L::F) -> L::F {
    let arch = t * (t - 1.0);
    arch * arch * 30.0
}

#[inline(always)]
fn dot<L: Lanes>(a: [L::F; 2], b: [L::F; 2]) -> L::F {
    a[0] * b[0] + a[1] * b[1]
}

impl<const GRADIENTS: bool> Lattice<GRADIENTS> {
    /// Blends the two ends of a lattice edge along x. Gives the height, and the rise along each
    /// further axis. `others` holds the terms of those axes.
    #[inline(always)]
    fn edge<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        x: [L::U; 2],
        weights: Weights<L>,
        others: L::U,
    ) -> [L::F; D] {
        let mut edge = [l.splat(0.0); D];
        if GRADIENTS {
            let (west, east) =
                (octave.gradient(l, x[0] ^ others), octave.gradient(l, x[1] ^ others));
            edge[0] = dot::<L>([west[0], east[0]], weights.moment);
            for axis in 1..D {
                edge[axis] = dot::<L>([west[axis], east[axis]], weights.plain);
            }
        } else {
            let west = l.convert_signed(mix::<L>(x[0] ^ others));
            let east = l.convert_signed(mix::<L>(x[1] ^ others));
            edge[0] =
                dot::<L>([west, east], weights.plain) * (octave.gain / (U32_VALUES / 2.0) as f32);
        }
        edge
    }

    /// The line whose y has the term `y`. In 2D, `z` is not used.
    #[inline(always)]
    pub(in crate::noise) fn line<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        x: Span<L>,
        y: L::U,
        z: Span<L>,
    ) -> Line<L> {
        if const { D == 2 } {
            let edge = Self::edge(l, octave, x.terms, x.weights(l), y);
            return Line { height: edge[0], rise: edge[1] };
        }
        Self::line_between(Self::edges(l, octave, x, y, z), z.weights(l))
    }

    /// The edges below and above a line in 3D. They hold for every z in a cell.
    #[inline(always)]
    pub(in crate::noise) fn edges<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        x: Span<L>,
        y: L::U,
        z: Span<L>,
    ) -> [[L::F; D]; 2] {
        [
            Self::edge(l, octave, x.terms, x.weights(l), y ^ z.terms[0]),
            Self::edge(l, octave, x.terms, x.weights(l), y ^ z.terms[1]),
        ]
    }

    #[inline(always)]
    pub(in crate::noise) fn line_between<L: Lanes, const D: usize>(
        [below, above]: [[L::F; D]; 2],
        up: Weights<L>,
    ) -> Line<L> {
        let mut height = dot::<L>([below[0], above[0]], up.plain);
        if GRADIENTS {
            height = height + dot::<L>([below[D - 1], above[D - 1]], up.moment);
        }
        Line { height, rise: dot::<L>([below[1], above[1]], up.plain) }
    }

    #[inline(always)]
    pub(in crate::noise) fn band<L: Lanes>(lower: Line<L>, upper: Line<L>) -> Band<L> {
        // The upper line measures its distance from one cell further on.
        let upper_height = if GRADIENTS { upper.height - upper.rise } else { upper.height };
        let change = Line { height: upper_height - lower.height, rise: upper.rise - lower.rise };
        Band { lower, change }
    }

    /// The noise at a `fraction` of the way up a band, whose fade is `fade`.
    #[inline(always)]
    pub(in crate::noise) fn inside<L: Lanes>(band: Band<L>, fraction: L::F, fade: L::F) -> L::F {
        let Band { lower, change } = band;
        if GRADIENTS {
            (lower.height + lower.rise * fraction) + fade * (change.height + change.rise * fraction)
        } else {
            lower.height + fade * change.height
        }
    }
}

impl<const GRADIENTS: bool> Kernel for Lattice<GRADIENTS> {
    const SHORT_UP_TO: usize = if GRADIENTS { 0 } else { 2 };

    #[inline(always)]
    fn value<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        point: [L::Wide; D],
        magnitude: Magnitude,
    ) -> L::F {
        let x = Span::new(l, octave, 0, point[0], magnitude);
        let y = Span::new(l, octave, 1, point[1], magnitude);
        let z =
            if const { D == 3 } { Span::new(l, octave, D - 1, point[D - 1], magnitude) } else { y };
        let lower = Self::line(l, octave, x, y.terms[0], z);
        let upper = Self::line(l, octave, x, y.terms[1], z);
        Self::inside(Self::band(lower, upper), y.fraction, y.fade)
    }
}

impl Perlin {
    #[inline(always)]
    fn flat_band<L: Lanes>(
        l: L,
        octave: &Octave<2>,
        [x, y]: [Span<L>; 2],
        weights: Weights<L>,
    ) -> Band<L> {
        let [height, rise] = Self::edge(l, octave, x.terms, weights, y.terms[0]);
        let lower = Line { height, rise };
        let [height, rise] = Self::edge(l, octave, x.terms, weights, y.terms[1]);
        Self::band(lower, Line { height, rise })
    }
}

impl Differentiable for Perlin {
    #[inline(always)]
    fn slope<L: Lanes>(
        l: L,
        octave: &Octave<2>,
        point: [L::Wide; 2],
        magnitude: Magnitude,
    ) -> [L::F; 3] {
        let x = Span::new(l, octave, 0, point[0], magnitude);
        let y = Span::new(l, octave, 1, point[1], magnitude);
        let band = Self::flat_band(l, octave, [x, y], x.weights(l));
        // A band is linear in the weights, so their derivatives give its derivative.
        let by_x = Self::flat_band(l, octave, [x, y], x.weight_slopes(l));
        let change = band.change.height + band.change.rise * y.fraction;
        let by_y =
            band.lower.rise + y.fade * band.change.rise + fade_slope::<L>(y.fraction) * change;
        [
            Self::inside(band, y.fraction, y.fade),
            Self::inside(by_x, y.fraction, y.fade) * octave.frequency[0] as f32,
            by_y * octave.frequency[1] as f32,
        ]
    }
}
