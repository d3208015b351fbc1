//! A sum's values at many points.
//!
//! Each loop is a function of its own for each kernel, since the compiler's time grows faster than
//! a function does.

use super::block::Block;
use super::kernel::{Cellular, Kernel, Magnitude, Perlin, Simplex, Value};
use super::simd::{LINE, Lanes, Level, Twice, with_vectors};
use super::sum::{EMPTY_SUM, Sum};
use super::{Basis, Fractal};

/// How many points ahead a list is asked for from memory.
const POINTS_AHEAD: usize = 128;

/// Where the kernels read their points.
#[derive(Clone, Copy)]
pub(super) enum Source<'a, const D: usize> {
    /// The caller's own, for a sum with no period. They need no preparing for as long as they fill
    /// whole vectors and have no coordinate beyond the number.
    List(&'a [[f64; D]], f64),
    /// Prepared.
    Block(&'a Block),
}

impl<const D: usize> Source<'_, D> {
    fn magnitude(self) -> Magnitude {
        match self {
            Self::List(..) => Magnitude::Near,
            Self::Block(block) => block.magnitude,
        }
    }

    /// The vector of points from `start` on, unless they need preparing.
    #[inline(always)]
    fn points<L: Lanes>(self, l: L, start: usize) -> Option<[L::Wide; D]> {
        let (points, near) = match self {
            Self::List(points, near) => (points.get(start..start + L::LEN)?, near),
            Self::Block(block) => return Some(block.points(l, start)),
        };
        let ahead = points.as_ptr().wrapping_add(POINTS_AHEAD).cast::<f32>();
        for line in 0..size_of_val(points) / size_of::<[f32; LINE]>() {
            l.prefetch(ahead.wrapping_add(line * LINE));
        }
        let mut point = [l.load_axis(points, 0); D];
        let mut squared = point[0] * point[0];
        for axis in 1..D {
            point[axis] = l.load_axis(points, axis);
            squared = squared + point[axis] * point[axis];
        }
        if l.surely_at_most(squared, near * near) { Some(point) } else { None }
    }
}

impl<const D: usize> Sum<D> {
    /// Fills `out` as far as the `source` goes, and says how far that is.
    pub(super) fn values(&self, level: Level, source: Source<'_, D>, out: &mut [f32]) -> usize {
        match self.basis {
            Basis::Perlin => self.values_of::<Perlin>(level, source, out),
            Basis::Simplex => self.values_of::<Simplex>(level, source, out),
            Basis::Value => self.values_of::<Value>(level, source, out),
            // Its kernel is so long that it would gain nothing from a second loop.
            Basis::Cellular => self.any_values::<Cellular>(level, source, 0, out),
        }
    }

    /// Fractional Brownian motion near the origin, with no period, has a loop of its own that is
    /// free of the other cases.
    fn values_of<K: Kernel>(&self, level: Level, source: Source<'_, D>, out: &mut [f32]) -> usize {
        let is_plain = self.fractal == Fractal::Fbm
            && !self.repeats()
            && source.magnitude() == Magnitude::Near;
        let done = if is_plain { self.plain_values::<K>(level, source, out) } else { 0 };
        self.any_values::<K>(level, source, done, out)
    }

    #[inline(never)]
    fn plain_values<K: Kernel>(
        &self,
        level: Level,
        source: Source<'_, D>,
        out: &mut [f32],
    ) -> usize {
        with_vectors!(level, l => if const { D <= K::SHORT_UP_TO } {
            self.plain_loop::<_, K>(Twice(Twice(l)), source, out)
        } else {
            self.plain_loop::<_, K>(Twice(l), source, out)
        })
    }

    #[inline(always)]
    fn plain_loop<L: Lanes, K: Kernel>(
        &self,
        l: L,
        source: Source<'_, D>,
        out: &mut [f32],
    ) -> usize {
        let mut done = 0;
        for out in out.chunks_exact_mut(L::LEN) {
            let Some(point) = source.points(l, done) else { break };
            let mut sum = l.splat(EMPTY_SUM);
            for octave in &self.octaves {
                sum = sum + K::value(l, &octave.without_period(), point, Magnitude::Near);
            }
            l.store(sum, out);
            done += L::LEN;
        }
        done
    }

    #[inline(never)]
    fn any_values<K: Kernel>(
        &self,
        level: Level,
        source: Source<'_, D>,
        done: usize,
        out: &mut [f32],
    ) -> usize {
        with_vectors!(level, l => self.any_loop::<_, K>(l, source, done, out))
    }

    #[inline(always)]
    fn any_loop<L: Lanes, K: Kernel>(
        &self,
        l: L,
        source: Source<'_, D>,
        mut done: usize,
        out: &mut [f32],
    ) -> usize {
        while done < out.len() {
            let Some(point) = source.points(l, done) else { return done };
            l.store_some(self.value_on::<L, K>(l, point, source.magnitude()), &mut out[done..]);
            done += L::LEN;
        }
        out.len()
    }
}
