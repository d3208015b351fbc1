//! Anything that can stand in for noise, and the adapters for the `noise` crate.

use super::Noise;
use crate::{BufferError, Window};

/// A field that can be sampled as [`Noise`] is. Code that takes a `Source` accepts our noise and,
/// through `FromNoiseFn`, any of the `noise` crate's.
pub trait Source<const D: usize> {
    /// The value at one point.
    fn sample(&self, point: [f64; D]) -> f32;

    /// The values at scattered points.
    ///
    /// # Errors
    /// If `out` is not as long as `points`.
    fn sample_points(&self, points: &[[f64; D]], out: &mut [f32]) -> Result<(), BufferError> {
        BufferError::check(out, points.len())?;
        out.iter_mut().zip(points).for_each(|(value, &point)| *value = self.sample(point));
        Ok(())
    }

    /// The values at a window's points: x fastest, then y, then z.
    ///
    /// # Errors
    /// If `out` does not have [`Window::count`] places.
    fn fill(&self, window: &Window<D>, out: &mut [f32]) -> Result<(), BufferError> {
        BufferError::check(out, window.count())?;
        out.iter_mut().zip(window.points()).for_each(|(value, point)| *value = self.sample(point));
        Ok(())
    }
}

macro_rules! adapt {
    ($D:literal) => {
        impl Source<$D> for Noise<$D> {
            fn sample(&self, point: [f64; $D]) -> f32 {
                self.sample(point)
            }

            fn sample_points(&self, at: &[[f64; $D]], out: &mut [f32]) -> Result<(), BufferError> {
                self.sample_points(at, out)
            }

            fn fill(&self, window: &Window<$D>, out: &mut [f32]) -> Result<(), BufferError> {
                self.fill(window, out)
            }
        }

        #[cfg(feature = "noise")]
        impl noise::NoiseFn<f64, $D> for Noise<$D> {
            fn get(&self, point: [f64; $D]) -> f64 {
                self.sample(point).into()
            }
        }
    };
}

adapt!(2);
adapt!(3);

/// Makes a [`Source`] of a `NoiseFn`. The other way needs no wrapper: [`Noise`] is a `NoiseFn`.
///
/// Its range, and whether it is the same on every platform, are up to the function.
///
/// ```
/// use terrain_core::Window;
/// use terrain_core::noise::{FromNoiseFn, Noise2, NoiseConfig, Source};
///
/// let ours = Noise2::new(1, &NoiseConfig::default())?;
/// let folded = FromNoiseFn(noise::Abs::new(ours));
/// let mut heights = [0.0; 16];
/// folded.fill(&Window::new([0.0, 0.0], [4, 4]), &mut heights)?;
/// assert!(heights.iter().all(|&height| height >= 0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "noise")]
#[derive(Clone, Copy, Debug)]
pub struct FromNoiseFn<N>(pub N);

#[cfg(feature = "noise")]
impl<N: noise::NoiseFn<f64, D>, const D: usize> Source<D> for FromNoiseFn<N> {
    fn sample(&self, point: [f64; D]) -> f32 {
        self.0.get(point) as f32
    }
}
