//! Independent sources of randomness, derived from a seed by name and by place.

use crate::rng::{GOLDEN_GAMMA, mix, unit_interval};
use crate::{Rng, Seed};

/// A 64-bit key for one stage's randomness.
///
/// Streams are derived, never handed out in sequence, so adding a stage or visiting places in
/// another order changes nothing else.
///
/// ```
/// use terrain_core::Seed;
///
/// let trees = Seed::from(7).stream("trees");
/// let has_tree = |x, y| trees.unit([x, y]) < 0.1;
/// assert_eq!(has_tree(-5, 1_000_000), has_tree(-5, 1_000_000));
///
/// // A whole sequence of draws for one chunk.
/// let mut chunk = trees.at([3, -2]).rng();
/// assert!(chunk.range(0..16) < 16);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stream(u64);

impl Stream {
    /// The stream for the part called `name`.
    #[must_use]
    pub fn stream(self, name: &str) -> Self {
        Self(twox_hash::XxHash3_64::oneshot_with_seed(self.0, name.as_bytes()))
    }

    /// The stream for one place, or with a single coordinate for one item of a list.
    #[inline]
    #[must_use]
    pub fn at<const D: usize>(self, place: [i64; D]) -> Self {
        Self(self.hash(place))
    }

    /// 64 random bits that depend on the stream and `place` alone.
    #[inline]
    pub fn hash<const D: usize>(self, place: [i64; D]) -> u64 {
        place.into_iter().fold(mix(self.0.wrapping_add(GOLDEN_GAMMA)), |hash, coordinate| {
            mix(hash.wrapping_add((coordinate as u64).wrapping_add(1).wrapping_mul(GOLDEN_GAMMA)))
        })
    }

    /// A number in `[0, 1)` that depends on the stream and `place` alone.
    #[inline]
    pub fn unit<const D: usize>(self, place: [i64; D]) -> f64 {
        unit_interval(self.hash(place))
    }

    /// A generator at the start of this stream's sequence.
    pub fn rng(self) -> Rng {
        Rng::new(self.0)
    }

    /// The key itself. `Stream::from(key)` gives the stream back.
    pub fn key(self) -> u64 {
        self.0
    }
}

impl From<u64> for Stream {
    fn from(key: u64) -> Self {
        Self(key)
    }
}

impl From<&Seed> for Stream {
    fn from(seed: &Seed) -> Self {
        Self(seed.value())
    }
}
