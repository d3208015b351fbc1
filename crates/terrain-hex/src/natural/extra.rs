//! What a hex of a draft may hold besides its ground. The natural style places none of it.

use crate::{Feature, Terrain};

/// The strength and the height of a fuel tank, and the damage that it does when it explodes.
const FUEL_TANK: [(&str, i32); 4] =
    [("fuel_tank", 1), ("fuel_tank_cf", 15), ("fuel_tank_elev", 1), ("fuel_tank_magn", 100)];
/// The height of heavy industry, which hides a mech.
const INDUSTRY_HEIGHT: i32 = 2;

/// One of MegaMek's terrains that is no [`Terrain`] of ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extra {
    None,
    /// Turns light or heavy woods into jungle.
    Jungle,
    /// Makes woods one level tall, so that they hide a vehicle but not a mech.
    Hedge,
    Fields,
    Tundra,
    Rapids,
    /// Magma that has cooled enough to walk on.
    Crust,
    Magma,
    Geyser,
    LiveGeyser,
    FuelTank,
    Industry,
    Fortified,
    Fire,
}

impl Extra {
    pub(crate) const COUNT: usize = Self::Fire as usize + 1;

    /// Adds itself to `features`, which hold those of the ground.
    pub(crate) fn add_to(self, features: &mut Vec<Feature>) {
        let named: &[(&str, i32)] = match self {
            Self::None => &[],
            // MegaMek allows no woods in a hex with jungle.
            Self::Jungle => {
                let is_heavy = features[0].terrain() == Some(Terrain::HeavyWoods);
                features[0] = Terrain::Clear.into();
                if is_heavy { &[("jungle", 2)] } else { &[("jungle", 1)] }
            }
            Self::Hedge => &[("foliage_elev", 1)],
            Self::Fields => &[("planted_fields", 1)],
            Self::Tundra => &[("tundra", 1)],
            Self::Rapids => &[("rapids", 1)],
            Self::Crust => &[("magma", 1)],
            Self::Magma => &[("magma", 2)],
            Self::Geyser => &[("geyser", 1)],
            Self::LiveGeyser => &[("geyser", 2)],
            Self::FuelTank => &FUEL_TANK,
            Self::Industry => &[("heavy_industrial", INDUSTRY_HEIGHT)],
            Self::Fortified => &[("fortified", 1)],
            Self::Fire => &[("fire", 1)],
        };
        features.extend(named.iter().map(|&(name, level)| Feature::named(name, level)));
    }

    /// What is left of it where a road is laid.
    pub(crate) fn under_road(self) -> Self {
        match self {
            Self::Jungle | Self::Hedge | Self::Tundra | Self::Rapids => self,
            Self::Crust | Self::Magma => Self::Crust,
            _ => Self::None,
        }
    }
}
