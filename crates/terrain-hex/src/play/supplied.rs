//! The four movement profiles that are supplied.

use std::str::FromStr;

use terrain_core::{SettingError, names};

use super::MovementProfile;
use super::profile::ROAD_BLOCKS;

/// These follow BattleTech's costs as MegaMek applies them. They also bar what a unit could enter
/// but no route should depend on: buildings, fuel tanks, liquid magma and bottomless pits.
impl MovementProfile {
    /// A walker, which climbs two levels at a step and wades through any water.
    #[rustfmt::skip]
    pub fn mech() -> Self {
        let costs = [
            ("light_woods", 1), ("heavy_woods", 2), ("jungle", 2), ("jungle:2", 3), ("rough", 1),
            ("rough:1", 2), ("rubble", 1), ("rubble:5", 2), ("water:1", 1), ("water:2", 3),
            ("rapids", 1), ("rapids:2", 2), ("mud", 1), ("swamp", 1), ("ice", 1), ("black_ice", 1),
            ("snow:1", 1), ("heavy_industrial", 1),
        ];
        let barred = ["heavy_woods:1", "jungle:3"];
        Self::new("mech", 2, 1).with_wading(true).with_tables(&costs, &barred)
    }

    /// A tank, which cannot enter heavy woods or water, or climb a cliff.
    #[rustfmt::skip]
    pub fn tracked() -> Self {
        let costs = [
            ("light_woods", 1), ("rough", 1), ("rubble", 1), ("mud", 1), ("swamp", 2), ("ice", 1),
            ("black_ice", 1), ("snow:1", 1),
        ];
        let barred = ["heavy_woods", "jungle", "water:1", "rough:1", "rubble:5", "cliff_top"];
        Self::new("tracked", 1, 2).with_tables(&costs, &barred)
    }

    /// A truck or armoured car, which cannot enter woods, rough, rubble or water, or climb a cliff.
    #[rustfmt::skip]
    pub fn wheeled() -> Self {
        let costs =
            [("sand", 1), ("snow", 1), ("mud", 1), ("swamp", 2), ("ice", 1), ("black_ice", 1)];
        let barred = [
            "light_woods", "heavy_woods", "jungle", "rough", "rubble", "water:1", "snow:1", "magma",
            "geyser:2", "cliff_top",
        ];
        Self::new("wheeled", 1, 2).with_tables(&costs, &barred)
    }

    /// A hovercraft, which skims over water and soft ground but cannot enter woods or climb a cliff.
    pub fn hover() -> Self {
        let barred = ["light_woods", "heavy_woods", "jungle", "rough:1", "rubble:5", "cliff_top"];
        Self::new("hover", 1, 2).with_tables(&[("rough", 1), ("rubble", 1)], &barred)
    }

    /// Adds `costs` and `barred`, and what holds for all four. A geyser of level 2 is erupting.
    fn with_tables(self, costs: &[(&str, u32)], barred: &[&str]) -> Self {
        let costs = costs.iter().chain(&[("geyser:2", 1), ("geyser:3", 0)]);
        let barred = barred.iter().chain(&ROAD_BLOCKS).chain(&["magma:2"]);
        Self {
            costs: costs.map(|&(key, cost)| (key.into(), cost)).collect(),
            barred: barred.map(|&key| key.into()).collect(),
            ..self
        }
    }

    /// Whether this is one of the four, unchanged.
    pub(crate) fn is_supplied(&self) -> bool {
        NAMES.contains(&self.name.as_str()) && self.name.parse().as_ref() == Ok(self)
    }
}

const NAMES: [&str; 4] = ["mech", "tracked", "wheeled", "hover"];

impl FromStr for MovementProfile {
    type Err = SettingError;

    /// The supplied profile called `mech`, `tracked`, `wheeled` or `hover`.
    fn from_str(name: &str) -> Result<Self, SettingError> {
        let index = names::position("profile", name, &NAMES)?;
        Ok([Self::mech, Self::tracked, Self::wheeled, Self::hover][index]())
    }
}
