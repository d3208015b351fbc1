//! Simplex noise (Ken Perlin, 2001).
//!
//! The lattice is turned to line up with the axes, so that it can tile, as in Stefan Gustavson
//! and Ian McEwan's "Tiling simplex noise and flow noise in two and three dimensions" (2022).
//! A cell is then a box with a vertex at each corner and one in the middle: 1 by the root of 3
//! in 2D, a unit cube in 3D.

use super::octave::wrap;
use super::{AxisPosition, Differentiable, Kernel, Magnitude, Octave};
use crate::noise::simd::Lanes;

pub(in crate::noise) struct Simplex;

impl Simplex {
    /// The height of a 2D cell.
    pub(in crate::noise) const CELL_HEIGHT: f64 = 1.732_050_807_568_877_2;
}

/// The distance between rows of vertices in 2D.
const ROW: f32 = (Simplex::CELL_HEIGHT / 2.0) as f32;

/// A corner of the simplex that holds the point.
#[derive(Clone, Copy)]
struct Vertex<L: Lanes, const D: usize> {
    /// From the vertex to the point.
    offset: [L::F; D],
    gradient: [L::F; D],
}

impl<L: Lanes, const D: usize> Vertex<L, D> {
    /// Falls to zero at the far side of the simplex, so vertices not summed give nothing.
    #[inline(always)]
    fn falloff(self, l: L) -> L::F {
        let mut falloff = l.splat(if D == 2 { 0.75 } else { 0.5 });
        for axis in 0..D {
            falloff = falloff - self.offset[axis] * self.offset[axis];
        }
        l.max(falloff, l.splat(0.0))
    }

    #[inline(always)]
    fn ramp(self) -> L::F {
        let mut ramp = self.offset[0] * self.gradient[0];
        for axis in 1..D {
            ramp = ramp + self.offset[axis] * self.gradient[axis];
        }
        ramp
    }

    #[inline(always)]
    fn value(self, l: L) -> L::F {
        let falloff = self.falloff(l);
        let squared = falloff * falloff;
        squared * squared * self.ramp()
    }
}

/// The point's place on each skewed axis, along which a simplex's vertices are whole steps apart.
#[inline(always)]
fn skew<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    point: [L::Wide; D],
    magnitude: Magnitude,
) -> [AxisPosition<L>; D] {
    let (x, y) = (point[0] * octave.frequency[0], point[1] * octave.frequency[1]);
    let z = point[D - 1] * octave.frequency[D - 1];
    let mut places = [octave.split(l, 0, if D == 2 { x + y } else { y + z }, magnitude); D];
    places[1] = octave.split(l, 1, if D == 2 { y + y } else { x + z }, magnitude);
    if D == 3 {
        places[D - 1] = octave.split(l, D - 1, x + y, magnitude);
    }
    places
}

/// The joined hash terms of each vertex, given which skewed axes it is a step along from the first.
#[inline(always)]
fn vertex_terms<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    places: [AxisPosition<L>; D],
    steps: &[[L::Mask; 3]; 4],
) -> [L::U; 4] {
    let mut terms = [l.splat_u(0); 4];
    if octave.repeats() {
        for vertex in 0..std::hint::black_box(D + 1).min(4) {
            terms[vertex] = repeating_terms(l, octave, places, steps[vertex]);
        }
        return terms;
    }
    for axis in 0..D {
        let [here, next] = octave.plain_terms::<L>(axis, places[axis].cell);
        (terms[0], terms[D]) = (terms[0] ^ here, terms[D] ^ next);
        for vertex in 1..D {
            terms[vertex] = terms[vertex] ^ l.select_u(steps[vertex][axis], next, here);
        }
    }
    terms
}

/// Periods lie along the real axes, so this goes back to those, counting in half cells.
#[inline(always)]
fn repeating_terms<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    places: [AxisPosition<L>; D],
    steps: [L::Mask; 3],
) -> L::U {
    let (mut terms, mut skewed) = (l.splat_u(0), [l.splat_u(0); D]);
    for axis in 0..D {
        skewed[axis] = l.select_u(steps[axis], places[axis].cell + 1, places[axis].cell);
    }
    let (u, v, w) = (skewed[0], skewed[1], skewed[D - 1]);
    let halves = if D == 2 { [u + u - v, v, v] } else { [v + w - u, u + w - v, u + v - w] };
    for axis in 0..D {
        let half = match octave.period[axis] {
            0 => halves[axis],
            period => wrap(l, halves[axis], 2 * period),
        };
        terms = terms ^ octave.plain_term::<L>(axis, half);
    }
    terms
}

