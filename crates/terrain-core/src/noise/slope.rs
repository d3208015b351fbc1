//! 2D noise with its analytic gradient.

use super::kernel::{Perlin, Simplex};
use super::points::{BLOCK, Points};
use super::simd::{Lanes, Scalar, VectorLevel, with_lanes};
use super::sum::Sum;
use super::{Basis, Noise2, NoiseConfig};
use crate::{BufferError, SettingError, Stream, Window};

/// The value of a noise field at a point, and how fast it rises there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Slope {
    /// The noise at the point, with the same bits as [`Noise2`] gives.
    pub value: f32,
    /// The rise per unit along x and along y.
    pub gradient: [f32; 2],
}

/// 2D Perlin or simplex noise that also gives its exact gradient, through every octave and the
/// warp. On a crease of ridged or billow noise it gives that of one side.
///
/// ```
/// use terrain_core::noise::{NoiseConfig, SlopeNoise};
///
/// let hills = SlopeNoise::new(7, &NoiseConfig::default())?;
/// let here = hills.sample([10.0, 20.0]);
/// let east = hills.sample([10.01, 20.0]);
/// assert!((here.value + 0.01 * here.gradient[0] - east.value).abs() < 1e-5);
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SlopeNoise(Noise2);

/// Values, derivatives by x, and derivatives by y.
type Slopes<const N: usize> = [[f32; N]; 3];

impl SlopeNoise {
    /// Makes the same field as [`Noise2::new`].
    ///
    /// # Errors
    /// If a setting is out of range, or the basis is neither Perlin nor simplex.
    pub fn new(seed: impl Into<Stream>, config: &NoiseConfig) -> Result<Self, SettingError> {
        if !matches!(config.basis, Basis::Perlin | Basis::Simplex) {
            return Err(SettingError::new(
                "basis",
                config.basis,
                "perlin or simplex for gradients",
            ));
        }
        Noise2::new(seed, config).map(Self)
    }

    /// The same field, with its batch calls on another instruction set.
    #[must_use]
    pub fn with_vector_level(self, level: VectorLevel) -> Self {
        Self(self.0.with_vector_level(level))
    }

    /// The value and gradient at one point.
    pub fn sample(&self, point: [f64; 2]) -> Slope {
        let [[value], [x], [y]] =
            self.evaluate(&mut [point], |sum, points| slopes(Scalar, sum, points));
        Slope { value, gradient: [x, y] }
    }

    /// The values and gradients at scattered points.
    ///
    /// # Errors
    /// If `out` is not as long as `points`.
    pub fn sample_points(&self, points: &[[f64; 2]], out: &mut [Slope]) -> Result<(), BufferError> {
        self.batch(Points::List(points), out)
    }

    /// The values and gradients at a window's points, x fastest.
    ///
    /// # Errors
    /// If `out` does not have [`Window::count`] places.
    pub fn fill(&self, window: &Window<2>, out: &mut [Slope]) -> Result<(), BufferError> {
        self.batch(Points::Grid(window), out)
    }

    fn batch(&self, points: Points<'_, 2>, out: &mut [Slope]) -> Result<(), BufferError> {
        BufferError::check(out, points.count())?;
        points.in_blocks(out, |block, out| {
            let [values, xs, ys]: Slopes<BLOCK> = self.evaluate(
                block,
                |sum, points| with_lanes!(self.0.level, l => slopes(l, sum, points)),
            );
            for (i, slope) in out.iter_mut().enumerate() {
                *slope = Slope { value: values[i], gradient: [xs[i], ys[i]] };
            }
        });
        Ok(())
    }

    fn evaluate<const N: usize>(
        &self,
        points: &mut [[f64; 2]],
        slopes: impl Fn(&Sum<2>, &[[f64; 2]]) -> Slopes<N>,
    ) -> Slopes<N> {
        let [east, north] = &self.0.warp[..] else { return slopes(&self.0.sum, points) };
        let (east, north) = (slopes(east, points), slopes(north, points));
        self.0.displace(points, [&east[0], &north[0]]);
        let [values, mut xs, mut ys] = slopes(&self.0.sum, points);
        // The chain rule, since the displacement varies too.
        let strength = self.0.warp_strength as f32;
        for (i, (x, y)) in xs.iter_mut().zip(&mut ys).enumerate() {
            let through = |by: usize| (*x * east[by][i] + *y * north[by][i]) * strength;
            (*x, *y) = (*x + through(1), *y + through(2));
        }
        [values, xs, ys]
    }
}

#[inline(always)]
fn slopes<L: Lanes, const N: usize>(l: L, sum: &Sum<2>, points: &[[f64; 2]]) -> Slopes<N> {
    let mut out = [[0.0; N]; 3];
    if sum.basis == Basis::Simplex {
        sum.slopes::<L, Simplex, N>(l, points, &mut out);
    } else {
        sum.slopes::<L, Perlin, N>(l, points, &mut out);
    }
    out
}
