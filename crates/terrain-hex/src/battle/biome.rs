//! The mixes of terrain that a battle map is drawn from.

use std::collections::BTreeMap;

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
        /// Ash and broken rock. Tactical maps have magma for water, and geysers.
        Volcanic = "volcanic",
        /// Grey dust and boulders. Tactical maps have craters.
        Lunar = "lunar",
        /// Red rock and drifting sand.
        Martian = "martian",
        /// Pools, bog and wet woods.
        Swamp = "swamp",
        /// A cold, boggy plain with patches of snow and few trees.
        Tundra = "tundra",
    }
}

impl Biome {
    /// Those that a map's terrain alone tells apart. A mix of weights is taken for one of them.
    pub(crate) const FIRST_FIVE: [Self; 5] =
        [Self::Temperate, Self::Desert, Self::Arctic, Self::Urban, Self::Jungle];

    /// The name of the set of pictures that MegaMek should draw the biome with.
    pub(crate) const fn theme(self) -> &'static str {
        match self {
            Self::Temperate | Self::Urban => "grass",
            Self::Desert => "desert",
            Self::Arctic | Self::Tundra => "snow",
            Self::Jungle | Self::Swamp => "tropical",
            Self::Volcanic => "volcano",
            Self::Lunar => "lunar",
            Self::Martian => "mars",
        }
    }

    /// The biome whose shares overlap most with `weights`, which are in any unit. The first wins a tie.
    pub(crate) fn nearest(weights: &BTreeMap<Terrain, f64>) -> Self {
        let total: f64 = weights.values().sum();
        let share = |terrain| weights.get(terrain).map_or(0.0, |weight| weight / total);
        let overlap = |biome: Self| -> f64 {
            biome.weights().iter().map(|(terrain, own)| own.min(share(terrain))).sum()
        };
        let biomes = Self::FIRST_FIVE.into_iter().rev();
        biomes.max_by(|&a, &b| overlap(a).total_cmp(&overlap(b))).unwrap_or_default()
    }

    /// The biome's terrains and their weights, which sum to 1. The weights and their order decide
    /// released maps, so they never change.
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
            Self::Volcanic => &[(Clear, 0.7), (Rough, 0.22), (Water, 0.06), (LightWoods, 0.02)],
            Self::Lunar => &[(Clear, 0.78), (Rough, 0.22)],
            Self::Martian => &[(Clear, 0.62), (Rough, 0.2), (Sand, 0.18)],
            Self::Swamp => &[
                (Swamp, 0.28),
                (Clear, 0.24),
                (Water, 0.18),
                (LightWoods, 0.15),
                (HeavyWoods, 0.07),
                (Mud, 0.08),
            ],
            Self::Tundra => &[
                (Clear, 0.58),
                (Snow, 0.14),
                (Rough, 0.08),
                (LightWoods, 0.08),
                (Swamp, 0.06),
                (Water, 0.06),
            ],
        }
    }
}
