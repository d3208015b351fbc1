//! How much a finding matters.

use std::fmt;
use std::str::FromStr;

use terrain_core::{SettingError, names};

/// How much a [`Finding`](crate::Finding) matters. The graver compares as the greater.
///
/// ```
/// use terrain_validate::{Finding, Place, Severity};
///
/// let lopsided = Finding::new("my-rule", Place::Map, "all the cover is in the north");
/// let findings = [lopsided.with_severity(Severity::Warning)];
/// assert!(findings.iter().all(|finding| finding.severity < Severity::Error));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Severity {
    /// The map is unusual here, as its author may well intend.
    Note,
    /// The map can be played, but unfairly or poorly.
    Warning,
    /// The map cannot be loaded, or cannot be played.
    Error,
}

impl Severity {
    /// Every severity, from the mildest to the gravest.
    pub const ALL: &'static [Self] = &[Self::Note, Self::Warning, Self::Error];

    /// The name used in reports and on the command line: `note`, `warning` or `error`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Severity {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let known: Vec<_> = Self::ALL.iter().map(|severity| severity.name()).collect();
        names::position("severity", text, &known).map(|index| Self::ALL[index])
    }
}
