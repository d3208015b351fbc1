//! A fractal sum of octaves, and its value at a list of points.

use super::kernel::{Cellular, Differentiable, Kernel, Magnitude, Octave, Perlin, Simplex, Value};
use super::points::BLOCK;
use super::simd::{Lanes, MAX_LANES, Twice};
use super::{Basis, Fractal, NoiseConfig};
use crate::{SettingError, Stream};

/// Coordinates are clamped to this. It is well past the limit, so windows there are not smeared.
const COORDINATE_LIMIT: f64 = 1e15;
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
    period: [Option<f64>; D],
    /// The largest coordinate that is near for every octave.
    near: f64,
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
        Ok(Self {
            basis: config.basis,
            fractal: config.fractal,
            period: std::array::from_fn(|axis| config.period.axes()[axis].1),
            near: octaves.iter().map(Octave::near).fold(COORDINATE_LIMIT, f64::min),
            octaves,
        })
    }

    /// Makes coordinates fit for the kernels: finite, and inside the period.
    #[inline(always)]
    pub(super) fn prepare(&self, axis: usize, coordinates: &mut [f64]) -> Magnitude {
        let mut near = true;
        for coordinate in &*coordinates {
            near &= coordinate.abs() <= self.near;
        }
        if !near {
            for x in &mut *coordinates {
                *x = if x.is_nan() { 0.0 } else { x.clamp(-COORDINATE_LIMIT, COORDINATE_LIMIT) };
            }
        }
        if let Some(period) = self.period[axis] {
            for x in coordinates {
                *x = (*x - (*x / period).floor() * period).clamp(0.0, period);
            }
            near = period <= self.near;
        }
        if near { Magnitude::Near } else { Magnitude::Far }
    }

    /// Does [`prepare`](Self::prepare) to each of `points`.
    pub(super) fn prepare_all(&self, points: &mut [[f64; D]]) {
        if self.period == [None; D] {
            self.prepare(0, points.as_flattened_mut());
            return;
        }
        for point in points {
            for axis in 0..D {
                self.prepare(axis, &mut point[axis..=axis]);
            }
        }
    }

    /// A prepared vector of the first `points`, of which there may be too few to fill it.
    #[inline(always)]
    fn load<L: Lanes>(&self, l: L, points: &[[f64; D]]) -> ([L::Wide; D], Magnitude) {
        let (mut vector, mut magnitude) = ([l.splat_wide(0.0); D], Magnitude::Near);
        for axis in 0..D {
            let mut coordinates = [0.0; MAX_LANES];
            if let Some(points) = points.get(..L::LEN) {
                for lane in 0..L::LEN {
                    coordinates[lane] = points[lane][axis];
                }
            } else {
                for (coordinate, point) in coordinates.iter_mut().zip(points) {
                    *coordinate = point[axis];
                }
            }
            if self.prepare(axis, &mut coordinates[..L::LEN]) == Magnitude::Far {
                magnitude = Magnitude::Far;
            }
            vector[axis] = l.load_wide(&coordinates);
        }
        (vector, magnitude)
    }

    /// The values at `points`.
    #[inline(always)]
    pub(super) fn values<L: Lanes>(&self, l: L, points: &[[f64; D]], out: &mut [f32]) {
        match self.basis {
            Basis::Perlin => self.values_of::<L, Perlin>(l, points, out),
            Basis::Simplex => self.values_of::<L, Simplex>(l, points, out),
            Basis::Value => self.values_of::<L, Value>(l, points, out),
            Basis::Cellular => self.values_of::<L, Cellular>(l, points, out),
        }
    }

    #[inline(always)]
    fn values_of<L: Lanes, K: Kernel>(&self, l: L, points: &[[f64; D]], out: &mut [f32]) {
        let is_plain_fbm = self.fractal == Fractal::Fbm && self.period == [None; D];
        let mut done = 0;
        while done < points.len() {
            if const { L::LEN > 1 } && is_plain_fbm {
                let (points, out) = (&points[done..], &mut out[done..]);
                done += if const { D <= K::SHORT_UP_TO } {
                    self.plain_fbm_values::<_, K>(Twice(Twice(l)), points, out)
                } else {
                    self.plain_fbm_values::<_, K>(Twice(l), points, out)
                };
            }
            for start in (done..points.len().min(done + BLOCK)).step_by(L::LEN) {
                let (point, magnitude) = self.load(l, &points[start..]);
                let mut sum = l.splat(EMPTY_SUM);
                for octave in &self.octaves {
                    let value = K::value(l, octave, point, magnitude);
                    sum = sum + self.fractal.shape(l, value, octave.gain);
                }
                l.store_some(self.fractal.finish::<L>(sum), &mut out[start..]);
            }
            done += BLOCK;
        }
    }

    /// Fractional Brownian motion with no period has a loop of its own, free of the other cases.
    /// It goes on while there are whole vectors of near points, and gives the number done.
    #[inline(always)]
    fn plain_fbm_values<L: Lanes, K: Kernel>(
        &self,
        l: L,
        points: &[[f64; D]],
        out: &mut [f32],
    ) -> usize {
        let (limit, mut done) = (self.near * self.near, 0);
        for (points, out) in points.chunks_exact(L::LEN).zip(out.chunks_exact_mut(L::LEN)) {
            let mut point = [l.load_axis(points, 0); D];
            let mut squared = point[0] * point[0];
            for axis in 1..D {
                point[axis] = l.load_axis(points, axis);
                squared = squared + point[axis] * point[axis];
            }
            if !l.surely_at_most(squared, limit) {
                break;
            }
            let mut sum = l.splat(EMPTY_SUM);
            for octave in &self.octaves {
                sum = sum + K::value(l, &octave.without_period(), point, Magnitude::Near);
            }
            l.store(sum, out);
            done += L::LEN;
        }
        done
    }
}

impl Sum<2> {
    /// The values at up to `N` points, then their derivatives by x and by y.
    #[inline(always)]
    pub(super) fn slopes<L: Lanes, K: Differentiable, const N: usize>(
        &self,
        l: L,
        points: &[[f64; 2]],
        out: &mut [[f32; N]; 3],
    ) {
        for start in (0..points.len()).step_by(L::LEN) {
            let (point, magnitude) = self.load(l, &points[start..]);
            let [mut sum, mut by_x, mut by_y] = [l.splat(EMPTY_SUM); 3];
            for octave in &self.octaves {
                let [value, x, y] = K::slope(l, octave, point, magnitude);
                let rate = self.fractal.rate(l, value, octave.gain);
                sum = sum + self.fractal.shape(l, value, octave.gain);
                (by_x, by_y) = (by_x + rate * x, by_y + rate * y);
            }
            l.store(self.fractal.finish::<L>(sum), &mut out[0][start..]);
            l.store(by_x, &mut out[1][start..]);
            l.store(by_y, &mut out[2][start..]);
        }
    }
}

impl Fractal {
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
