//! One octave's bands across a wide tile.

use super::axis::{Axis, MAX_COLUMNS};
use crate::noise::kernel::Octave;
use crate::noise::kernel::lattice::{Band, Lattice, Line};
use crate::noise::scratch::{Aligned, Room};
use crate::noise::simd::{Lanes, VectorLevel, with_lanes};

/// Keeps the edges within the CPU's second cache. Lines past this are worked out for each layer.
const MAX_KEPT: usize = 1 << 15;

#[derive(Default)]
pub(super) struct Bands {
    /// For each vector of columns, the two lines of the current `Band`.
    current: Aligned<f32, { 4 * MAX_COLUMNS }>,
    /// For each vector of columns, that band's upper `Line`.
    uppers: Aligned<f32, { 2 * MAX_COLUMNS }>,
    /// The hash terms of those two lines.
    terms: Option<[u32; 2]>,
    /// In 3D, the edges of a layer's lines in the order they were needed. The next layer needs the
    /// same ones, unless it is in another cell.
    edges: Room,
    /// How many numbers of `edges` the layer has passed, and whether the layer before left them.
    used: usize,
    are_kept: bool,
}

impl Bands {
    /// Forgets the current bands, as other columns or another layer are next.
    pub(super) fn start(&mut self, is_in_same_cell: bool) {
        (self.terms, self.used, self.are_kept) = (None, 0, is_in_same_cell);
    }

    /// Moves to the band that a row of a layer lies in. A line that the last band shares with it is
    /// not worked out again.
    #[inline(always)]
    pub(super) fn move_to<const GRADIENTS: bool, const D: usize>(
        &mut self,
        level: VectorLevel,
        octave: &Octave<D>,
        axes: &[Axis; 3],
        [row, layer]: [usize; 2],
    ) {
        let wanted = [axes[1].term(1, row), axes[1].term(2, row)];
        let known = match self.terms.replace(wanted) {
            Some(terms) if terms == wanted => return,
            Some([_, upper]) if upper == wanted[0] => 1,
            _ => 0,
        };
        for &y in &wanted[known..] {
            self.step::<GRADIENTS, D>(level, octave, axes, y, layer);
        }
    }

    #[inline(never)]
    fn step<const GRADIENTS: bool, const D: usize>(
        &mut self,
        level: VectorLevel,
        octave: &Octave<D>,
        axes: &[Axis; 3],
        y: u32,
        layer: usize,
    ) {
        with_lanes!(level, l => self.step_on::<_, GRADIENTS, D>(l, &{ *octave }, axes, y, layer));
    }

    /// Makes the upper line the lower, and the line whose term is `y` the upper.
    #[inline(always)]
    fn step_on<L: Lanes, const GRADIENTS: bool, const D: usize>(
        &mut self,
        l: L,
        octave: &Octave<D>,
        [xs, _, zs]: &[Axis; 3],
        y: u32,
        layer: usize,
    ) {
        let (y, z, up) = (l.splat_u(y), zs.span(l, layer), zs.weights(l, layer));
        let (line, edges) = (kept_len::<L, GRADIENTS>(2), 2 * kept_len::<L, GRADIENTS>(D));
        let room = if D == 3 { self.edges.take(MAX_KEPT) } else { &mut [] };
        let mut slots = room.get_mut(self.used..).unwrap_or_default().chunks_exact_mut(edges);
        let are_kept = self.are_kept;
        self.used += edges * xs.len.div_ceil(L::LEN);
        for column in xs.starts::<L>() {
            let upper = if const { D == 2 } {
                Lattice::<GRADIENTS>::line(l, octave, xs.spans(l, column), y, z)
            } else {
                let [below, above] = match slots.next() {
                    Some(slot) if are_kept => [
                        load::<L, GRADIENTS, D>(l, slot),
                        load::<L, GRADIENTS, D>(l, &slot[edges / 2..]),
                    ],
                    slot => {
                        let [below, above] =
                            Lattice::<GRADIENTS>::edges(l, octave, xs.spans(l, column), y, z);
                        if let Some(slot) = slot {
                            store::<L, GRADIENTS, D>(l, below, slot);
                            store::<L, GRADIENTS, D>(l, above, &mut slot[edges / 2..]);
                        }
                        [below, above]
                    }
                };
                Lattice::<GRADIENTS>::line_between([below, above], up)
            };
            let start = column / L::LEN * line;
            let [height, rise] = load::<L, GRADIENTS, 2>(l, &self.uppers.0[start..]);
            let Band { lower, change } = Lattice::<GRADIENTS>::band(Line { height, rise }, upper);
            store::<L, GRADIENTS, 2>(l, [upper.height, upper.rise], &mut self.uppers.0[start..]);
            store::<L, GRADIENTS, 2>(
                l,
                [lower.height, lower.rise],
                &mut self.current.0[2 * start..],
            );
            store::<L, GRADIENTS, 2>(
                l,
                [change.height, change.rise],
                &mut self.current.0[2 * start + line..],
            );
        }
    }

    /// The current bands of `N` vectors of columns, from `column` on.
    #[inline(always)]
    pub(super) fn of_columns<L: Lanes, const GRADIENTS: bool, const N: usize>(
        &self,
        column: usize,
    ) -> &[f32] {
        let band = 2 * kept_len::<L, GRADIENTS>(2);
        &self.current.0[column / L::LEN * band..][..N * band]
    }
}

/// One of the bands that [`Bands::of_columns`] gives.
#[inline(always)]
pub(super) fn band<L: Lanes, const GRADIENTS: bool>(l: L, bands: &[f32], vector: usize) -> Band<L> {
    let line = kept_len::<L, GRADIENTS>(2);
    let [height, rise] = load::<L, GRADIENTS, 2>(l, &bands[2 * vector * line..]);
    let lower = Line { height, rise };
    let [height, rise] = load::<L, GRADIENTS, 2>(l, &bands[(2 * vector + 1) * line..]);
    Band { lower, change: Line { height, rise } }
}

/// The numbers that are kept of a vector of lines, or of edges. Value noise has only their heights.
const fn kept_len<L: Lanes, const GRADIENTS: bool>(parts: usize) -> usize {
    L::LEN * if GRADIENTS { parts } else { 1 }
}

/// Reads a height and its rises.
#[inline(always)]
fn load<L: Lanes, const GRADIENTS: bool, const N: usize>(l: L, from: &[f32]) -> [L::F; N] {
    let mut parts = [l.load(from); N];
    for part in 1..if GRADIENTS { N } else { 1 } {
        parts[part] = l.load(&from[part * L::LEN..]);
    }
    parts
}

/// Writes a height and its rises.
#[inline(always)]
fn store<L: Lanes, const GRADIENTS: bool, const N: usize>(l: L, parts: [L::F; N], to: &mut [f32]) {
    for part in 0..if GRADIENTS { N } else { 1 } {
        l.store(parts[part], &mut to[part * L::LEN..]);
    }
}
