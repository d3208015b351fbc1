//! A tile of cellular noise.
//!
//! A column has the same sites round it all through a cell, and over a part of the cell only a few
//! of them can be the nearest. The rest are dropped once for the whole part.

use std::ops::Range;

use super::axis::Axis;
use super::strips::has_two_vectors;
use super::{Tables, Tile};
use crate::noise::kernel::{Cellular, Octave};
use crate::noise::simd::{Lanes, Twice, with_lanes};
use crate::noise::sum::EMPTY_SUM;

/// The cells round a place, in 3D.
const MAX_SITES: usize = 27;
/// With fewer rows than this in a cell, trying every site is quicker than ruling some out.
const WORTH_SIFTING: usize = 12;

/// A site as seen from a strip of columns.
#[derive(Clone, Copy)]
struct Site<L: Lanes> {
    /// The square of the distance along x.
    across: L::F,
    /// The way from the middle of its cell, along y and z.
    jitter: [L::F; 2],
    /// The square of the distance along z, from the layer in hand.
    above: L::F,
}

/// A site that may be the nearest.
#[derive(Clone, Copy, Default)]
struct Candidate {
    site: u32,
    /// The y and z of the middle of its cell, from the start of the cell in hand.
    middle: [f32; 2],
}

/// The sites round a cell. Those of one lattice row lie together, and the three rows take turns,
/// so that a step to the next cell renews only one of them.
struct Sites<L: Lanes> {
    sites: [Site<L>; MAX_SITES.next_power_of_two()],
    /// The hash terms of the rows, from the south.
    terms: Option<[u32; 3]>,
    /// Which of the three is the southern one.
    first: usize,
}

pub(super) fn fill<const D: usize>(
    tile: &Tile<'_, D>,
    tables: &mut [Tables],
    sums: &mut [f32],
    out: &mut [f32],
) {
    tables.iter_mut().flat_map(|tables| &mut tables.axes[1..D]).for_each(Axis::find_extents);
    with_lanes!(tile.level, l => tile.fill_cellular(l, tables, sums, out));
}

impl<const D: usize> Tile<'_, D> {
    #[inline(always)]
    fn fill_cellular<L: Lanes>(&self, l: L, tables: &[Tables], sums: &mut [f32], out: &mut [f32]) {
        if const { has_two_vectors::<L>() } {
            self.search_strips(Twice(l), tables, sums, out);
        } else {
            self.search_strips(l, tables, sums, out);
        }
    }

    #[inline(always)]
    fn search_strips<L: Lanes>(&self, l: L, tables: &[Tables], sums: &mut [f32], out: &mut [f32]) {
        let sums = &mut sums[..self.size[1] * self.size[2] * L::LEN];
        let zero = l.splat(0.0);
        let sites = [Site { across: zero, jitter: [zero; 2], above: zero }; _];
        let mut sites = Sites { sites, terms: None, first: 0 };
        let mut candidates = [Candidate::default(); MAX_SITES];
        for column in tables[0].axes[0].starts::<L>() {
            sums.fill(EMPTY_SUM);
            for (octave, Tables { axes: axes @ [_, ys, zs], .. }) in
                self.sum.octaves.iter().zip(tables)
            {
                for layers in Self::layer_runs(axes) {
                    sites.terms = None;
                    for rows in ys.runs() {
                        sites.move_to::<D>(l, axes, [column, rows.start, layers.start]);
                        let mut candidates = sites.list::<D>(&mut candidates);
                        if rows.len() * layers.len() >= WORTH_SIFTING {
                            let heights =
                                if D == 2 { [0.0; 2] } else { zs.extents.0[layers.start] };
                            candidates =
                                sites.sift::<D>(l, candidates, [ys.extents.0[rows.start], heights]);
                        }
                        for layer in layers.clone() {
                            if D == 3 {
                                sites.enter_layer(l, candidates, zs.fractions.0[layer]);
                            }
                            let sums = &mut sums[self.sums_of::<L>(layer, &rows)];
                            let fractions = &ys.fractions.0[rows.clone()];
                            self.add_rows(l, octave, &sites, candidates, fractions, sums);
                        }
                    }
                }
            }
            self.write_strip(l, sums, column, out);
        }
    }

    #[inline(always)]
    fn add_rows<L: Lanes>(
        &self,
        l: L,
        octave: &Octave<D>,
        sites: &Sites<L>,
        candidates: &[Candidate],
        fractions: &[f32],
        sums: &mut [f32],
    ) {
        for (sum, fraction) in sums.chunks_exact_mut(L::LEN).zip(fractions) {
            let (y, mut nearest) = (l.splat(*fraction) * Cellular::CELL, l.splat(Cellular::REACH));
            for candidate in candidates {
                let site = &sites.sites[candidate.index()];
                let along = l.splat(candidate.middle[0]) - y + site.jitter[0];
                let squared = site.across + along * along;
                nearest = l.min(nearest, if D == 2 { squared } else { squared + site.above });
            }
            self.sum.fractal.add(l, Cellular::scaled(l, octave, nearest), octave.gain, sum);
        }
    }
}

