//! The ideas that a tactical map can be built round.

use terrain_core::{Stream, named_enum};

use crate::Biome;

named_enum! {
    /// What a tactical map is about.
    pub enum Layout as "layout" {
        /// A plain with a few low rises, and long fields of fire.
        OpenGround = "open-ground",
        /// Hill after hill, with the highest in the middle.
        RollingHills = "rolling-hills",
        /// A river with fords and rapids, between terraced slopes.
        RiverValley = "river-valley",
        /// A lake with an island, or with a hill on its shore.
        Lake = "lake",
        /// The sea on one flank, with beaches and a headland.
        Coast = "coast",
        /// A winding gorge in a plateau, with gullies that lead out.
        Canyon = "canyon",
        /// A range between the sides, and the saddle that leads over it.
        MountainPass = "mountain-pass",
        /// Flat tops with sheer sides, each with a ramp.
        Mesas = "mesas",
        /// A great crater among smaller ones.
        Craters = "craters",
        /// Fields, hedges and orchards round a farm.
        Farmland = "farmland",
        /// Houses along the roads that meet at a green.
        Village = "village",
        /// Streets, squares and parks, with districts of different heights.
        City = "city",
        /// A compound with towers, gates, hangars and fuel tanks.
        WalledBase = "walled-base",
    }
}

impl Layout {
    /// The layout of a map whose settings name none.
    pub(super) fn pick(biome: Biome, stream: Stream) -> Self {
        use Layout::*;
        // `ALL` may grow, which would move maps.
        #[rustfmt::skip]
        const CHOICES: [Layout; 13] = [
            OpenGround, RollingHills, RiverValley, Lake, Coast, Canyon, MountainPass, Mesas,
            Craters, Farmland, Village, City, WalledBase,
        ];
        let odds: [u8; 13] = match biome {
            Biome::Temperate => [4, 7, 7, 3, 3, 3, 2, 2, 2, 3, 2, 1, 1],
            Biome::Desert => [3, 3, 1, 1, 1, 4, 2, 5, 2, 0, 1, 1, 2],
            Biome::Arctic | Biome::Tundra => [3, 4, 3, 3, 3, 2, 4, 1, 1, 0, 1, 0, 2],
            Biome::Urban => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5, 1],
            Biome::Jungle => [1, 4, 5, 3, 3, 2, 2, 2, 1, 1, 2, 0, 2],
            Biome::Volcanic => [1, 3, 3, 3, 1, 3, 3, 2, 4, 0, 0, 0, 1],
            Biome::Lunar => [2, 2, 0, 0, 0, 2, 1, 0, 9, 0, 0, 0, 2],
            Biome::Martian => [2, 3, 0, 0, 0, 4, 2, 4, 4, 0, 0, 0, 2],
            Biome::Swamp => [5, 1, 3, 4, 3, 0, 0, 0, 0, 1, 2, 0, 1],
        };
        CHOICES[stream.rng().weighted(&odds.map(f64::from)).unwrap_or(0)]
    }

    /// Whether it is the work of people.
    pub(super) fn is_built(self) -> bool {
        matches!(self, Self::Farmland | Self::Village | Self::City | Self::WalledBase)
    }
}
