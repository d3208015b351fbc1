//! Seeds that the user did not spell out: a range of them, or a random one.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::str::FromStr;

use terrain_kit::Seed;

/// At least one seed.
#[derive(Clone)]
pub(crate) struct SeedRange(pub(crate) Range<u64>);

impl FromStr for SeedRange {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse::<u64>().ok();
        let usage = "it must be two whole numbers, such as 0..100 or 1..=5";
        let (start, end) = text.split_once("..").ok_or(usage)?;
        let (end, is_included) = end.strip_prefix('=').map_or((end, false), |end| (end, true));
        let (start, end) = number(start).zip(number(end)).ok_or(usage)?;
        let end = end.checked_add(is_included.into()).ok_or("the end is too large for a batch")?;
        match (start < end, is_included) {
            (true, _) => Ok(Self(start..end)),
            (false, true) => Err("the end must not be below the start"),
            (false, false) => Err("the end is left out, so it must be above the start"),
        }
    }
}

/// A seed below 2^31, which every generator takes and a person can type.
pub(crate) fn random() -> Seed {
    // The standard library keys each `RandomState` from the system's randomness.
    (RandomState::new().hash_one(()) >> 33).into()
}
