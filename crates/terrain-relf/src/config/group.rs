//! A table of settings, with each one's default and range stated once.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use terrain_core::SettingError;

/// Defines a struct of settings with `Default`, `validate`, serde and a schema that has the ranges.
macro_rules! group {
    (
        $(#[$meta:meta])*
        pub struct $type:ident as $path:literal {$(
            $(#[doc = $doc:literal])+
            $field:ident: $kind:ty = $default:expr $(, from $min:literal to $max:literal)?;
        )+}
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct $type {$(
            $(#[doc = $doc])+
            $(#[cfg_attr(feature = "schema", schemars(range(min = $min, max = $max)))])?
            #[cfg_attr(
                feature = "serde",
                serde(skip_serializing_if = "crate::config::group::Setting::is_left_out")
            )]
            pub $field: $kind,
        )+}

        impl Default for $type {
            fn default() -> Self {
                Self { $($field: $default,)+ }
            }
        }

        impl $type {
            pub(crate) fn validate(&self) -> Result<(), terrain_core::SettingError> {
                $($($crate::config::group::check(
                    concat!($path, ".", stringify!($field)),
                    &self.$field,
                    $min..=$max,
                )?;)?)+
                Ok(())
            }
        }
    };
}

pub(super) use group;

/// A value that may have been left out.
pub(super) trait Setting {
    type Value;

    fn given(&self) -> Option<Self::Value>;

    #[cfg(feature = "serde")]
    fn is_left_out(&self) -> bool {
        self.given().is_none()
    }
}

impl<T: Copy> Setting for Option<T> {
    type Value = T;

    fn given(&self) -> Self {
        *self
    }
}

macro_rules! always_given {
    ($($type:ty),+) => {$(
        impl Setting for $type {
            type Value = Self;

            fn given(&self) -> Option<Self> {
                Some(*self)
            }
        }
    )+};
}

always_given!(f64, u32);

pub(super) fn check<T: PartialOrd + Debug>(
    path: &str,
    setting: &impl Setting<Value = T>,
    range: RangeInclusive<T>,
) -> Result<(), SettingError> {
    setting.given().map_or(Ok(()), |value| SettingError::check(path, value, range))
}
