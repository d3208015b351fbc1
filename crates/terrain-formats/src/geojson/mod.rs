//! GeoJSON, as RFC 7946 defines it.
//!
//! A file is one `FeatureCollection`, and each feature's property `layer` is one of [`LAYERS`].
//! GeoJSON knows only longitude and latitude, so a made-up map is laid on the equator with its centre at
//! (0, 0) and its units as metres. The member `world` gives the way back: a position is
//! `world.center + degrees * world.units_per_degree`.

mod collection;
#[cfg(feature = "land")]
mod endless;
#[cfg(any(feature = "dem", feature = "land"))]
mod grid;
#[cfg(feature = "island")]
mod island;
#[cfg(feature = "dem")]
mod land;
#[cfg(feature = "relf")]
mod relf;
mod rings;

#[cfg(feature = "land")]
pub use self::endless::write_land;
#[cfg(feature = "island")]
pub use self::island::write_island;
#[cfg(feature = "dem")]
pub use self::land::Land;
#[cfg(feature = "relf")]
pub use self::relf::write_survey;

/// The kinds of feature, in the order that they are written.
pub const LAYERS: &[&str] = &["regions", "coast", "contours", "rivers", "features", "lakes"];

type Point = [f64; 2];
