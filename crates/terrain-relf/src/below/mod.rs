//! What lies under the surface.

mod caverns;
mod mines;

pub use caverns::{CavernPlan, Caverns, Span};
pub use mines::{Cell, Connected, MinePlan, Mines};
