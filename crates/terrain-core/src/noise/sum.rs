//! A fractal sum of octaves.

use super::kernel::{Cellular, Differentiable, Kernel, Magnitude, Octave, Perlin, Simplex, Value};
use super::simd::{Lanes, Scalar};
use super::{Basis, Fractal, NoiseConfig};
use crate::{SettingError, Stream};

/// The weights add up to this and not to 1, so that rounding cannot carry a value out of range.
const TOTAL_WEIGHT: f64 = 1.0 - 1.0 / 65536.0;
/// A lighter octave could not change an `f32` of ordinary size, and would make slow subnormals.
const MIN_WEIGHT: f64 = 1e-12;
/// Keeps the wrapping of cells within 32 bits.
const MAX_PERIOD_CELLS: f64 = (1 << 27) as f64;

/// Adding a number to this zero, unlike the other, never changes its bits.
pub(super) const EMPTY_SUM: f32 = -0.0;

#[derive(Clone, Debug)]
pub(super) struct Sum<const D: usize> {
    pub(super) basis: Basis,
    pub(super) fractal: Fractal,
    pub(super) octaves: Vec<Octave<D>>,
}

impl<const D: usize> Sum<D> {
    /// The octaves that `config` describes. Its warp is left to the caller.
    pub(super) fn new(stream: Stream, config: &NoiseConfig) -> Result<Self, SettingError> {
        let powers = |first: f64, ratio: f64| {
            std::iter::successors(Some(first), move |last| Some(last * ratio))
                .take(config.octaves as usize)
        };
        let total: f64 = powers(1.0, config.persistence).sum();
        let octaves = powers(TOTAL_WEIGHT / total, config.persistence)
            .zip(powers(config.frequency, config.lacunarity))
            .zip(0..)
            .filter(|&((weight, _), _)| weight >= MIN_WEIGHT)
            .map(|((weight, frequency), number)| {
                let (frequency, period) = fit_lattice(config, frequency)?;
                // A ridge is squared after its gain is applied.
                let gain = if config.fractal == Fractal::Ridged { weight.sqrt() } else { weight };
                Ok(Octave::new(stream.at([number]), config.basis, frequency, period, gain))
            })
            .collect::<Result<Vec<_>, SettingError>>()?;
        Ok(Self { basis: config.basis, fractal: config.fractal, octaves })
    }

    /// Whether it has a period on any axis.
    pub(super) fn repeats(&self) -> bool {
        self.octaves[0].repeats()
    }

    /// The value at one prepared point.
    #[inline(never)]
    pub(super) fn value(&self, point: [f64; D], magnitude: Magnitude) -> f32 {
        match self.basis {
            Basis::Perlin => self.value_on::<_, Perlin>(Scalar, point, magnitude),
            Basis::Simplex => self.value_on::<_, Simplex>(Scalar, point, magnitude),
            Basis::Value => self.value_on::<_, Value>(Scalar, point, magnitude),
            Basis::Cellular => self.value_on::<_, Cellular>(Scalar, point, magnitude),
        }
    }

    /// The values at a vector of prepared points.
    #[inline(always)]
    pub(super) fn value_on<L: Lanes, K: Kernel>(
        &self,
        l: L,
        point: [L::Wide; D],
        magnitude: Magnitude,
    ) -> L::F {
        let mut sum = l.splat(EMPTY_SUM);
        for octave in &self.octaves {
            sum = sum + self.fractal.shape(l, K::value(l, octave, point, magnitude), octave.gain);
        }
        self.fractal.finish::<L>(sum)
    }
}

impl Sum<2> {
    /// The value at prepared points, then its derivatives by x and by y.
    #[inline(always)]
    pub(super) fn slope<L: Lanes, K: Differentiable>(
        &self,
        l: L,
        point: [L::Wide; 2],
        magnitude: Magnitude,
    ) -> [L::F; 3] {
        let [mut sum, mut by_x, mut by_y] = [l.splat(EMPTY_SUM); 3];
        for octave in &self.octaves {
            let [value, x, y] = K::slope(l, octave, point, magnitude);
            let rate = self.fractal.rate(l, value, octave.gain);
            sum = sum + self.fractal.shape(l, value, octave.gain);
            (by_x, by_y) = (by_x + rate * x, by_y + rate * y);
        }
        [self.fractal.finish::<L>(sum), by_x, by_y]
    }
}

impl Fractal {
    /// Adds an octave's `value` to the first vector of `sums`.
    #[inline(always)]
    pub(super) fn add<L: Lanes>(self, l: L, value: L::F, gain: f32, sums: &mut [f32]) {
        l.store(l.load(sums) + self.shape(l, value, gain), sums);
    }

    /// What an octave adds to the sum.
    #[inline(always)]
    pub(super) fn shape<L: Lanes>(self, l: L, value: L::F, gain: f32) -> L::F {
        match self {
            Self::Fbm => value,
            Self::Billow => l.abs(value),
            Self::Ridged => (l.abs(value) - gain) * (l.abs(value) - gain),
        }
    }

    /// Stretches the sum to `[-1, 1]`.
    #[inline(always)]
    pub(super) fn finish<L: Lanes>(self, sum: L::F) -> L::F {
        if self == Self::Fbm { sum } else { sum * 2.0 - 1.0 }
    }

    /// The derivative of the finished sum by one octave's value.
    #[inline(always)]
    fn rate<L: Lanes>(self, l: L, value: L::F, gain: f32) -> L::F {
        match self {
            Self::Fbm => l.splat(1.0),
            Self::Billow => l.flip_sign(l.splat(2.0), l.bits(value)),
            Self::Ridged => l.flip_sign((l.abs(value) - gain) * 4.0, l.bits(value)),
        }
    }
}

/// An octave's cells per unit on each axis, and its cells per period (0 where there is none).
fn fit_lattice<const D: usize>(
    config: &NoiseConfig,
    frequency: f64,
) -> Result<([f64; D], [u32; D]), SettingError> {
    let (mut frequencies, mut periods) = ([frequency; D], [0; D]);
    if D == 2 && config.basis == Basis::Simplex {
        frequencies[1] /= Simplex::CELL_HEIGHT;
    }
    for (axis, (name, period)) in config.period.axes().into_iter().enumerate() {
        let Some(period) = period else { continue };
        if axis >= D {
            return Err(SettingError::new(name, period, "left out of 2D noise"));
        }
        let cells = (period * frequencies[axis]).round().max(1.0);
        if cells > MAX_PERIOD_CELLS {
            let allowed = format!("at most {MAX_PERIOD_CELLS} cells of the finest octave");
            return Err(SettingError::new(name, period, allowed));
        }
        (frequencies[axis], periods[axis]) = (cells / period, cells as u32);
    }
    Ok((frequencies, periods))
}
