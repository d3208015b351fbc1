//! Sums of plane waves that all follow one profile. Everything in the crate is made of them.
//!
//! A wave's phase counts profile entries. It is kept in wrapping fixed point, as one term for each
//! axis, so it is as exact 10^12 m out as at the origin, and a grid needs one addition a sample.

mod buffer;
mod bytes;
mod float;
mod kernel;
mod phases;
mod profile;
mod strip;
mod tape;

use std::f64::consts::{PI, TAU};
use std::ops::Range;
use std::sync::Arc;

use terrain_core::{Stream, math};

pub(crate) use self::buffer::Buffer;
pub(crate) use self::profile::Profile;
pub(crate) use self::strip::{BAND_ROWS, STRIP_COLUMNS, Strip, vectorized};
pub(crate) use self::tape::{BLOCK, SMOOTH_UNIT, Tapes};

// With these limits a sum, fraction bits included, fits an `i32`.
pub(crate) const MAX_WAVES: usize = 32;
pub(crate) const MAX_VALUE: i32 = 8000;
pub(crate) const MAX_ENTRIES: usize = 1 << 16;
const FRACTION_BITS: u32 = 13;
const FRACTION: u32 = (1 << FRACTION_BITS) - 1;
const PER_UNIT: f64 = 1.0 / (1 << FRACTION_BITS) as f64;

const MAX_LANES: usize = 16;
pub(crate) const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// How a phase is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Arithmetic {
    Fixed,
    /// In `f64`, as the original does. The two agree wherever nothing is rounded.
    Float,
}

#[derive(Clone, Copy, Debug)]
struct Wave {
    /// Entries in 128 units along each axis.
    vector: [f64; 3],
    /// Entries in one unit, times 2^32.
    rate: [i64; 3],
    /// The phase at the origin.
    offset: u32,
}

impl Wave {
    fn new(vector: [f64; 3], offset: u32) -> Self {
        Self { vector, rate: vector.map(|entries| (entries * f64::from(1 << 25)) as i64), offset }
    }

    /// What a coordinate from [`fixed`] adds to the phase.
    #[inline(always)]
    fn term(&self, axis: usize, coordinate: i64) -> u32 {
        (self.rate[axis].wrapping_mul(coordinate) >> (48 - FRACTION_BITS)) as u32
    }

    /// The phase where x is 0.
    #[inline(always)]
    fn row_phase(&self, y: i64, z: i64) -> u32 {
        self.offset.wrapping_add(self.term(1, y)).wrapping_add(self.term(2, z))
    }

    /// The entry and the fraction of it, in `f64`.
    #[inline(always)]
    fn float_phase(&self, [x, y, z]: [f64; 3]) -> (u32, f64) {
        /// Adding it rounds to a whole number, which lands in the low bits. Unlike `floor` and a
        /// cast, that is cheap at every vector level.
        const ROUNDER: f64 = (3_u64 << 51) as f64;
        let [a, b, c] = self.vector;
        let phase = (a * x + b * y + c * z) * (1.0 / 128.0);
        let rounded = phase + ROUNDER;
        let floor = if rounded - ROUNDER > phase { rounded - 1.0 } else { rounded };
        (floor.to_bits() as u32, phase - (floor - ROUNDER))
    }
}

/// A coordinate times 2^16.
#[inline(always)]
fn fixed(coordinate: f64) -> i64 {
    (coordinate * 65_536.0) as i64
}

/// A sum of waves over space. On the surface, the third axis is time.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    profile: Arc<Profile>,
    waves: Vec<Wave>,
    arithmetic: Arithmetic,
}

impl Field {
    /// Waves that all start at entry 0, in the original's arithmetic.
    pub(crate) fn classic(profile: &Arc<Profile>, vectors: &[[f64; 2]]) -> Self {
        let waves = with_drift(vectors).map(|vector| Wave::new(vector, 0)).collect();
        Self { profile: profile.clone(), waves, arithmetic: Arithmetic::Float }
    }

    /// Waves over the plane that start anywhere in the profile.
    pub(crate) fn flat(profile: &Arc<Profile>, vectors: &[[f64; 2]], stream: Stream) -> Self {
        Self::scattered(profile, with_drift(vectors), stream)
    }

    /// Waves spread evenly over all directions in space, on a Fibonacci spiral.
    pub(crate) fn solid(
        profile: &Arc<Profile>,
        count: u32,
        lengths: Range<f64>,
        stream: Stream,
    ) -> Self {
        let mut rng = stream.stream("vectors").rng();
        let turn = rng.unit();
        let vectors = (0..count).map(|index| {
            let up = (f64::from(index) + rng.unit()) / f64::from(count);
            let length = rng.range(lengths.clone());
            spiral(turn, index, up).map(|component| component * length)
        });
        Self::scattered(profile, vectors, stream)
    }

