//! The error for a setting that is out of range or misspelt.

use std::fmt::{Debug, Display};
use std::ops::RangeInclusive;

/// A setting has a value that is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{setting} is {value}, but must be {allowed}")]
#[non_exhaustive]
pub struct SettingError {
    /// The setting's path in its configuration, such as `warp.strength`.
    pub setting: String,
    /// The value that was given.
    pub value: String,
    /// What is allowed, worded to follow "must be".
    pub allowed: String,
}

impl SettingError {
    /// An error that reads "`setting` is `value`, but must be `allowed`".
    pub fn new(setting: impl Display, value: impl Display, allowed: impl Display) -> Self {
        Self {
            setting: setting.to_string(),
            value: value.to_string(),
            allowed: allowed.to_string(),
        }
    }

    /// Checks that `value` lies in `range`.
    ///
    /// # Errors
    /// If it lies outside, as NaN always does.
    pub fn check<T: PartialOrd + Debug>(
        setting: &str,
        value: T,
        range: RangeInclusive<T>,
    ) -> Result<(), Self> {
        if range.contains(&value) {
            return Ok(());
        }
        // Debug, because Display would write 1e300 with all its zeros.
        let allowed = format!("from {:?} to {:?}", range.start(), range.end());
        Err(Self::new(setting, format!("{value:?}"), allowed))
    }

    /// Puts `parent` in front of the setting's path, for a configuration nested in another.
    #[must_use]
    pub fn within(mut self, parent: &str) -> Self {
        self.setting = format!("{parent}.{}", self.setting);
        self
    }
}
