//! Noise: no two seeds give one field.

use std::ops::Range;

use crate::survey::survey;

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let (failures, _) = survey(seeds, |_| "kind = 'noise'\nsize = '16x16'".into(), |_| ());
    failures
}
