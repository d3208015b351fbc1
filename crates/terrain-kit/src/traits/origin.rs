//! A map's recipe, as the kind's own code sees it.

use std::any::Any;

use terrain_core::Seed;

/// The seed and the resolved settings that a map came from, if they are known.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a>(pub Option<(&'a Seed, &'a dyn Any)>);

impl<'a> Origin<'a> {
    /// The seed, and the settings as the kind's own type.
    pub(crate) fn get<S: Any>(self) -> Option<(&'a Seed, &'a S)> {
        let (seed, settings) = self.0?;
        Some((seed, settings.downcast_ref()?))
    }
}
