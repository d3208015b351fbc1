//! The settings that shape the surface: its waves, and the levels that part one terrain from the next.

use terrain_core::SettingError;

use super::group::group;
use crate::waves::{MAX_ENTRIES, MAX_VALUE, MAX_WAVES};

const MAX_COMPONENT: f64 = 1024.0;

/// The waves of each sum, as `[a, b]`: the profile entries that pass in 128 m east and 128 m north.
/// Longer vectors make smaller, steeper shapes. A list left at `None` is the world's own.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Vectors {
    /// The 1 to 32 waves of the ground's height, as profile entries in 128 m east and north.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Vector>>"))]
    pub height: Option<Vec<[f64; 2]>>,
    /// The waves that place towns.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Vector>>"))]
    pub town: Option<Vec<[f64; 2]>>,
    /// The waves that part open land from forest.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Vector>>"))]
    pub open: Option<Vec<[f64; 2]>>,
    /// The waves that part grass from moor, and thicket from wood.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Vector>>"))]
    pub growth: Option<Vec<[f64; 2]>>,
}

/// Only for the schema, which has no other way to give a range to a list within a list.
#[cfg(feature = "schema")]
#[derive(schemars::JsonSchema)]
#[expect(dead_code, reason = "it is never made")]
struct Vector(#[schemars(inner(range(min = -MAX_COMPONENT, max = MAX_COMPONENT)))] [f64; 2]);

impl Vectors {
    pub(super) fn validate(&self) -> Result<(), SettingError> {
        let Self { height, town, open, growth } = self;
        for (name, list) in [("height", height), ("town", town), ("open", open), ("growth", growth)]
        {
            let Some(list) = list else { continue };
            let path = format!("vectors.{name}");
            SettingError::check(&format!("the length of {path}"), list.len(), 1..=MAX_WAVES)?;
            for &component in list.as_flattened() {
                SettingError::check(&path, component, -MAX_COMPONENT..=MAX_COMPONENT)?;
            }
        }
        Ok(())
    }
}

pub(super) fn check_profile(profile: &[i32]) -> Result<(), SettingError> {
    if !profile.len().is_power_of_two() || !(2..=MAX_ENTRIES).contains(&profile.len()) {
        let allowed = format!("a power of two from 2 to {MAX_ENTRIES}");
        return Err(SettingError::new("the length of profile", profile.len(), allowed));
    }
    profile
        .iter()
        .try_for_each(|&entry| SettingError::check("profile", entry, -MAX_VALUE..=MAX_VALUE))
}

group! {
    /// Where one terrain gives way to the next. A level left at `None` is the world's own, which
    /// [`Relf::levels`](crate::Relf::levels) tells.
    pub struct Levels as "levels" {
        /// The height of the lakes in dry weather: 204 if classic, about 72 if seeded.
        lake: Option<f64> = None, from -1e7 to 1e7;
        /// The height above which snow lies: none if classic, about 156 if seeded.
        snow: Option<f64> = None, from -1e7 to 1e7;
        /// The height above which hills rise to peaks; none by default.
        mountain: Option<f64> = None, from -1e7 to 1e7;
        /// The sum of the town waves below which there is a town.
        town: Option<i32> = None, from -300_000 to 300_000;
        /// The sum of the open waves below which there are no trees.
        open: Option<i32> = None, from -300_000 to 300_000;
        /// The sum of the growth waves from which open land is moor, not grass.
        moor: Option<i32> = None, from -300_000 to 300_000;
        /// The sum of the growth waves below which forest is thicket, not wood.
        thicket: Option<i32> = None, from -300_000 to 300_000;
        /// How close two heights must be to make a path; more makes paths wider.
        path: Option<f64> = None, from 0.0 to 1e3;
        /// The slope, as rise over run, from which a mine shaft is a cave mouth.
        cave: Option<f64> = None, from 0.0 to 1e3;
    }
}
