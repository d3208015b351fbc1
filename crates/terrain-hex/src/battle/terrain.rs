//! The types of ground on a battle map.

use terrain_core::named_enum;

named_enum! {
    /// A type of ground. `terrain as u8` is its place in [`Terrain::ALL`] and its code in arrays.
    /// Stored arrays hold those codes, so a new type goes at the end.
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
