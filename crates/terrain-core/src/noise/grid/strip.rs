//! One octave's bands across a tile.

use super::cellular::Run;
use super::{TILE, load, store};
use crate::noise::kernel::lattice::{Band, Lattice, Line, Span};
use crate::noise::kernel::{Magnitude, Octave};
use crate::noise::simd::{Lanes, Scalar};

/// What is kept of one octave for a tile. Fixed sizes take the bounds checks out of the loops.
#[repr(C, align(64))]
pub(super) struct Strip {
    /// For each vector of columns, the four vectors of a `Span`.
    pub(super) spans: [f32; 4 * TILE],
    /// For each vector of columns, the four vectors of the current `Band`.
    pub(super) bands: [f32; 4 * TILE],
    /// For each vector of columns, the two vectors of that band's upper `Line`.
    uppers: [f32; 2 * TILE],
    /// For each row: the bits of its cell, its fraction and its fade.
    pub(super) cells: [f32; TILE],
    pub(super) fractions: [f32; TILE],
    pub(super) fades: [f32; TILE],
    pub(super) gain: f32,
    edges: EdgeCache,
    /// For cellular noise, the runs of the rows in hand.
    pub(super) runs: Vec<Run>,
}

/// In 3D, the edges of one layer's lines in the order they were needed. The next layer needs the
/// same ones, unless it is in another cell.
struct EdgeCache {
    values: Vec<f32>,
    z_cell: u32,
    /// How many of `values` the current layer has passed, and how many hold edges.
    used: usize,
    known: usize,
}

/// Keeps the cache within the CPU's second level. Lines past it are worked out for each layer.
const MAX_CACHED: usize = 1 << 15;

impl Strip {
    pub(super) const EMPTY: Self = Self {
        spans: [0.0; _],
        bands: [0.0; _],
        uppers: [0.0; _],
        cells: [0.0; _],
        fractions: [0.0; _],
        fades: [0.0; _],
        gain: 0.0,
        edges: EdgeCache { values: Vec::new(), z_cell: 0, used: 0, known: 0 },
        runs: Vec::new(),
    };

    /// Starts layer number `layer` of a 3D tile, at the height `z`.
    pub(super) fn enter_layer<const D: usize>(&mut self, octave: &Octave<D>, layer: usize, z: f64) {
        let cell = octave.locate(Scalar, D - 1, z, Magnitude::Far).cell.0;
        let cache = &mut self.edges;
        cache.known = if layer > 0 && cell == cache.z_cell { cache.used } else { 0 };
        (cache.z_cell, cache.used) = (cell, 0);
        cache.values.resize(MAX_CACHED, 0.0);
    }

    /// Moves the bands to the lattice row that `row` lies in. If that adjoins the last one, their
    /// shared line is not worked out again.
    #[inline(always)]
    pub(super) fn renew<L: Lanes, const GRADIENTS: bool, const D: usize>(
        &mut self,
        l: L,
        octave: &Octave<D>,
        vectors: usize,
        row: usize,
        z: f64,
    ) {
        let cell = self.cells[row].to_bits();
        let adjoins = row > 0 && self.cells[row - 1].to_bits() == cell.wrapping_sub(1);
        let y = octave.terms(l, 1, l.splat_u(cell));
        let z = Span::new(l, octave, D - 1, l.splat_wide(z), Magnitude::Far);
        let cache = &mut self.edges;
        let spans = self.spans.chunks_exact(4 * L::LEN).take(vectors);
        let bands = self.bands.chunks_exact_mut(4 * L::LEN);
        for ((span, band), kept) in spans.zip(bands).zip(self.uppers.chunks_exact_mut(2 * L::LEN)) {
            let [west, east, fraction, fade] = load(l, span);
            let x = Span { terms: [l.bits(west), l.bits(east)], fraction, fade };
            let lower = if adjoins {
                let [height, rise] = load(l, kept);
                Line { height, rise }
            } else {
                cache.line::<L, GRADIENTS, D>(l, octave, x, y[0], z)
            };
            let upper = cache.line::<L, GRADIENTS, D>(l, octave, x, y[1], z);
            let Band { lower, change } = Lattice::<GRADIENTS>::band(lower, upper);
            store(l, [lower.height, lower.rise, change.height, change.rise], band);
            store(l, [upper.height, upper.rise], kept);
        }
    }
}

impl EdgeCache {
    #[inline(always)]
    fn line<L: Lanes, const GRADIENTS: bool, const D: usize>(
        &mut self,
        l: L,
        octave: &Octave<D>,
        x: Span<L>,
        y: L::U,
        z: Span<L>,
    ) -> Line<L> {
        let end = self.used + 2 * D * L::LEN;
        let Some(slot) = self.values.get_mut(self.used..end).filter(|_| D == 3) else {
            return Lattice::<GRADIENTS>::line(l, octave, x, y, z);
        };
        self.used = end;
        let (below, above) = slot.split_at_mut(D * L::LEN);
        let edges = if end <= self.known {
            [load(l, below), load(l, above)]
        } else {
            let edges = Lattice::<GRADIENTS>::edges(l, octave, x, y, z);
            store(l, edges[0], below);
            store(l, edges[1], above);
            edges
        };
        Lattice::<GRADIENTS>::line_between(l, edges, z)
    }
}
