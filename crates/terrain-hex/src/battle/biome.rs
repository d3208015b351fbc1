//! The mixes of terrain that a battle map is drawn from.

use terrain_core::named_enum;

use super::Terrain;

named_enum! {
    /// A mix of terrain.
    #[derive(Default)]
    pub enum Biome as "biome" {
        /// Open ground with woods and ponds.
        #[default]
        Temperate = "temperate",
        /// Sand and rock.
        Desert = "desert",
        /// Snow and ice.
        Arctic = "arctic",
        /// Pavement, buildings and rubble.
        Urban = "urban",
        /// Dense woods and swamp.
        Jungle = "jungle",
    }
}

impl Biome {
    /// The biome's terrains and their weights, which sum to 1. The order decides classic maps.
    pub const fn weights(self) -> &'static [(Terrain, f64)] {
        use Terrain::*;
        match self {
            Self::Temperate => &[
                (Clear, 0.6),
                (LightWoods, 0.12),
                (HeavyWoods, 0.08),
                (Water, 0.1),
                (Rough, 0.05),
                (Mud, 0.05),
            ],
            Self::Desert => {
                &[(Sand, 0.5), (Rough, 0.3), (Clear, 0.1), (Mud, 0.05), (LightWoods, 0.05)]
            }
            Self::Arctic => &[(Snow, 0.4), (Ice, 0.3), (Clear, 0.2), (Rough, 0.05), (Water, 0.05)],
            Self::Urban => &[(Pavement, 0.4), (Building, 0.3), (Clear, 0.2), (Rubble, 0.1)],
            Self::Jungle => &[(HeavyWoods, 0.4), (LightWoods, 0.3), (Swamp, 0.2), (Water, 0.1)],
        }
    }
}
