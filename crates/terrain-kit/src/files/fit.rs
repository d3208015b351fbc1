//! Which formats fit which maps.

use std::fmt::Display;

use terrain_core::SettingError;

use crate::traits::Sort;
use crate::{Format, Kind, Recipe, World};

impl World {
    /// The formats that it can be written in.
    pub fn formats(&self) -> Vec<Format> {
        formats_of(self.map().inner().sort())
    }
}

impl Recipe {
    /// The formats that its map can be written in.
    pub fn formats(&self) -> Vec<Format> {
        formats_of(self.settings.plan().sort())
    }
}

impl Format {
    /// The kinds whose default map it fits.
    pub fn kinds(self) -> Vec<Kind> {
        let fits = |kind: &Kind| Recipe::new(*kind).formats().contains(&self);
        Kind::ALL.iter().copied().filter(fits).collect()
    }
}

/// Whether a map of that sort has what `format` is written from by default.
pub(super) fn fits(sort: Sort, format: Format) -> bool {
    format.spec().writers[0].needs().is_none_or(|aspect| sort.has(aspect))
}

fn formats_of(sort: Sort) -> Vec<Format> {
    Format::ALL.iter().copied().filter(|&format| fits(sort, format)).collect()
}

/// The refusal of `wanted`, with the formats that would do.
pub(super) fn misfit(sort: Sort, wanted: impl Display) -> SettingError {
    let names: Vec<&str> = formats_of(sort).iter().map(|format| format.extension()).collect();
    let allowed = format!("one that fits {}: {}", sort.name, names.join(", "));
    SettingError::new("the format", wanted, allowed)
}
