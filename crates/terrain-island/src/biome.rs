//! Biomes, and the matrix that picks one by elevation and moisture.

use terrain_core::named_enum;

named_enum! {
    /// What covers a place. In arrays, its number is its position in [`ALL`](Self::ALL).
    #[derive(Default)]
    pub enum Biome as "biome" {
        /// Open sea.
        #[default]
        DeepOcean = "deep_ocean",
        /// Sea over the island's slopes.
        Ocean = "ocean",
        /// Shallow sea.
        Shallows = "shallows",
        /// Shallow sea over coral.
        Reef = "reef",
        /// Floes on shallow sea.
        SeaIce = "sea_ice",
        /// Standing fresh water.
        Lake = "lake",
        /// A lake under ice.
        FrozenLake = "frozen_lake",
        /// Running water. Only samples of the surface have it, since rivers run between regions.
        River = "river",
        /// Dry sand.
        SandyBeach = "sandy_beach",
        /// Shingle and dune grass.
        Beach = "beach",
        /// Tidal forest.
        Mangrove = "mangrove",
        /// Reeds and pools.
        Marsh = "marsh",
        /// Sand and stones, inland.
        Desert = "desert",
        /// Dry, short grass.
        Steppe = "steppe",
        /// Open grass.
        Grassland = "grassland",
        /// Scattered trees.
        Woodland = "woodland",
        /// Dense lowland growth.
        Jungle = "jungle",
        /// Dry scrub.
        Shrubland = "shrubland",
        /// Broadleaf trees.
        Forest = "forest",
        /// Tall, wet forest.
        Rainforest = "rainforest",
        /// Conifers.
        Taiga = "taiga",
        /// Wet mountain forest.
        CloudForest = "cloud_forest",
        /// Grass above the trees.
        AlpineMeadow = "alpine_meadow",
        /// Moss and lichen on frozen ground.
        Tundra = "tundra",
        /// Scree and boulders.
        Rocky = "rocky",
        /// Rock where nothing grows.
        BareRock = "bare_rock",
        /// Lasting snow.
        Snow = "snow",
        /// Glacier.
        Ice = "ice",
    }
}

named_enum! {
    /// A ready-made [`BiomeMatrix`].
    pub enum Climate as "climate" {
        /// Reef, mangrove, jungle and cloud forest.
        Tropical = "tropical",
        /// Marsh, steppe, grassland and forest.
        Temperate = "temperate",
        /// Floes, tundra, snow and ice.
        Arctic = "arctic",
    }
}

/// The biome for each band of elevation: a climate's, with any rows of your own in their place.
///
/// A row of land is for dry (under 0.2), moderate (under 0.5) and wet ground.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BiomeMatrix {
    /// The matrix to start from, by default the template's.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub climate: Option<Climate>,
    /// From 0.85 up: dry, moderate and wet.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub peak: Option<[Biome; 3]>,
    /// From 0.6 to 0.85: dry, moderate and wet.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub high: Option<[Biome; 3]>,
    /// From 0.3 to 0.6: dry, moderate and wet.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub mid: Option<[Biome; 3]>,
    /// From 0.05 to 0.3: dry, moderate and wet.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub low: Option<[Biome; 3]>,
    /// Land under 0.05: dry, moderate and wet.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub beach: Option<[Biome; 3]>,
    /// The sea: under -0.4, under -0.08, and shallower.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub ocean: Option<[Biome; 3]>,
    /// Lakes, at any height.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub lake: Option<Biome>,
}

/// A whole matrix.
pub(crate) struct Table {
    /// From the beach up.
    pub(crate) land: [[Biome; 3]; 5],
    pub(crate) ocean: [Biome; 3],
    pub(crate) lake: Biome,
}

impl BiomeMatrix {
    pub(crate) fn table(&self, climate: Climate) -> Table {
        let (preset, own) =
            (climate.table(), [self.beach, self.low, self.mid, self.high, self.peak]);
        Table {
            land: std::array::from_fn(|band| own[band].unwrap_or(preset.land[band])),
            ocean: self.ocean.unwrap_or(preset.ocean),
            lake: self.lake.unwrap_or(preset.lake),
        }
    }
}

impl Climate {
    fn table(self) -> Table {
        use Biome::*;
        match self {
            Self::Tropical => Table {
                land: [
                    [SandyBeach, Beach, Mangrove],
                    [Grassland, Woodland, Jungle],
                    [Shrubland, Forest, Rainforest],
                    [Rocky, AlpineMeadow, CloudForest],
                    [BareRock, Snow, Snow],
                ],
                ocean: [DeepOcean, Ocean, Reef],
                lake: Lake,
            },
            Self::Temperate => Table {
                land: [
                    [SandyBeach, Beach, Marsh],
                    [Steppe, Grassland, Forest],
                    [Shrubland, Woodland, Taiga],
                    [Rocky, AlpineMeadow, Taiga],
                    [Snow, Snow, Ice],
                ],
                ocean: [DeepOcean, Ocean, Shallows],
                lake: Lake,
            },
            Self::Arctic => Table {
                land: [
                    [Ice, Snow, Tundra],
                    [Ice, Snow, Tundra],
                    [Ice, Ice, Snow],
                    [BareRock, Snow, Ice],
                    [BareRock, Snow, Ice],
                ],
                ocean: [DeepOcean, Ocean, SeaIce],
                lake: FrozenLake,
            },
        }
    }
}
