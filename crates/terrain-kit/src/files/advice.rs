//! What someone who saves a map may want to hear about the map itself.

use super::saved::Hint;
use crate::World;

/// A battle map that was cut from water, or from land too steep for a good game.
#[cfg(feature = "hex")]
pub(super) fn advice(world: &World) -> Option<Hint> {
    /// Few designed maps have more levels than the first, and most have no more than the second.
    const MOST_LEVELS: f64 = 16.0;
    const USUAL_LEVELS: f64 = 8.0;
    const LEAST_DRY_PERCENT: usize = 20;
    let (config, map) = (world.recipe()?.cut()?, world.battle_map().ok()?);
    let dry = map.tiles().filter(|tile| tile.terrain() != terrain_hex::Terrain::Water).count();
    if 100 * dry < LEAST_DRY_PERCENT * map.tiles().len() {
        return Some(Hint::new("this place is nearly all water"));
    }
    let levels = f64::from(map.tiles().map(|tile| tile.elevation).max()?);
    let gentler = config.level_height? * (levels / USUAL_LEVELS).ceil();
    (levels > MOST_LEVELS).then(|| Hint {
        text: format!("the land rises {levels} levels across this map, which makes for slow play"),
        option: Some(("level_height", format!("{}", gentler as f32))),
    })
}

#[cfg(not(feature = "hex"))]
pub(super) fn advice(_world: &World) -> Option<Hint> {
    None
}
