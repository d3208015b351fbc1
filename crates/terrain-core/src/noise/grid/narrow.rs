//! A narrow tile of Perlin or value noise, such as a game's chunk.
//!
//! It is filled a strip of columns at a time, and each octave goes down the strip with its `Band` in
//! registers. That wastes the least on a small tile, but writes that hop down a wide one are slow.

use std::ops::Range;

use super::axis::Axis;
use super::strips::{MAX_LAYERS, has_two_vectors};
use super::{Tables, Tile};
use crate::noise::Fractal;
use crate::noise::kernel::Octave;
use crate::noise::kernel::lattice::{Lattice, Line};
use crate::noise::simd::{Lanes, Twice, with_lanes};
use crate::noise::sum::EMPTY_SUM;

/// What an octave does with its values. Each has a loop of its own, with nothing to spare in it.
#[derive(Clone, Copy)]
enum Pass {
    /// Starts the sums.
    First,
    Add,
    /// Adds them to the sums, and writes the result out.
    Last,
    /// Adds them as a ridge or a billow.
    Shape,
}

/// One octave's way down one strip.
struct Sweep<'a, const D: usize> {
    tile: &'a Tile<'a, D>,
    octave: &'a Octave<D>,
    axes: &'a [Axis; 3],
    column: usize,
    pass: Pass,
}

pub(super) fn fill<const GRADIENTS: bool, const D: usize>(
    tile: &Tile<'_, D>,
    tables: &mut [Tables],
    sums: &mut [f32],
    out: &mut [f32],
) {
    with_lanes!(tile.level, l => tile.fill_narrow::<_, GRADIENTS>(l, tables, sums, out));
}

impl<const D: usize> Tile<'_, D> {
    #[inline(always)]
    fn fill_narrow<L: Lanes, const GRADIENTS: bool>(
        &self,
        l: L,
        tables: &[Tables],
        sums: &mut [f32],
        out: &mut [f32],
    ) {
        // Wider strips spend less on their loops. 3D Perlin noise loses as much for want of registers.
        if const { has_two_vectors::<L>() && !(GRADIENTS && D == 3) }
            && self.size[0].is_multiple_of(4 * L::LEN)
        {
            self.sweep_strips::<_, GRADIENTS>(Twice(Twice(l)), tables, sums, out);
        } else if const { has_two_vectors::<L>() } {
            self.sweep_strips::<_, GRADIENTS>(Twice(l), tables, sums, out);
        } else {
            self.sweep_strips::<_, GRADIENTS>(l, tables, sums, out);
        }
    }

    #[inline(always)]
    fn sweep_strips<L: Lanes, const GRADIENTS: bool>(
        &self,
        l: L,
        tables: &[Tables],
        sums: &mut [f32],
        out: &mut [f32],
    ) {
        let (octaves, fractal) = (&self.sum.octaves, self.sum.fractal);
        let ([_, rows, layers], is_plain) = (self.size, fractal == Fractal::Fbm);
        // If a single strip is all of the output, that has the layout of the sums and serves for them.
        let is_in_place = is_plain
            && self.strides[0] == L::LEN
            && (layers == 1 || self.strides[1] == rows * L::LEN);
        let (sums, out) = if is_in_place { (out, &mut [][..]) } else { (sums, out) };
        let sums = &mut sums[..rows * layers * L::LEN];
        let mut lines = [[Line { height: l.splat(0.0), rise: l.splat(0.0) }; MAX_LAYERS]; 2];
        for column in tables[0].axes[0].starts::<L>() {
            let writes_itself =
                is_plain && !is_in_place && octaves.len() > 1 && column + L::LEN <= self.size[0];
            if !is_plain {
                sums.fill(EMPTY_SUM);
            }
            for (number, (octave, Tables { axes, .. })) in octaves.iter().zip(tables).enumerate() {
                let pass = match number {
                    _ if !is_plain => Pass::Shape,
                    0 => Pass::First,
                    _ if writes_itself && number + 1 == octaves.len() => Pass::Last,
                    _ => Pass::Add,
                };
                let sweep = Sweep { tile: self, octave, axes, column, pass };
                sweep.run::<L, GRADIENTS>(l, &mut lines, sums, out);
            }
            if !writes_itself && !is_in_place {
                self.write_strip(l, sums, column, out);
            }
        }
    }
}

