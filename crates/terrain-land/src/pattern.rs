//! Noise with a wavelength, as the stages ask for it.

use terrain_core::noise::{Basis, Noise2, NoiseConfig};
use terrain_core::{Stream, Window};

/// Fractal Perlin noise. One octave has a standard deviation of about 0.35, and more have less.
#[derive(Clone, Debug)]
pub(crate) struct Pattern(Noise2);

impl Pattern {
    /// `wavelength` is in the units of the points that will be asked for.
    pub(crate) fn new(stream: Stream, wavelength: f64, octaves: u32) -> Self {
        Self::rough(stream, wavelength, octaves, 0.5)
    }

    /// The same, with each octave `persistence` times as strong as the last.
    pub(crate) fn rough(stream: Stream, wavelength: f64, octaves: u32, persistence: f64) -> Self {
        /// Not 2, so that the octaves' lattices do not line up.
        const LACUNARITY: f64 = 2.07;
        let config = NoiseConfig::new(Basis::Perlin, 1.0 / wavelength, octaves)
            .with_lacunarity(LACUNARITY)
            .with_persistence(persistence);
        Self(Noise2::new(stream, &config).expect("the wavelengths are within noise's limits"))
    }

    pub(crate) fn at(&self, point: [f64; 2]) -> f32 {
        self.0.sample(point)
    }

    pub(crate) fn over(&self, window: &Window<2>) -> Vec<f32> {
        let mut values = vec![0.0; window.count()];
        self.0.fill(window, &mut values).expect("the buffer is made to fit");
        values
    }

    pub(crate) fn at_each(&self, points: &[[f64; 2]]) -> Vec<f32> {
        let mut values = vec![0.0; points.len()];
        self.write_each(points, &mut values);
        values
    }

    /// `values` has one place for each point.
    pub(crate) fn write_each(&self, points: &[[f64; 2]], values: &mut [f32]) {
        self.0.sample_points(points, values).expect("the buffer is made to fit");
    }
}
