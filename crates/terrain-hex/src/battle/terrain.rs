//! What a hex of a battle map holds.

use terrain_core::named_enum;

named_enum! {
    /// A type of ground. `terrain as u8` is its place in [`Terrain::ALL`] and its code in arrays.
    #[derive(Default)]
    pub enum Terrain as "terrain" {
        /// Open ground.
        #[default]
        Clear = "clear",
        /// Scattered trees.
        LightWoods = "light_woods",
        /// Dense trees.
        HeavyWoods = "heavy_woods",
        /// Water, as deep as its feature's level.
        Water = "water",
        /// Broken, rocky ground.
        Rough = "rough",
        /// Soft, wet earth.
        Mud = "mud",
        /// Loose sand.
        Sand = "sand",
        /// Snow.
        Snow = "snow",
        /// Ice.
        Ice = "ice",
        /// A paved surface.
        Pavement = "pavement",
        /// A building.
        Building = "building",
        /// The remains of a building.
        Rubble = "rubble",
        /// Waterlogged ground.
        Swamp = "swamp",
    }
}

/// One thing in a hex, with a level whose meaning depends on the thing: for water, its depth.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Feature {
    #[cfg_attr(feature = "serde", serde(rename = "type"))]
    terrain: Terrain,
    level: i32,
}

impl Feature {
    /// `terrain` at `level`.
    pub fn new(terrain: Terrain, level: i32) -> Self {
        Self { terrain, level }
    }

    /// The feature's type, as files spell it.
    pub fn name(&self) -> &str {
        self.terrain.name()
    }

    /// The type of ground, if the feature is one.
    pub fn terrain(&self) -> Option<Terrain> {
        Some(self.terrain)
    }

    /// The depth of water; 0 where the type has no grades.
    pub fn level(&self) -> i32 {
        self.level
    }
}

impl From<Terrain> for Feature {
    /// The terrain in its plainest form: water one level deep, and all else at level 0.
    fn from(terrain: Terrain) -> Self {
        Self::new(terrain, i32::from(terrain == Terrain::Water))
    }
}