    fn scattered(
        profile: &Arc<Profile>,
        vectors: impl Iterator<Item = [f64; 3]>,
        stream: Stream,
    ) -> Self {
        let mut offsets = stream.stream("offsets").rng();
        let waves = vectors.map(|vector| Wave::new(vector, offsets.next_u64() as u32)).collect();
        Self { profile: profile.clone(), waves, arithmetic: Arithmetic::Fixed }
    }

    /// The sum of the entry that each wave has reached.
    #[inline]
    pub(crate) fn stepped(&self, point: [f64; 3]) -> i32 {
        let Profile { values, mask, .. } = &*self.profile;
        let value = |entry: u32| values[(entry & mask) as usize];
        match self.arithmetic {
            Arithmetic::Fixed => {
                self.phases(point).map(|phase| value(phase >> FRACTION_BITS)).sum()
            }
            Arithmetic::Float => {
                self.waves.iter().map(|wave| value(wave.float_phase(point).0)).sum()
            }
        }
    }

    /// The sum with each wave interpolated between two entries.
    #[inline]
    pub(crate) fn smooth(&self, point: [f64; 3]) -> f64 {
        let Profile { values, rises, mask, .. } = &*self.profile;
        match self.arithmetic {
            Arithmetic::Fixed => {
                let term = |phase: u32| {
                    let entry = (phase >> FRACTION_BITS & mask) as usize;
                    (values[entry] << FRACTION_BITS) + rises[entry] * (phase & FRACTION) as i32
                };
                f64::from(self.phases(point).map(term).sum::<i32>()) * PER_UNIT
            }
            Arithmetic::Float => self.waves.iter().fold(0.0, |sum, wave| {
                let (entry, fraction) = wave.float_phase(point);
                let entry = (entry & mask) as usize;
                sum + (f64::from(values[entry]) + fraction * f64::from(rises[entry]))
            }),
        }
    }

    #[inline(always)]
    fn phases(&self, point: [f64; 3]) -> impl Iterator<Item = u32> {
        let [x, y, z] = point.map(fixed);
        self.waves.iter().map(move |wave| wave.row_phase(y, z).wrapping_add(wave.term(0, x)))
    }

    /// What takes a sum to a mean of 0 and a standard deviation of 1.
    pub(crate) fn standard(&self) -> Linear {
        let count = self.waves.len() as f64;
        let deviation = self.profile.deviation * count.sqrt();
        let scale = if deviation > 0.0 { 1.0 / deviation } else { 0.0 };
        Linear { scale, shift: -self.profile.mean * count * scale }
    }

    /// The sum that a `share` of all places lie below, from a sample of them.
    pub(crate) fn level(&self, share: f64) -> i32 {
        let mut rng = Stream::from(0).rng();
        let place = |_| [(); 3].map(|()| rng.range(-1e7..1e7));
        quantile((0..2048).map(place).map(|point| self.stepped(point)).collect(), share)
    }

    pub(crate) fn profile(&self) -> &Arc<Profile> {
        &self.profile
    }

    pub(crate) fn vectors(&self) -> Vec<[f64; 2]> {
        self.waves.iter().map(|wave| [wave.vector[0], wave.vector[1]]).collect()
    }
}

/// A change of scale and origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Linear {
    pub scale: f64,
    pub shift: f64,
}

impl Linear {
    #[inline(always)]
    pub(crate) fn of(self, value: f64) -> f64 {
        value * self.scale + self.shift
    }
}

/// The value that a `share` of `values` lie below.
pub(crate) fn quantile<T: Ord + Copy>(mut values: Vec<T>, share: f64) -> T {
    let rank = ((values.len() as f64 * share) as usize).min(values.len() - 1);
    *values.select_nth_unstable(rank).1
}

/// The unit vector with z at `up` that is `index` golden angles round from `turn`.
pub(crate) fn spiral(turn: f64, index: u32, up: f64) -> [f64; 3] {
    let (sin, cos) = math::sin_cos(TAU * (turn + f64::from(index) * GOLDEN_RATIO));
    let across = (1.0 - up * up).sqrt();
    [cos * across, sin * across, up]
}

/// Vectors that fan evenly over the plane, so that no direction stands out as a grain.
pub(crate) fn fan(count: u32, lengths: Range<f64>, stream: Stream) -> Vec<[f64; 2]> {
    let mut rng = stream.stream("vectors").rng();
    let turn = rng.unit();
    let vector = |index| {
        let angle = PI * (f64::from(index) + turn + 0.5 * rng.unit()) / f64::from(count);
        let length = rng.range(lengths.clone()) * if rng.chance(0.5) { 1.0 } else { -1.0 };
        [math::cos(angle) * length, math::sin(angle) * length]
    };
    (0..count).map(vector).collect()
}

/// Adds a rate in time. It differs from wave to wave, so hills change and do not merely slide.
fn with_drift(vectors: &[[f64; 2]]) -> impl Iterator<Item = [f64; 3]> {
    const DRIFTS: [f64; 7] = [17.0, -23.0, 7.0, 29.0, -11.0, -19.0, 13.0];
    vectors.iter().zip(DRIFTS.into_iter().cycle()).map(|(&[a, b], drift)| [a, b, drift])
}
