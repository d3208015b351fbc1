//! Flow routing against brute force, and erosion against its laws.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod erosion;
mod flow;
mod settings;

use terrain_core::ndarray::Array2;
use terrain_core::noise::{Basis, Noise2, NoiseConfig};
use terrain_core::{Seed, Window};

/// Hills some hundreds of metres high and 64 samples across.
fn hills(seed: u64, width: usize, height: usize) -> Array2<f32> {
    let noise = Noise2::new(&Seed::from(seed), &NoiseConfig::new(Basis::Perlin, 1.0 / 64.0, 5));
    let mut heights = vec![0.0; width * height];
    let window = Window::new([0.0; 2], [width as u32, height as u32]);
    noise.unwrap().fill(&window, &mut heights).unwrap();
    Array2::from_shape_vec((height, width), heights).unwrap() * 500.0
}

/// Small maps that are hard to route: pitted, terraced, level or full of gaps, and of any shape.
fn awkward(seed: u64) -> Array2<f32> {
    let mut rng = Seed::from(seed).stream("awkward").rng();
    let [width, height] = [(); 2].map(|()| rng.range::<u32>(1..=40) as usize);
    let mut heights = match seed % 5 {
        0 => hills(seed, width, height),
        1 => hills(seed, width, height).mapv(|height| (height / 30.0).round()),
        2 => Array2::from_shape_simple_fn((height, width), || rng.unit() as f32 - 0.5),
        3 => Array2::from_shape_simple_fn((height, width), || rng.range::<i32>(-1..3) as f32),
        _ => Array2::from_shape_simple_fn((height, width), || f32::from(rng.chance(0.97))),
    };
    if seed.is_multiple_of(3) {
        heights.mapv_inplace(|height| if rng.chance(0.02) { f32::NAN } else { height });
    }
    heights
}

/// Equal bit for bit, NaN included.
fn same(a: &Array2<f32>, b: &Array2<f32>) -> bool {
    a.mapv(|value| (value + 0.0).to_bits()) == b.mapv(|value| (value + 0.0).to_bits())
}
