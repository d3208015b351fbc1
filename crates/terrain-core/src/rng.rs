//! The random number generator and its samplers.
//!
//! They are ours, not a dependency's, so that no upgrade can move a map.

use std::convert::Infallible;
use std::ops::{Range, RangeInclusive};

/// SplitMix64's increment: 2^64 over the golden ratio, made odd.
pub(crate) const GOLDEN_GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// xoshiro256++, by David Blackman and Sebastiano Vigna. Get one from [`Stream::rng`].
///
/// It implements the `rand_core` traits, but only the methods here are promised to keep their
/// results: the samplers of the `rand` crate change between its releases.
///
/// [`Stream::rng`]: crate::Stream::rng
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rng([u64; 4]);

impl Rng {
    /// Expands `key` with SplitMix64, as the generator's authors advise.
    pub(crate) fn new(key: u64) -> Self {
        Self([1, 2, 3, 4].map(|step| mix(key.wrapping_add(GOLDEN_GAMMA.wrapping_mul(step)))))
    }

    /// 64 random bits.
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        let [a, b, c, d] = self.0;
        self.0 = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    /// A number in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        unit_interval(self.next_u64())
    }

    /// True with the given probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// A uniform value in `range`. An empty range gives its start.
    #[inline]
    pub fn range<T>(&mut self, range: impl SampleRange<T>) -> T {
        range.sample(self)
    }

    /// One of `items`, or `None` if there are none.
    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.up_to(items.len().checked_sub(1)? as u64) as usize)
    }

    /// The index of one of `weights`, chosen in proportion to them.
    ///
    /// Weights that are not positive are never chosen. `None` if that leaves none, or if their
    /// sum is infinite.
    pub fn weighted(&mut self, weights: &[f64]) -> Option<usize> {
        let positive = || weights.iter().enumerate().filter(|&(_, &weight)| weight > 0.0);
        let total: f64 = positive().map(|(_, weight)| weight).sum();
        if total.is_infinite() {
            return None;
        }
        let roll = self.unit() * total;
        let mut sum = 0.0;
        for (index, weight) in positive() {
            sum += weight;
            if roll < sum {
                return Some(index);
            }
        }
        // Rounding can leave the roll at the very top.
        positive().next_back().map(|(index, _)| index)
    }

    /// Puts `items` in a uniformly random order (Fisher and Yates).
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.up_to(last as u64) as usize);
        }
    }

    /// A uniform number in `0..=last`, by Daniel Lemire's multiply and reject.
    #[inline]
    fn up_to(&mut self, last: u64) -> u64 {
        let Some(count) = last.checked_add(1) else { return self.next_u64() };
        loop {
            let product = u128::from(self.next_u64()) * u128::from(count);
            let low = product as u64;
            if low >= count || low >= count.wrapping_neg() % count {
                return (product >> 64) as u64;
            }
        }
    }
}

/// The finaliser of SplitMix64 (Steele, Lea and Flood, with David Stafford's constants).
#[inline]
pub(crate) fn mix(bits: u64) -> u64 {
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// A number in `[0, 1)` from the top 53 of `bits`, which is all that an `f64` holds.
#[inline]
pub(crate) fn unit_interval(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1u64 << 53) as f64
}

/// A range that [`Rng::range`] can draw from: `a..b` or `a..=b` of a fixed-width integer, or
/// `a..b` of `f64`.
///
/// `usize` is left out on purpose, since its width depends on the platform.
pub trait SampleRange<T>: sealed::Sample<T> {}

impl<T, R: sealed::Sample<T>> SampleRange<T> for R {}

mod sealed {
    pub trait Sample<T> {
        fn sample(self, rng: &mut super::Rng) -> T;
    }
}

macro_rules! integer_ranges {
    ($($int:ty),+) => {$(
        impl sealed::Sample<$int> for RangeInclusive<$int> {
            #[inline]
            fn sample(self, rng: &mut Rng) -> $int {
                let (first, last) = self.into_inner();
                let span = last.max(first).abs_diff(first);
                first.wrapping_add(rng.up_to(span.into()) as $int)
            }
        }

        impl sealed::Sample<$int> for Range<$int> {
            #[inline]
            fn sample(self, rng: &mut Rng) -> $int {
                rng.range(self.start..=self.end.saturating_sub(1))
            }
        }
    )+};
}

integer_ranges!(u8, u16, u32, u64, i8, i16, i32, i64);

impl sealed::Sample<f64> for Range<f64> {
    #[inline]
    fn sample(self, rng: &mut Rng) -> f64 {
        let value = self.start + (self.end - self.start) * rng.unit();
        // Rounding can land on the excluded end.
        if self.contains(&value) { value } else { self.start }
    }
}

impl rand_core::TryRng for Rng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.next_u64() >> 32) as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.next_u64())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for chunk in bytes.chunks_mut(8) {
            chunk.copy_from_slice(&self.next_u64().to_le_bytes()[..chunk.len()]);
        }
        Ok(())
    }
}

impl rand_core::SeedableRng for Rng {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        let (words, _) = seed.as_chunks::<8>();
        let state = std::array::from_fn(|i| u64::from_le_bytes(words[i]));
        // The generator never leaves the all-zero state.
        if state == [0; 4] { Self::new(0) } else { Self(state) }
    }

    fn seed_from_u64(key: u64) -> Self {
        Self::new(key)
    }
}
