//! What covers land, and the terrain that each cover stands for.

use terrain_core::named_enum;

use crate::natural::Extra;
use crate::{Biome, Terrain};

named_enum! {
    /// What covers a piece of [`Ground`](crate::Ground). Those up to [`Fields`](Self::Fields) are
    /// one terrain each. The rest are for land that is known only roughly, and are mixes.
    #[derive(Default)]
    pub enum Cover as "cover" {
        /// Open ground.
        #[default]
        Clear = "clear",
        /// Scattered trees.
        LightWoods = "light_woods",
        /// Dense trees.
        HeavyWoods = "heavy_woods",
        /// Broken, rocky ground.
        Rough = "rough",
        /// Soft, wet earth.
        Mud = "mud",
        /// Waterlogged ground.
        Swamp = "swamp",
        /// Loose sand.
        Sand = "sand",
        /// Snow.
        Snow = "snow",
        /// Ice, on land or on water.
        Ice = "ice",
        /// A paved surface.
        Pavement = "pavement",
        /// Planted fields.
        Fields = "fields",
        /// Grass with a copse here and there.
        Meadow = "meadow",
        /// Stony ground with some low trees.
        Scrub = "scrub",
        /// Open ground with many small woods.
        Woodland = "woodland",
        /// Woods with glades.
        Forest = "forest",
        /// Woods with hardly a glade.
        DeepForest = "deep_forest",
        /// Jungle with glades and swamp.
        Jungle = "jungle",
        /// Woods in snow.
        Taiga = "taiga",
        /// Swamp with firm ground and some trees.
        Marsh = "marsh",
        /// Sand with rocks.
        Desert = "desert",
        /// Tundra with rocks and snow.
        Tundra = "tundra",
        /// Rocks with bare ground between.
        Scree = "scree",
        /// Snow with rocks and ice.
        Snowfield = "snowfield",
    }
}

/// How a cover is shared among terrains. The rocks and the low ground share what the trees leave.
#[derive(Clone, Copy)]
pub(super) struct Mix {
    /// The shares of heavy woods, of light woods and of rough.
    pub shares: [f64; 3],
    /// What the low, flat ground is, and its share.
    pub low: (Terrain, f64),
    /// What all the rest is.
    pub open: Terrain,
    /// What the trees are, or else what lies on the open ground.
    pub extra: Extra,
    /// The biome whose theme suits it.
    pub biome: Biome,
}

impl Cover {
    pub(super) fn mix(self) -> Mix {
        use Biome::{Arctic, Temperate};
        use Terrain::{Clear, Ice, Mud, Sand, Snow, Swamp};
        let mix = |shares, low, open, biome| Mix { shares, low, open, extra: Extra::None, biome };
        let only = |terrain, biome| mix([0.0; 3], (terrain, 0.0), terrain, biome);
        let with = |extra, mix| Mix { extra, ..mix };
        match self {
            Self::Clear => only(Clear, Temperate),
            Self::LightWoods => only(Terrain::LightWoods, Temperate),
            Self::HeavyWoods => only(Terrain::HeavyWoods, Temperate),
            Self::Rough => only(Terrain::Rough, Temperate),
            Self::Mud => only(Mud, Temperate),
            Self::Swamp => only(Swamp, Temperate),
            Self::Sand => only(Sand, Temperate),
            Self::Snow => only(Snow, Arctic),
            Self::Ice => only(Ice, Arctic),
            Self::Pavement => only(Terrain::Pavement, Temperate),
            Self::Fields => with(Extra::Fields, only(Clear, Temperate)),
            Self::Meadow => mix([0.02, 0.09, 0.04], (Mud, 0.0), Clear, Temperate),
            Self::Scrub => mix([0.0, 0.12, 0.14], (Mud, 0.0), Clear, Temperate),
            Self::Woodland => mix([0.07, 0.21, 0.04], (Mud, 0.0), Clear, Temperate),
            Self::Forest => mix([0.19, 0.33, 0.05], (Mud, 0.0), Clear, Temperate),
            Self::DeepForest => mix([0.27, 0.48, 0.04], (Mud, 0.0), Clear, Temperate),
            Self::Jungle => {
                with(Extra::Jungle, mix([0.19, 0.33, 0.03], (Swamp, 0.08), Clear, Biome::Jungle))
            }
            Self::Taiga => mix([0.14, 0.3, 0.06], (Ice, 0.0), Snow, Arctic),
            Self::Marsh => mix([0.03, 0.15, 0.0], (Swamp, 0.5), Clear, Temperate),
            Self::Desert => mix([0.0, 0.0, 0.16], (Clear, 0.12), Sand, Biome::Desert),
            Self::Tundra => {
                with(Extra::Tundra, mix([0.0, 0.02, 0.12], (Snow, 0.14), Clear, Arctic))
            }
            Self::Scree => mix([0.0, 0.0, 0.42], (Clear, 0.0), Clear, Temperate),
            Self::Snowfield => mix([0.0, 0.0, 0.13], (Ice, 0.1), Snow, Arctic),
        }
    }
}

/// The letter of each cover in a recipe.
#[cfg(feature = "serde")]
impl Cover {
    const LETTERS: &'static str = ".lhrmwsnipf,;oFWJTMDURN";

    pub(super) fn letter(self) -> char {
        Self::LETTERS.as_bytes()[self as usize].into()
    }

    pub(super) fn of_letter(letter: char) -> Result<Self, terrain_core::SettingError> {
        let unknown = || {
            terrain_core::SettingError::new("cover", letter, format!("one of {}", Self::LETTERS))
        };
        Self::LETTERS.find(letter).map(|index| Self::ALL[index]).ok_or_else(unknown)
    }
}

impl Mix {
    /// A biome's mix, without the water and the buildings, which only the land itself can give.
    pub(super) fn of(biome: Biome) -> Self {
        use Terrain::{
            Clear, HeavyWoods, Ice, LightWoods, Mud, Pavement, Rough, Rubble, Sand, Snow, Swamp,
        };
        let share =
            |terrain| biome.weights().iter().find(|it| it.0 == terrain).map_or(0.0, |it| it.1);
        let commonest = |terrains: [Terrain; 4]| {
            terrains
                .into_iter()
                .fold(terrains[0], |best, it| if share(it) > share(best) { it } else { best })
        };
        let (low, open) =
            (commonest([Mud, Swamp, Ice, Rubble]), commonest([Clear, Sand, Snow, Pavement]));
        let shares = [HeavyWoods, LightWoods, Rough].map(share);
        Self { shares, low: (low, share(low)), open, extra: Extra::None, biome }
    }
}