impl<const D: usize> Sweep<'_, D> {
    /// `lines` is room for the two lattice lines of each layer, which take turns to be the upper.
    #[inline(always)]
    fn run<L: Lanes, const GRADIENTS: bool>(
        &self,
        l: L,
        lines: &mut [[Line<L>; MAX_LAYERS]; 2],
        sums: &mut [f32],
        out: &mut [f32],
    ) {
        let (octave, [xs, ys, zs], [lower, upper]) = (self.octave, self.axes, lines);
        let (x, mut lower, mut upper) = (xs.spans(l, self.column), lower, upper);
        for layers in Tile::<D>::layer_runs(self.axes) {
            let layers = if D == 2 { 0..1 } else { layers.start..layers.end.min(MAX_LAYERS) };
            let (z, mut known) = (zs.span(l, layers.start), None);
            for rows in ys.runs() {
                let terms = [ys.term(1, rows.start), ys.term(2, rows.start)];
                // The band's lower line is skipped if it was the upper line of the last.
                for side in usize::from(known.replace(terms[1]) == Some(terms[0]))..2 {
                    let y = l.splat_u(ys.term(1 + side, rows.start));
                    if const { D == 2 } {
                        (lower[0], upper[0]) =
                            (upper[0], Lattice::<GRADIENTS>::line(l, octave, x, y, z));
                    } else {
                        std::mem::swap(&mut lower, &mut upper);
                        let edges = Lattice::<GRADIENTS>::edges(l, octave, x, y, z);
                        for layer in layers.clone() {
                            let line =
                                Lattice::<GRADIENTS>::line_between(edges, zs.weights(l, layer));
                            upper[layer].height = line.height;
                            if GRADIENTS {
                                upper[layer].rise = line.rise;
                            }
                        }
                    }
                }
                self.add::<L, GRADIENTS>(l, [lower, upper], layers.clone(), rows, sums, out);
            }
        }
    }

    /// Adds the `rows` of some `layers`, which lie in one cell.
    #[inline(always)]
    fn add<L: Lanes, const GRADIENTS: bool>(
        &self,
        l: L,
        [lower, upper]: [&[Line<L>; MAX_LAYERS]; 2],
        layers: Range<usize>,
        rows: Range<usize>,
        sums: &mut [f32],
        out: &mut [f32],
    ) {
        let Self { tile, axes: [_, ys, _], .. } = *self;
        let (fractions, fades) = (&ys.fractions.0[rows.clone()], &ys.fades.0[rows.clone()]);
        let ([stride, layer_stride], fractal, gain) =
            (tile.strides, tile.sum.fractal, self.octave.gain);
        macro_rules! for_each_row {
            (|$value:ident, $sum:ident, $start:ident| $work:expr) => {
                for layer in layers {
                    let band = Lattice::<GRADIENTS>::band(lower[layer], upper[layer]);
                    let sums = sums[tile.sums_of::<L>(layer, &rows)].chunks_exact_mut(L::LEN);
                    let mut $start = layer * layer_stride + rows.start * stride + self.column;
                    for ($sum, (&fraction, &fade)) in sums.zip(fractions.iter().zip(fades)) {
                        let $value = Lattice::<GRADIENTS>::inside::<L>(
                            band,
                            l.splat(fraction),
                            l.splat(fade),
                        );
                        $work;
                        $start += stride;
                    }
                }
            };
        }
        match self.pass {
            Pass::First => for_each_row!(|value, sum, _start| l.store(value, sum)),
            Pass::Add => for_each_row!(|value, sum, _start| l.store(l.load(sum) + value, sum)),
            Pass::Shape => for_each_row!(|value, sum, _start| fractal.add(l, value, gain, sum)),
            Pass::Last => for_each_row!(|value, sum, start| {
                // This changes no index, but one that cannot overflow needs only one bounds check.
                let start = start & (usize::MAX >> 1);
                l.store(l.load(sum) + value, &mut out[start..start + L::LEN]);
            }),
        }
    }
}
