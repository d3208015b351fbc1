//! Islands that come back from a file. Their arrays are samples, which cannot be built back in.

use terrain_island::{Island, IslandConfig};

use crate::traits::{Edits, Origin};

impl Edits for Island {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        let asked = origin.get::<IslandConfig>().map(|(_, config)| config.regions as usize);
        asked.is_some_and(|asked| asked <= self.regions().len())
    }
}
