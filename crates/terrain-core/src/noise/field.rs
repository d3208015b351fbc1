//! The noise field that users hold.

use super::points::{BLOCK, Points};
use super::simd::{Scalar, VectorLevel, with_lanes};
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
        Ok(Self {
            sum: Sum::new(stream.stream("octaves"), config)?,
            warp: warp.into_iter().flat_map(displacements).collect::<Result<_, _>>()?,
            warp_strength: warp.map_or(0.0, |warp| warp.strength),
            level: VectorLevel::best(),
        })
    }

    /// The same field, with its batch calls on another instruction set.
    #[must_use]
    pub fn with_vector_level(self, level: VectorLevel) -> Self {
        Self { level, ..self }
    }

    fn batch(&self, points: Points<'_, D>, out: &mut [f32]) {
        let values = |sum: &Sum<D>, points: &[[f64; D]], out: &mut [f32]| {
            with_lanes!(self.level, l => sum.values(l, points, out));
        };
        match points {
            Points::List(points) if self.warp.is_empty() => values(&self.sum, points, out),
            _ => points.in_blocks(out, |block, out| self.evaluate::<BLOCK>(block, out, values)),
        }
    }

    /// Warps up to `N` points, then takes the sum's `values` there.
    #[inline(always)]
    fn evaluate<const N: usize>(
        &self,
        points: &mut [[f64; D]],
        out: &mut [f32],
        values: impl Fn(&Sum<D>, &[[f64; D]], &mut [f32]),
    ) {
        if !self.warp.is_empty() {
            let mut shares = [[0.0; N]; D];
            for (displacement, shares) in self.warp.iter().zip(&mut shares) {
                values(displacement, points, &mut shares[..points.len()]);
            }
            self.displace(points, shares.each_ref());
        }
        values(&self.sum, points, out);
    }

    /// Moves each point by its share of the warp's strength along each axis.
    pub(super) fn displace<const N: usize>(&self, points: &mut [[f64; D]], shares: [&[f32; N]; D]) {
        self.sum.prepare_all(points);
        for (index, point) in (0..N).zip(points) {
            for axis in 0..D {
                point[axis] += f64::from(shares[axis][index]) * self.warp_strength;
            }
        }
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
                let mut value = [0.0];
                self.evaluate::<1>(&mut [point], &mut value, |sum, points, out| {
                    sum.values(Scalar, points, out);
                });
                value[0]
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
            /// Without a warp, Perlin, value and 2D cellular noise share work between points, and are
            /// several times faster again than [`sample_points`](Self::sample_points).
            ///
            /// # Errors
            /// If `out` does not have [`Window::count`] places.
            #[inline(never)]
            pub fn fill(&self, window: &Window<$D>, out: &mut [f32]) -> Result<(), BufferError> {
                BufferError::check(out, window.count())?;
                if !(self.warp.is_empty() && grid::try_fill(self.level, &self.sum, window, out)) {
                    self.batch(Points::Grid(window), out);
                }
                Ok(())
            }
        }
    };
}

calls!(2);
calls!(3);
