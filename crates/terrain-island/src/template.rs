//! The templates, and the defaults that differ among them.

use terrain_core::named_enum;

use crate::Climate;

named_enum! {
    /// A kind of island: its land's shape, and defaults to suit.
    #[derive(Default)]
    pub enum Template as "template" {
        /// One great cone with ridges and rivers running outward, in jungle and reef.
        #[default]
        TropicalVolcanic = "tropical_volcanic",
        /// Many islands on one shallow bank.
        Archipelago = "archipelago",
        /// A range on the windward side, and long rivers across a dry plain.
        Continental = "continental",
        /// A low ice cap, cut by fjords.
        Arctic = "arctic",
        /// A low ring round a lagoon, with a few passes.
        Atoll = "atoll",
    }
}

pub(crate) struct Defaults {
    pub(crate) climate: Climate,
    pub(crate) central_peak_bias: f64,
    pub(crate) decay: f64,
    pub(crate) wind_strength: f64,
    /// How high the land of a sketch may rise.
    pub(crate) relief: f64,
}

impl Template {
    pub(crate) fn defaults(self) -> Defaults {
        let (climate, central_peak_bias, decay, wind_strength, relief) = match self {
            Self::TropicalVolcanic => (Climate::Tropical, 0.3, 0.9, 0.45, 1.0),
            Self::Archipelago => (Climate::Tropical, 0.0, 0.75, 0.6, 0.65),
            Self::Continental => (Climate::Temperate, 0.0, 0.8, 0.66, 0.95),
            Self::Arctic => (Climate::Arctic, 0.0, 0.56, 0.3, 0.45),
            Self::Atoll => (Climate::Tropical, 0.0, 0.55, 0.0, 0.2),
        };
        Defaults { climate, central_peak_bias, decay, wind_strength, relief }
    }
}
