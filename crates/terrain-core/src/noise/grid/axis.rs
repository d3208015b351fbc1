//! What an octave needs to know of each column, row or layer of a tile.

use std::ops::Range;

use super::Tables;
use crate::Window;
use crate::noise::Noise;
use crate::noise::kernel::lattice::{Span, Weights, fade};
use crate::noise::kernel::{AxisPosition, Magnitude, Octave};
use crate::noise::scratch::Aligned;
use crate::noise::simd::{Lanes, MAX_LANES, with_lanes};

/// The most columns in a tile. Shorter pieces of a wide row are slow to write.
pub(super) const MAX_COLUMNS: usize = 256;
/// The most rows or layers in a tile: one for each bit of a mask.
pub(super) const MAX_ROWS: usize = u64::BITS as usize;

#[derive(Default)]
pub(super) struct Axis {
    /// The bits of the hash terms of the cell before each place's, of its own, and of the one after.
    /// There is room to read a vector from one place further on.
    terms: [Aligned<f32, { MAX_COLUMNS + MAX_LANES }>; 3],
    pub(super) fractions: Aligned<f32, MAX_COLUMNS>,
    pub(super) fades: Aligned<f32, MAX_COLUMNS>,
    /// Along z, the parts of each place's `Weights` other than its fade.
    weights: [Aligned<f32, MAX_COLUMNS>; 3],
    /// For cellular noise, the least and the greatest fraction in the run that starts at each place.
    pub(super) extents: Aligned<[f32; 2], MAX_ROWS>,
    pub(super) len: usize,
    /// A bit for each place that is the last in its cell.
    ends: [u64; MAX_COLUMNS / MAX_ROWS],
}

/// The runs of places that lie in one cell, in order.
#[derive(Clone, Copy)]
pub(super) struct Runs {
    start: usize,
    ends: u64,
}

impl Runs {
    pub(super) const ONE: Self = Self { start: 0, ends: 1 };

    /// The runs that lie in one run of each of these.
    pub(super) fn common(all: impl Iterator<Item = Self>) -> Self {
        Self { start: 0, ends: all.fold(0, |ends, runs| ends | runs.ends) }
    }
}

impl Iterator for Runs {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        if self.ends == 0 {
            return None;
        }
        let run = self.start % MAX_ROWS..self.ends.trailing_zeros() as usize + 1;
        (self.start, self.ends) = (run.end, self.ends & (self.ends - 1));
        Some(run)
    }
}

/// Works out one axis of each octave, for some of a window's places.
#[inline(never)]
pub(super) fn tabulate<const D: usize>(
    field: &Noise<D>,
    window: &Window<D>,
    axis: usize,
    places: Range<usize>,
    coordinates: &mut [f64; MAX_COLUMNS],
    tables: &mut [Tables],
) {
    with_lanes!(field.level, l => {
        let wanted = &mut coordinates[..places.len()];
        window.coordinates(axis, places.start as u32, wanted);
        let magnitude = field.domains[axis].prepare(wanted);
        for (octave, Tables { axes, gain, .. }) in field.sum.octaves.iter().zip(&mut *tables) {
            (*gain, axes[axis].len) = (octave.gain, places.len());
            axes[axis].locate(l, &{ *octave }, axis, coordinates, magnitude);
        }
        // A second loop, as reading across two vectors that were only just written would stall.
        for Tables { axes, .. } in if axis > 0 { tables } else { &mut [] } {
            axes[axis].find_ends(l);
        }
    });
}

impl Axis {
    /// Where each vector of places starts. Written so, a loop over them needs no bounds check.
    #[inline(always)]
    pub(super) fn starts<L: Lanes>(&self) -> impl Iterator<Item = usize> + use<L> {
        (0..self.len.div_ceil(L::LEN).min(MAX_COLUMNS / L::LEN)).map(|vector| vector * L::LEN)
    }

