//! The game on a battle map: where the sides start, and how their units move and see.

mod cliffs;
mod movement;
mod profile;
mod rules;
mod scenario;
mod search;
mod sight;
mod sight_line;
#[cfg(feature = "serde")]
mod stored;
mod supplied;
mod surfaces;
mod symmetry;

pub(crate) use cliffs::CLIFF_HEIGHTS;
pub use movement::{Movement, Stand};
pub(crate) use profile::GroundCost;
pub use profile::MovementProfile;
pub(crate) use rules::{BridgeRule, ZoneRules};
pub(crate) use scenario::Edge;
pub use scenario::{Deployment, Scenario};
pub(crate) use surfaces::{Deck, Surfaces};
pub use symmetry::Symmetry;
