//! The game on a battle map: where the sides start, and how their units move.

mod movement;
mod profile;
mod scenario;
mod search;
mod sight;
#[cfg(feature = "serde")]
mod stored;
mod symmetry;

pub(crate) use movement::{Deck, Footing};
pub use movement::{Movement, Stand};
pub(crate) use profile::Going;
pub use profile::MovementProfile;
pub(crate) use scenario::Edge;
pub use scenario::{Deployment, Scenario};
pub use symmetry::Symmetry;
