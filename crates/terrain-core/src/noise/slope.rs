//! 2D noise with its analytic gradient.

use super::block::{BLOCK, Block, Points};
use super::kernel::{Differentiable, Magnitude, Perlin, Simplex};
use super::simd::{Lanes, Level, Scalar, VectorLevel, with_vectors};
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
type Slopes = [[f32; BLOCK]; 3];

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
    pub fn sample(&self, mut point: [f64; 2]) -> Slope {
        let magnitude = self.0.prepare(&mut point);
        let [east, north] = &self.0.warp[..] else { return slope(&self.0.sum, point, magnitude) };
        let [east, north] = [east, north].map(|sum| slope(sum, point, magnitude));
        let magnitude = self.0.displace(&mut point, [east.value, north.value]);
        self.through_warp(slope(&self.0.sum, point, magnitude), east, north)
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
        let Self(noise) = self;
        let [mut east, mut north, mut here] = [[[0.0; BLOCK]; 3]; 3];
        let at = |[values, xs, ys]: &Slopes, index: usize| Slope {
            value: values[index],
            gradient: [xs[index], ys[index]],
        };
        Block::lend(|block| {
            for (start, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
                block.read(noise.level, points, start, out.len());
                let Some(level) = noise.level.0 else {
                    block.one_by_one(out, |point| self.sample(point));
                    continue;
                };
                block.prepare(noise.level, &noise.domains);
                if let [eastward, northward] = &noise.warp[..] {
                    slopes(level, eastward, block, &mut east);
                    slopes(level, northward, block, &mut north);
                    block.displace(0, &east[0], noise.warp_strength);
                    block.displace(1, &north[0], noise.warp_strength);
                    block.prepare(noise.level, &noise.domains);
                }
                slopes(level, &noise.sum, block, &mut here);
                for (index, slope) in (0..BLOCK).zip(out) {
                    *slope = at(&here, index);
                    if !noise.warp.is_empty() {
                        *slope = self.through_warp(*slope, at(&east, index), at(&north, index));
                    }
                }
            }
        });
        Ok(())
    }

    /// The chain rule, since the displacement to the `east` and to the `north` varies too.
    fn through_warp(
        &self,
        Slope { value, gradient: [x, y] }: Slope,
        east: Slope,
        north: Slope,
    ) -> Slope {
        let strength = self.0.warp_strength as f32;
        let through = |by: usize| (x * east.gradient[by] + y * north.gradient[by]) * strength;
        Slope { value, gradient: [x + through(0), y + through(1)] }
    }
}

#[inline(never)]
fn slope(sum: &Sum<2>, point: [f64; 2], magnitude: Magnitude) -> Slope {
    let [value, x, y] = if sum.basis == Basis::Simplex {
        sum.slope::<_, Simplex>(Scalar, point, magnitude)
    } else {
        sum.slope::<_, Perlin>(Scalar, point, magnitude)
    };
    Slope { value, gradient: [x, y] }
}

#[inline(never)]
fn slopes(level: Level, sum: &Sum<2>, block: &Block, out: &mut Slopes) {
    if sum.basis == Basis::Simplex {
        with_vectors!(level, l => slopes_of::<_, Simplex>(l, sum, block, out));
    } else {
        with_vectors!(level, l => slopes_of::<_, Perlin>(l, sum, block, out));
    }
}

#[inline(always)]
fn slopes_of<L: Lanes, K: Differentiable>(l: L, sum: &Sum<2>, block: &Block, out: &mut Slopes) {
    for start in (0..block.len).step_by(L::LEN) {
        let slope = sum.slope::<L, K>(l, block.points(l, start), block.magnitude);
        for part in 0..3 {
            l.store(slope[part], &mut out[part][start..]);
        }
    }
}