    #[inline(always)]
    fn locate<L: Lanes, const D: usize>(
        &mut self,
        l: L,
        octave: &Octave<D>,
        axis: usize,
        coordinates: &[f64; MAX_COLUMNS],
        magnitude: Magnitude,
    ) {
        for start in self.starts::<L>() {
            let AxisPosition { cell, fraction } =
                octave.locate(l, axis, l.load_wide(&coordinates[start..]), magnitude);
            let terms = octave.terms_around(l, axis, cell);
            for step in 0..3 {
                l.store(l.float(terms[step]), &mut self.terms[step].0[start..]);
            }
            l.store(fraction, &mut self.fractions.0[start..]);
            l.store(fade::<L>(fraction), &mut self.fades.0[start..]);
            if D == 3 && axis == 2 {
                let Weights { plain, moment } = self.spans(l, start).weights(l);
                l.store(plain[0], &mut self.weights[0].0[start..]);
                l.store(moment[0], &mut self.weights[1].0[start..]);
                l.store(moment[1], &mut self.weights[2].0[start..]);
            }
        }
    }

    /// No two cells have the same term, so a cell ends where the term changes.
    #[inline(always)]
    fn find_ends<L: Lanes>(&mut self, l: L) {
        for (part, start) in (0..self.len).step_by(MAX_ROWS).enumerate() {
            let (len, mut same) = (MAX_ROWS.min(self.len - start), 0);
            for vector in 0..len.div_ceil(L::LEN) {
                let at = start + vector * L::LEN;
                let lanes =
                    l.same_lanes(self.term_vector(l, 1, at), self.term_vector(l, 1, at + 1));
                same |= lanes << (vector * L::LEN);
            }
            let last = 1 << (len - 1);
            self.ends[part] = !same & (last - 1) | last;
        }
    }

    #[inline(always)]
    pub(super) fn runs(&self) -> Runs {
        self.runs_in(0)
    }

    /// The runs in a later part of the places, counted from the start of that part.
    #[inline(always)]
    pub(super) fn runs_in(&self, part: usize) -> Runs {
        Runs { start: 0, ends: self.ends[part] }
    }

    /// The term of a place's own cell if `step` is 1, of the one before if 0, and after if 2.
    #[inline(always)]
    pub(super) fn term(&self, step: usize, place: usize) -> u32 {
        self.terms[step].0[place].to_bits()
    }

    /// The same for the vector of places from `start` on.
    #[inline(always)]
    pub(super) fn term_vector<L: Lanes>(&self, l: L, step: usize, start: usize) -> L::U {
        l.bits(l.load(&self.terms[step].0[start..]))
    }

    /// The spans of the vector of places from `start` on.
    #[inline(always)]
    pub(super) fn spans<L: Lanes>(&self, l: L, start: usize) -> Span<L> {
        Span {
            terms: [self.term_vector(l, 1, start), self.term_vector(l, 2, start)],
            fraction: l.load(&self.fractions.0[start..]),
            fade: l.load(&self.fades.0[start..]),
        }
    }

    /// The span of one place, in every lane.
    #[inline(always)]
    pub(super) fn span<L: Lanes>(&self, l: L, place: usize) -> Span<L> {
        Span {
            terms: [l.splat_u(self.term(1, place)), l.splat_u(self.term(2, place))],
            fraction: l.splat(self.fractions.0[place]),
            fade: l.splat(self.fades.0[place]),
        }
    }

    /// The weights of one layer, in every lane.
    #[inline(always)]
    pub(super) fn weights<L: Lanes>(&self, l: L, layer: usize) -> Weights<L> {
        let [plain, first, second] = &self.weights;
        Weights {
            plain: [l.splat(plain.0[layer]), l.splat(self.fades.0[layer])],
            moment: [l.splat(first.0[layer]), l.splat(second.0[layer])],
        }
    }

    /// Notes the least and the greatest fraction in each run. Places need not be in order: a period
    /// can start again within a cell.
    pub(super) fn find_extents(&mut self) {
        for run in self.runs() {
            // Fractions are not negative, so their bits are in the same order, and vectorise.
            let bits = self.fractions.0[run.clone()].iter().map(|at| at.to_bits().cast_signed());
            let ends =
                bits.fold([i32::MAX, 0], |[low, high], next| [low.min(next), high.max(next)]);
            self.extents.0[run.start] = ends.map(|bits| f32::from_bits(bits.cast_unsigned()));
        }
    }
}
