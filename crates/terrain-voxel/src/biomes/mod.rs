//! The twelve biomes, a file each.

mod civic;
mod commercial;
mod farmland;
mod forest;
mod military;
mod quarry;
mod rail_yard;
mod refinery;
mod research;
mod residential;
mod scrapyard;
mod suburban;

use terrain_core::{SettingError, named_enum};

use crate::draw::Design;

const MAX_WEIGHT: f64 = 1e6;

/// From one list: the enum, each biome's design, and the table of weights.
macro_rules! biomes {
    ($(#[doc = $doc:literal] $variant:ident = $name:literal in $module:ident,)+) => {
        named_enum! {
            /// A kind of place, which takes a quarter of an arena.
            pub enum Biome as "biomes" {
                $(#[doc = $doc] $variant = $name,)+
            }
        }

        impl Biome {
            /// How the biome looks and what it promises. A changed copy can serve as your own.
            pub fn design(self) -> &'static Design {
                match self { $(Self::$variant => &$module::DESIGN,)+ }
            }
        }

        /// How likely each biome is to be chosen, against the others. At 0 it never is.
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct Weights {$(
            #[doc = $doc]
            #[cfg_attr(feature = "schema", schemars(range(min = 0.0, max = MAX_WEIGHT)))]
            pub $module: f64,
        )+}

        impl Default for Weights {
            fn default() -> Self {
                Self { $($module: 1.0,)+ }
            }
        }

        impl Weights {
            /// Sets how likely `biome` is to be chosen, from 0 to a million. Each starts at 1.
            #[must_use]
            pub fn with(mut self, biome: Biome, weight: f64) -> Self {
                match biome { $(Biome::$variant => self.$module = weight,)+ }
                self
            }

            pub(crate) fn of(&self, biome: Biome) -> f64 {
                match biome { $(Biome::$variant => self.$module,)+ }
            }
        }
    };
}

biomes! {
    /// Courtyard blocks and terraces, with alleys between.
    Residential = "residential" in residential,
    /// Glass towers, billboards and parking decks.
    Commercial = "commercial" in commercial,
    /// Houses in fenced gardens, on cul-de-sacs.
    Suburban = "suburban" in suburban,
    /// A domed capitol, colonnades and formal squares.
    Civic = "civic" in civic,
    /// Walled compounds, hangars and bunkers.
    Military = "military" in military,
    /// Tank farms, chimneys, pipes and sheds.
    Refinery = "refinery" in refinery,
    /// Sidings, wagons, container stacks and cranes.
    RailYard = "rail_yard" in rail_yard,
    /// Fields behind hedges, barns and silos.
    Farmland = "farmland" in farmland,
    /// Woods with clearings and outcrops.
    Forest = "forest" in forest,
    /// A terraced pit, benches with ramps, and spoil heaps.
    Quarry = "quarry" in quarry,
    /// Heaps of scrap, stacked wrecks and broken walls.
    Scrapyard = "scrapyard" in scrapyard,
    /// White laboratories, radomes and dishes, behind fences.
    Research = "research" in research,
}

impl Weights {
    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        let check =
            |&biome: &Biome| SettingError::check(biome.name(), self.of(biome), 0.0..=MAX_WEIGHT);
        Biome::ALL.iter().try_for_each(check)
    }
}