impl Candidate {
    #[inline(always)]
    fn index(&self) -> usize {
        self.site as usize % MAX_SITES.next_power_of_two()
    }

    /// The way along y (axis 0) or z (axis 1) to the site, from a `fraction` into the cell.
    #[inline(always)]
    fn along<L: Lanes>(&self, l: L, site: &Site<L>, axis: usize, fraction: f32) -> L::F {
        l.splat(self.middle[axis] - fraction * Cellular::CELL) + site.jitter[axis]
    }
}

/// The steps along z to the cells round a place. In 2D there is only its own layer.
const fn layers_round(dimensions: usize) -> Range<usize> {
    0..if dimensions == 2 { 1 } else { 3 }
}

impl<L: Lanes> Sites<L> {
    /// Makes these the sites round the strip that starts at a column, row and layer.
    #[inline(always)]
    fn move_to<const D: usize>(
        &mut self,
        l: L,
        [xs, ys, zs]: &[Axis; 3],
        [column, row, layer]: [usize; 3],
    ) {
        let wanted = [ys.term(0, row), ys.term(1, row), ys.term(2, row)];
        let stale = match self.terms.replace(wanted) {
            Some([_, middle, north]) if middle == wanted[0] && north == wanted[1] => 1,
            Some([_, _, north]) if north == wanted[0] => 2,
            _ => 3,
        };
        let x = l.load(&xs.fractions.0[column..]) * Cellular::CELL;
        for y_term in &wanted[3 - stale..] {
            for z in layers_round(D) {
                let others = l.splat_u(y_term ^ if D == 2 { 0 } else { zs.term(z, layer) });
                for step in 0..3 {
                    let jitter =
                        Cellular::jitter::<L, D>(l, xs.term_vector(l, step, column) ^ others);
                    let across = l.splat(Cellular::MIDDLES[step]) - x + jitter[0];
                    let site = &mut self.sites[self.first % 3 * 9 + z * 3 + step];
                    (site.across, site.jitter[0]) = (across * across, jitter[1]);
                    if D == 3 {
                        site.jitter[1] = jitter[D - 1];
                    }
                }
            }
            self.first = if self.first == 2 { 0 } else { self.first + 1 };
        }
    }

    /// Every site, as a candidate.
    #[inline(always)]
    fn list<'a, const D: usize>(
        &self,
        room: &'a mut [Candidate; MAX_SITES],
    ) -> &'a mut [Candidate] {
        // One list for each row that may be the southern one, made when compiling.
        let lists = const {
            let mut lists = [[Candidate { site: 0, middle: [0.0; 2] }; MAX_SITES]; 3];
            let (in_row, mut number) = (3 * layers_round(D).end, 0);
            while number < 9 * in_row {
                let (first, y, rest) =
                    (number / (3 * in_row), number / in_row % 3, number % in_row);
                let middle = [Cellular::MIDDLES[y], Cellular::MIDDLES[rest / 3]];
                lists[first][y * in_row + rest] =
                    Candidate { site: ((first + y) % 3 * 9 + rest) as u32, middle };
                number += 1;
            }
            &{ lists }
        };
        let count = 9 * layers_round(D).end;
        room[..count].copy_from_slice(&lists[self.first % 3][..count]);
        &mut room[..count]
    }

    /// Keeps the `candidates` that may be the nearest somewhere between these fractions of y and z.
    /// Rounding keeps the order of distances, so the bounds hold to the last bit.
    #[inline(always)]
    fn sift<'a, const D: usize>(
        &mut self,
        l: L,
        candidates: &'a mut [Candidate],
        extents: [[f32; 2]; 2],
    ) -> &'a mut [Candidate] {
        let mut enough = l.splat(Cellular::REACH);
        for candidate in &*candidates {
            let site = &mut self.sites[candidate.index()];
            let (mut closest, mut furthest) = (site.across, site.across);
            for axis in 0..D - 1 {
                let high = candidate.along(l, site, axis, extents[axis][0]);
                let low = candidate.along(l, site, axis, extents[axis][1]);
                let least = l.max(low, l.min(high, l.splat(0.0)));
                (closest, furthest) =
                    (closest + least * least, furthest + l.max(low * low, high * high));
            }
            // No layer is in hand yet, so its place is free.
            (site.above, enough) = (closest, l.min(enough, furthest));
        }
        let mut kept = 0;
        for number in 0..candidates.len() {
            let candidate = candidates[number];
            candidates[kept] = candidate;
            kept += usize::from(l.any(l.at_least(enough, self.sites[candidate.index()].above)));
        }
        &mut candidates[..kept]
    }

    #[inline(always)]
    fn enter_layer(&mut self, l: L, candidates: &[Candidate], fraction: f32) {
        for candidate in candidates {
            let site = &mut self.sites[candidate.index()];
            let along = candidate.along(l, site, 1, fraction);
            site.above = along * along;
        }
    }
}
