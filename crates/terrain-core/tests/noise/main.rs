//! The noise module as its users see it.

mod agreement;
mod quality;
mod settings;

use terrain_core::noise::{Basis, Fractal, Noise2, Noise3, NoiseConfig, Period, Source, Warp};
use terrain_core::{Rng, Window};

/// Builds noise in `D` dimensions, so that one test body serves both.
type Make<const D: usize> = fn(u64, &NoiseConfig) -> Box<dyn Source<D>>;

const PLANE: Make<2> = |seed, config| Box::new(Noise2::new(seed, config).expect("valid settings"));
const SPACE: Make<3> = |seed, config| Box::new(Noise3::new(seed, config).expect("valid settings"));

/// Every basis with every fractal: plain, and with a warp, a period or both.
fn configs() -> Vec<NoiseConfig> {
    let mut configs = Vec::new();
    for &basis in Basis::ALL {
        for &fractal in Fractal::ALL {
            for (warped, tiled) in [(false, false), (true, false), (false, true), (true, true)] {
                let mut config = NoiseConfig::new(basis, 0.073, 3);
                config.fractal = fractal;
                config.warp = warped.then(|| Warp::new(6.0, 0.05, 2));
                config.period = if tiled { Period::tile(48.0, 80.0) } else { Period::default() };
                configs.push(config);
            }
        }
    }
    configs
}

fn fill<const D: usize>(noise: &dyn Source<D>, window: &Window<D>) -> Vec<f32> {
    let mut values = vec![f32::NAN; window.count()];
    noise.fill(window, &mut values).expect("the buffer fits");
    values
}

fn sample_all<const D: usize>(noise: &dyn Source<D>, points: &[[f64; D]]) -> Vec<f32> {
    let mut values = vec![f32::NAN; points.len()];
    noise.sample_points(points, &mut values).expect("the buffer fits");
    values
}

fn scatter<const D: usize>(rng: &mut Rng, count: usize, reach: f64) -> Vec<[f64; D]> {
    (0..count).map(|_| std::array::from_fn(|_| rng.range(-reach..reach))).collect()
}

fn mean(values: impl ExactSizeIterator<Item = f32>) -> f64 {
    let count = values.len() as f64;
    values.map(f64::from).sum::<f64>() / count
}

fn covariance(a: &[f32], b: &[f32]) -> f64 {
    let products = a.iter().zip(b).map(|(a, b)| a * b);
    mean(products) - mean(a.iter().copied()) * mean(b.iter().copied())
}

fn deviation(values: &[f32]) -> f64 {
    covariance(values, values).sqrt()
}

fn correlation(a: &[f32], b: &[f32]) -> f64 {
    covariance(a, b) / deviation(a) / deviation(b)
}

/// The mean step from one value to the next.
fn roughness(values: &[f32]) -> f64 {
    mean(values.windows(2).map(|pair| (pair[1] - pair[0]).abs()))
}
