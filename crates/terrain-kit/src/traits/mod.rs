//! What a kind of map must provide. All that is not in `kinds` reaches a kind through these.
//!
//! | trait | on | in the kind's folder |
//! |---|---|---|
//! | [`Generator`] | its settings | `mod.rs` |
//! | [`Content`] | its map | `content.rs` |
//! | [`Viewer`] | its map | `view.rs` |
//! | [`Plan`] and [`Exports`] | its settings and its map | `exports.rs` |
//! | [`Edits`] | its map | `edits.rs` |
//! | `Site` | its land, if a battle map can be cut from it | `site.rs` |
//!
//! A method has a default only where most kinds have nothing to say.

mod edits;
mod map;
mod origin;
mod settings;
#[cfg(feature = "hex")]
mod site;
mod sort;

pub(crate) use self::edits::Edits;
pub(crate) use self::map::{AnyMap, Content, Exports, Target, Viewer};
pub(crate) use self::origin::Origin;
pub(crate) use self::settings::{Generator, Imported, Plan, Progress};
#[cfg(feature = "hex")]
pub(crate) use self::site::Site;
pub(crate) use self::sort::{Aspect, Sort};
