//! The profile: one period of the curve that every wave follows.

use std::f64::consts::TAU;
use std::fmt;

use terrain_core::{Stream, math};

use super::{MAX_ENTRIES, MAX_LANES, MAX_VALUE};

/// A vector can be loaded from any `u16` of this with no test of bounds. A short profile never
/// touches the rest.
pub(super) type Words = [i32; MAX_ENTRIES + MAX_LANES];

/// A table of whole numbers whose length is a power of two.
pub(crate) struct Profile {
    /// One period and then its start again, so that a vector can be loaded from any entry.
    pub(super) values: Vec<i32>,
    /// The change from each value to the next.
    pub(super) rises: Vec<i32>,
    /// Each value in the high half of a word, and its rise in the low half.
    pub(super) words: Box<Words>,
    /// What each value is above the `least`: the low bytes, and the high ones if there are any.
    pub(super) bytes: Vec<Vec<u8>>,
    pub(super) least: i32,
    pub(super) mask: u32,
    pub(super) mean: f64,
    pub(super) deviation: f64,
}

impl fmt::Debug for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Profile").field(&&self.values[..=self.mask as usize]).finish()
    }
}

impl Profile {
    pub(crate) fn new(period: &[i32]) -> Self {
        let repeated = || period.iter().cycle().copied();
        let values: Vec<i32> = repeated().take(period.len() + MAX_LANES).collect();
        let rises: Vec<i32> =
            values.iter().zip(repeated().skip(1)).map(|(from, to)| to - from).collect();
        let mut words = vec![0; MAX_ENTRIES + MAX_LANES];
        for (word, (value, rise)) in words.iter_mut().zip(values.iter().zip(&rises)) {
            *word = value << 16 | rise & 0xffff;
        }
        let words = words.try_into().expect("it was made at this length");
        let least = period.iter().copied().min().unwrap_or(0);
        let plane =
            |byte: u32| values.iter().map(|value| ((value - least) >> (8 * byte)) as u8).collect();
        let bytes =
            (0..=u32::from(period.iter().any(|value| value - least > 255))).map(plane).collect();
        let entries: Vec<f64> = period.iter().copied().map(f64::from).collect();
        let (mean, deviation) = spread(&entries);
        Self { values, rises, words, bytes, least, mask: period.len() as u32 - 1, mean, deviation }
    }

    /// A sum of sines with random phases, whose wavelengths are spread evenly in their logarithm.
    pub(crate) fn seeded(stream: Stream) -> Self {
        const ENTRIES: usize = 4096;
        const SINES: u32 = 96;
        const CYCLES: [f64; 2] = [11.0, 480.0];
        /// Sines with more cycles than this fade fast, which sets the size of a hill.
        const HILL_CYCLES: f64 = 30.0;
        /// How fast they fade. More makes the hills smoother.
        const FADE: f64 = 2.6;
        /// Large enough that rounding to whole numbers leaves slopes smooth.
        const DEVIATION: f64 = 1500.0;

        let quarter: Vec<f64> =
            (0..=ENTRIES / 4).map(|step| math::sin(TAU * step as f64 / ENTRIES as f64)).collect();
        let hump = || quarter.iter().chain(quarter[1..ENTRIES / 4].iter().rev());
        let sine: Vec<f64> = hump().copied().chain(hump().map(|value| -value)).collect();

        let mut rng = stream.rng();
        let mut sums = vec![0.0; ENTRIES];
        let mut cycles = 0;
        for index in 0..SINES {
            let share = (f64::from(index) + rng.unit()) / f64::from(SINES);
            let wanted = CYCLES[0] * math::pow(CYCLES[1] / CYCLES[0], share);
            // Two sines of one wavelength could cancel, so long ones are merged into one.
            if wanted as usize == cycles {
                continue;
            }
            cycles = wanted as usize;
            let merged = (f64::from(SINES) / math::ln(CYCLES[1] / CYCLES[0]) / wanted).max(1.0);
            let amplitude = (merged / (1.0 + math::pow(wanted / HILL_CYCLES, FADE))).sqrt();
            let phase = rng.range(0..ENTRIES as u32) as usize;
            for (entry, sum) in sums.iter_mut().enumerate() {
                *sum += amplitude * sine[(phase + entry * cycles) % ENTRIES];
            }
        }
        let scale = DEVIATION / spread(&sums).1;
        let entry = |sum: &f64| ((sum * scale).round() as i32).clamp(-MAX_VALUE, MAX_VALUE);
        Self::new(&sums.iter().map(entry).collect::<Vec<_>>())
    }

    pub(crate) fn period(&self) -> &[i32] {
        &self.values[..=self.mask as usize]
    }
}

/// The mean and the standard deviation.
fn spread(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
    (mean, (squares / count).sqrt())
}
