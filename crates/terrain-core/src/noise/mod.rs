//! Perlin, simplex, value and cellular noise in 2D and 3D, with the same bits from every call
//! on every CPU.
//!
//! ```
//! use terrain_core::Window;
//! use terrain_core::noise::{Basis, Fractal, Noise2, NoiseConfig};
//!
//! let config = NoiseConfig::new(Basis::Perlin, 0.01, 5).with_fractal(Fractal::Ridged);
//! let mountains = Noise2::new(42, &config)?;
//!
//! let chunk = Window::new([-64.0, 128.0], [64, 64]);
//! let mut heights = vec![0.0; chunk.count()];
//! mountains.fill(&chunk, &mut heights)?;
//!
//! assert_eq!(heights[3 * 64 + 5], mountains.sample([-59.0, 131.0]));
//! assert_ne!(heights[0], heights[1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![expect(clippy::needless_range_loop, reason = "kernels index several short arrays by axis")]

mod batch;
mod block;
mod config;
mod domain;
mod field;
mod grid;
mod kernel;
mod scratch;
mod simd;
mod slope;
mod source;
mod sum;

pub use config::{Basis, Fractal, NoiseConfig, Period, Warp};
pub use field::{Noise, Noise2, Noise3};
pub use simd::VectorLevel;
pub use slope::{Slope, SlopeNoise};
#[cfg(feature = "noise")]
pub use source::FromNoiseFn;
pub use source::Source;
