//! An endless world in Bevy, ready to look at: terrain-bevy's chunks with materials, under a sky.
//!
//! ```no_run
#![doc = include_str!("../examples/minimal.rs")]
//! ```
//!
//! All of terrain-bevy is exported here too, so a game needs only this crate.

mod daylight;
mod material;
mod walker;

use bevy::app::{PluginGroup, PluginGroupBuilder};
pub use terrain_bevy::*;

pub use self::daylight::DaylightPlugin;
pub use self::material::TerrainMaterialPlugin;
pub use self::walker::{Walker, WalkerPlugin};

/// [`StreamPlugin`], [`TerrainMaterialPlugin`], [`DaylightPlugin`] and [`WalkerPlugin`], to add after
/// Bevy's `DefaultPlugins`. A game with a sky of its own disables the third.
#[derive(Debug, Default)]
pub struct TerrainPbrPlugins;

impl PluginGroup for TerrainPbrPlugins {
    fn build(self) -> PluginGroupBuilder {
        PluginGroupBuilder::start::<Self>()
            .add(StreamPlugin)
            .add(TerrainMaterialPlugin)
            .add(DaylightPlugin)
            .add(WalkerPlugin)
    }
}
