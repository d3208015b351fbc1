//! What the game sets to steer the tiles.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;
use terrain_hex::{HexConfig, Spread, Style};

/// Insert it to have the tiles painted. It is removed when that has been tried.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct GenerateMap;

/// The noise behind the tiles. It gives the map of `terrain hex --style heightmap`.
#[derive(Resource, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MapGenParams {
    /// The number that the noise grows from, 42 by default.
    pub seed: u32,
    /// Layers of ever finer detail, from 1 to 32 and by default 6.
    pub octaves: u32,
    /// Noise cells per hex side, 0.03 by default. Less makes larger hills.
    pub frequency: f64,
    /// Stretches elevations away from 0.5, 1 by default.
    pub amplitude: f64,
    /// Each octave's frequency as a multiple of the one before, 2 by default.
    pub lacunarity: f64,
    /// Each octave's weight as a multiple of the one before, 0.5 by default.
    pub persistence: f64,
    /// How common each elevation is.
    pub spread: Spread,
}

impl Default for MapGenParams {
    fn default() -> Self {
        Self {
            seed: 42,
            octaves: 6,
            frequency: 0.03,
            amplitude: 1.0,
            lacunarity: 2.0,
            persistence: 0.5,
            spread: Spread::default(),
        }
    }
}

impl MapGenParams {
    pub(super) fn config(&self, table: &BiomeTable) -> HexConfig {
        let mut config = HexConfig::new(Style::Heightmap);
        config.octaves = Some(self.octaves);
        config.frequency = Some(self.frequency);
        config.amplitude = Some(self.amplitude);
        config.lacunarity = Some(self.lacunarity);
        config.persistence = Some(self.persistence);
        config.spread = Some(self.spread);
        config.biome_table = Some(table.0.clone());
        config
    }
}

/// The name of the terrain at each elevation. By default it is Water, Plains, Forest, Hills and
/// Mountains, in equal bands.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub struct BiomeTable(pub terrain_hex::BiomeTable);

impl BiomeTable {
    /// A table of `bands`, in any order.
    ///
    /// # Errors
    /// If they overlap, or leave a gap between 0 and 1.
    pub fn new(
        bands: impl IntoIterator<Item = terrain_hex::Band>,
    ) -> Result<Self, terrain_hex::BiomeTableError> {
        terrain_hex::BiomeTable::new(bands).map(Self)
    }
}

/// The game's component for each name in the [`BiomeTable`].
#[derive(Resource, Clone, Debug)]
pub struct TerrainTypes<T: Component>(BTreeMap<String, T>);

impl<T: Component> TerrainTypes<T> {
    /// Sets the component for `name`, and returns the one it had.
    pub fn insert(&mut self, name: impl Into<String>, component: T) -> Option<T> {
        self.0.insert(name.into(), component)
    }

    /// The component for `name`.
    pub fn get(&self, name: &str) -> Option<&T> {
        self.0.get(name)
    }
}

impl<T: Component> Default for TerrainTypes<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Component, Name: Into<String>> FromIterator<(Name, T)> for TerrainTypes<T> {
    fn from_iter<I: IntoIterator<Item = (Name, T)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, component)| (name.into(), component)).collect())
    }
}
