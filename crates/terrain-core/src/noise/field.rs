//! The noise field that users hold.

use super::batch::Source;
use super::block::{BLOCK, Block, Points};
use super::domain::Domain;
use super::kernel::{Magnitude, Octave};
use super::simd::VectorLevel;
use super::sum::Sum;
use super::{Basis, NoiseConfig, Warp, grid};
use crate::{BufferError, SettingError, Stream, Window};

/// Noise over the plane.
pub type Noise2 = Noise<2>;
/// Noise over space.
pub type Noise3 = Noise<3>;

/// A seeded noise field in `D` dimensions, 2 or 3, with values in `[-1, 1]`.
///
/// [`sample`](Self::sample), [`sample_points`](Self::sample_points) and [`fill`](Self::fill) give
/// the same bits for the same point. Any coordinate is allowed: one beyond 10^15 counts as that,
/// and NaN as 0.
#[derive(Clone, Debug)]
pub struct Noise<const D: usize> {
    pub(super) sum: Sum<D>,
    /// The displacement along each axis, or nothing if there is no warp.
    pub(super) warp: Vec<Sum<D>>,
    pub(super) warp_strength: f64,
    pub(super) domains: [Domain; D],
    pub(super) level: VectorLevel,
}

impl<const D: usize> Noise<D> {
    /// Makes the field for a seed: a number, a `&Seed` or a [`Stream`].
    ///
    /// # Errors
    /// If a setting is out of range.
    pub fn new(seed: impl Into<Stream>, config: &NoiseConfig) -> Result<Self, SettingError> {
        const { assert!(D == 2 || D == 3, "noise has 2 or 3 dimensions") };
        config.validate()?;
        let stream = seed.into();
        let displacements = |Warp { frequency, octaves, .. }| {
            let mut displacement = NoiseConfig::new(Basis::Perlin, frequency, octaves);
            displacement.period = config.period;
            (0..D as i64).map(move |axis| Sum::new(stream.stream("warp").at([axis]), &displacement))
        };
        let warp = config.warp.filter(|warp| warp.strength > 0.0);
        let warp_strength = warp.map_or(0.0, |warp| warp.strength);
        let sum = Sum::new(stream.stream("octaves"), config)?;
        let warp: Vec<_> = warp.into_iter().flat_map(displacements).collect::<Result<_, _>>()?;
        let octaves = warp.iter().chain([&sum]).flat_map(|sum| &sum.octaves);
        let near = octaves.map(Octave::near).fold(f64::INFINITY, f64::min);
        let domains = std::array::from_fn(|axis| Domain::new(config.period.axes()[axis].1, near));
        Ok(Self { sum, warp, warp_strength, domains, level: VectorLevel::best() })
    }

    /// The same field, with its batch calls on another instruction set.
    #[must_use]
    pub fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { level, ..self }
    }

    /// Makes a point fit for the kernels.
    #[inline(always)]
    pub(super) fn prepare(&self, point: &mut [f64; D]) -> Magnitude {
        let mut magnitude = Magnitude::Near;
        for axis in 0..D {
            magnitude = magnitude.max(self.domains[axis].prepare(&mut point[axis..=axis]));
        }
        magnitude
    }

    /// Moves a point by its `shares` of the warp's strength, and prepares it again.
    #[inline(always)]
    pub(super) fn displace(&self, point: &mut [f64; D], shares: [f32; D]) -> Magnitude {
        for axis in 0..D {
            point[axis] += f64::from(shares[axis]) * self.warp_strength;
        }
        self.prepare(point)
    }

    #[inline(never)]
    fn value(&self, mut point: [f64; D]) -> f32 {
        let mut magnitude = self.prepare(&mut point);
        if !self.warp.is_empty() {
            let shares = std::array::from_fn(|axis| self.warp[axis].value(point, magnitude));
            magnitude = self.displace(&mut point, shares);
        }
        self.sum.value(point, magnitude)
    }

    fn batch(&self, points: Points<'_, D>, out: &mut [f32]) {
        let is_ready = matches!(points, Points::Grid(window) if self.needs_no_preparing(window));
        Block::lend(|block| {
            let mut done = 0;
            while done < out.len() {
                done += self.values_in_place(points, done, out);
                let len = BLOCK.min(out.len() - done);
                if len > 0 {
                    block.read(self.level, points, done, len);
                    self.block_values(block, is_ready, &mut out[done..][..len]);
                }
                done += len;
            }
        });
    }

    /// Takes a list's values from number `first` on, for as long as its points need no copy to be
    /// prepared or warped in. Gives how many that is.
    fn values_in_place(&self, points: Points<'_, D>, first: usize, out: &mut [f32]) -> usize {
        match (points, self.level.0) {
            (Points::List(list), Some(level)) if self.warp.is_empty() && !self.sum.repeats() => {
                let source = Source::List(&list[first..], self.domains[0].near);
                self.sum.values(level, source, &mut out[first..])
            }
            _ => 0,
        }
    }

    /// Whether all of a window is near, with no period to wrap it into. Its corners decide that.
    fn needs_no_preparing(&self, window: &Window<D>) -> bool {
        let mut corners =
            [[0; D], window.size().map(|side| side.saturating_sub(1))].map(|at| window.point(at));
        !self.sum.repeats()
            && corners.iter_mut().all(|corner| self.prepare(corner) == Magnitude::Near)
    }

    fn block_values(&self, block: &mut Block, is_ready: bool, out: &mut [f32]) {
        let Some(level) = self.level.0 else {
            return block.one_by_one(out, |point| self.value(point));
        };
        block.prepare(self.level, if is_ready { &[] } else { &self.domains });
        if !self.warp.is_empty() {
            let mut shares = [[0.0; BLOCK]; D];
            for (displacement, shares) in self.warp.iter().zip(&mut shares) {
                displacement.values(level, Source::Block(block), &mut shares[..out.len()]);
            }
            for axis in 0..D {
                block.displace(axis, &shares[axis], self.warp_strength);
            }
            block.prepare(self.level, &self.domains);
        }
        self.sum.values(level, Source::Block(block), out);
    }
}

/// The calls are not generic, so that the kernels are compiled once, here, with this crate's
/// optimisation level, and not again in every crate that uses them.
macro_rules! calls {
    ($D:literal) => {
        impl Noise<$D> {
            /// The value at one point.
            #[inline(never)]
            pub fn sample(&self, point: [f64; $D]) -> f32 {
                self.value(point)
            }

            /// The values at scattered points, many times faster than one by one.
            ///
            /// # Errors
            /// If `out` is not as long as `points`.
            #[inline(never)]
            pub fn sample_points(
                &self,
                points: &[[f64; $D]],
                out: &mut [f32],
            ) -> Result<(), BufferError> {
                BufferError::check(out, points.len())?;
                self.batch(Points::List(points), out);
                Ok(())
            }

            /// The values at a window's points: x fastest, then y, then z.
            ///
            /// Without a warp, Perlin, value and cellular noise share work between points, and are
            /// several times faster again than [`sample_points`](Self::sample_points).
            ///
            /// # Errors
            /// If `out` does not have [`Window::count`] places.
            #[inline(never)]
            pub fn fill(&self, window: &Window<$D>, out: &mut [f32]) -> Result<(), BufferError> {
                BufferError::check(out, window.count())?;
                if !(self.warp.is_empty() && grid::try_fill(self, window, out)) {
                    self.batch(Points::Grid(window), out);
                }
                Ok(())
            }
        }
    };
}

calls!(2);
calls!(3);
