//! The flags that several commands share. Settings stay text: the recipe knows what they may be.

mod common;
mod files;
mod heights;

pub(crate) use self::common::{Common, Flag};
pub(crate) use self::files::FileFlags;
pub(crate) use self::heights::{HeightFlags, ScaleFlags, one_or_two};
