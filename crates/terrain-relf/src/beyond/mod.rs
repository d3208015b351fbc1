//! The same waves off the ground: floating islands, planets, nebulae and stars.

mod globe;
mod planet;
mod sky;
mod space;
mod star_field;

pub use globe::Globe;
pub use planet::{Planet, PlanetFeature};
pub use sky::SkyIslands;
pub use space::{Space, Star};
pub use star_field::StarField;