/// The simplex round the point. In 2D the last vertex is not used.
#[inline(always)]
fn vertices<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    point: [L::Wide; D],
    magnitude: Magnitude,
) -> [Vertex<L, D>; 4] {
    let places = skew(l, octave, point, magnitude);
    let (u, v, w) = (places[0].fraction, places[1].fraction, places[D - 1].fraction);
    let all = l.at_least(l.splat(1.0), l.splat(0.0));
    // The path from the first vertex to the last steps along the largest fraction first.
    let (offsets, steps) = if const { D == 2 } {
        let (x, y, u_first) = (u - v * 0.5, v * ROW, l.at_least(u, v));
        let middle_x = x - l.select(u_first, l.splat(1.0), l.splat(-0.5));
        let (middle_y, last_y) = (l.select(u_first, y, y - ROW), y - ROW);
        let last = [x - 0.5, last_y, y];
        let steps = [[!all; 3], [u_first, !u_first, all], [all; 3], [all; 3]];
        ([[x, y, y], [middle_x, middle_y, y], last, last], steps)
    } else {
        let (uv, vw, uw) = (l.at_least(u, v), l.at_least(v, w), l.at_least(u, w));
        let (second, third) = ([uv & uw, !uv & vw, !vw & !uw], [uv | uw, !uv | vw, !vw | !uw]);
        let (mean, fractions) = ((u + v + w) * 0.5, [u, v, w]);
        let mut offsets = [[u; 3]; 4];
        for axis in 0..3 {
            let first = mean - fractions[axis];
            offsets[0][axis] = first;
            offsets[1][axis] = l.select(second[axis], first + 0.5, first - 0.5);
            offsets[2][axis] = l.select(third[axis], first, first - 1.0);
            offsets[3][axis] = first - 0.5;
        }
        (offsets, [[!all; 3], second, third, [all; 3]])
    };
    let terms = vertex_terms(l, octave, places, &steps);
    let last = vertex(l, octave, offsets[D], terms[D]);
    [
        vertex(l, octave, offsets[0], terms[0]),
        vertex(l, octave, offsets[1], terms[1]),
        if const { D == 2 } { last } else { vertex(l, octave, offsets[2], terms[2]) },
        last,
    ]
}

#[inline(always)]
fn vertex<L: Lanes, const D: usize>(
    l: L,
    octave: &Octave<D>,
    offset: [L::F; 3],
    terms: L::U,
) -> Vertex<L, D> {
    Vertex { offset: leading(offset), gradient: octave.gradient(l, terms) }
}

#[inline(always)]
fn leading<T: Copy, const D: usize>(three: [T; 3]) -> [T; D] {
    let mut leading = [three[0]; D];
    leading[1] = three[1];
    leading[D - 1] = three[D - 1];
    leading
}

#[inline(always)]
fn total<L: Lanes, const D: usize>(l: L, [a, b, c, d]: [Vertex<L, D>; 4]) -> L::F {
    let three = a.value(l) + b.value(l) + c.value(l);
    if const { D == 2 } { three } else { three + d.value(l) }
}

impl Kernel for Simplex {
    #[inline(always)]
    fn value<L: Lanes, const D: usize>(
        l: L,
        octave: &Octave<D>,
        point: [L::Wide; D],
        magnitude: Magnitude,
    ) -> L::F {
        total(l, vertices(l, octave, point, magnitude))
    }
}

impl Differentiable for Simplex {
    #[inline(always)]
    fn slope<L: Lanes>(
        l: L,
        octave: &Octave<2>,
        point: [L::Wide; 2],
        magnitude: Magnitude,
    ) -> [L::F; 3] {
        let vertices = vertices(l, octave, point, magnitude);
        let mut slope = [l.splat(0.0); 2];
        for vertex in &vertices[..3] {
            let falloff = vertex.falloff(l);
            let (cubed, pull) = (falloff * falloff * falloff, vertex.ramp() * 8.0);
            for axis in 0..2 {
                let along = falloff * vertex.gradient[axis] - pull * vertex.offset[axis];
                slope[axis] = slope[axis] + cubed * along;
            }
        }
        [
            total(l, vertices),
            slope[0] * octave.frequency[0] as f32,
            slope[1] * (octave.frequency[1] * Self::CELL_HEIGHT) as f32,
        ]
    }
}
