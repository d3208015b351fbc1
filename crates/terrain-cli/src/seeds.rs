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
        let range =
            text.split_once("..").and_then(|(start, end)| Some(number(start)?..number(end)?));
        match range {
            None => Err("it must be two whole numbers, such as 0..100"),
            Some(range) if range.is_empty() => {
                Err("the end is left out, so it must be above the start")
            }
            Some(range) => Ok(Self(range)),
        }
    }
}

/// A seed below 2^31, which every generator takes and a person can type.
pub(crate) fn random() -> Seed {
    // The standard library keys each `RandomState` from the system's randomness.
    (RandomState::new().hash_one(()) >> 33).into()
}
