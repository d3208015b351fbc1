//! The rules that natural maps are made and repaired under. **Nothing here may change.**
//!
//! The style repairs a map until it is playable, so its idea of playable decides its maps. It runs
//! the same searches as the public [`Movement`](crate::Movement), but under these values, which
//! leaves the public rules free to improve and the lists of terrains and profiles free to grow.

use crate::play::{BridgeRule, ZoneRules};
use crate::{MovementProfile, Terrain};

/// The terrains that the style can place, in the order that their weights are summed.
pub(super) const TERRAINS: [Terrain; 13] = {
    use Terrain::*;
    [
        Clear, LightWoods, HeavyWoods, Water, Rough, Mud, Sand, Snow, Ice, Pavement, Building,
        Rubble, Swamp,
    ]
};

/// The rules that differ from one style to another.
pub(crate) struct Rules {
    pub bridges: BridgeRule,
    /// The costs of terrain that the natural style never places.
    pub more_costs: &'static [Costs],
    /// Whether land is given up when a repair would leave its woods in shreds.
    pub keeps_woods_whole: bool,
}

pub(super) const RULES: Rules =
    Rules { bridges: BridgeRule::ExitsOnly, more_costs: &[], keeps_woods_whole: true };

pub(super) const ZONES: ZoneRules =
    ZoneRules { deepest: 3, length_per_row: 5, hexes_per_usable: 4, most_room: 36 };

/// How much more the slower side's way to the centre may cost than the faster side's.
pub(super) const TOLERANCE_PERCENT: u32 = 15;

/// The mech, and then the three vehicles.
const UNITS: [&str; 4] = ["mech", "tracked", "wheeled", "hover"];

/// What a terrain adds to a step for each of [`UNITS`], or `None` if it is barred. The rest is free.
type Costs = (&'static str, [Option<u32>; 4]);

#[rustfmt::skip]
const COSTS: [Costs; 12] = [
    ("light_woods", [Some(1), Some(1), None,    None]),
    ("heavy_woods", [Some(2), None,    None,    None]),
    ("rough",       [Some(1), Some(1), None,    Some(1)]),
    ("rubble",      [Some(1), Some(1), None,    Some(1)]),
    ("mud",         [Some(1), Some(1), Some(1), Some(0)]),
    ("ice",         [Some(1), Some(1), Some(1), Some(0)]),
    ("swamp",       [Some(1), Some(2), Some(2), Some(0)]),
    ("sand",        [Some(0), Some(0), Some(1), Some(0)]),
    ("snow",        [Some(0), Some(0), Some(1), Some(0)]),
    ("water:1",     [Some(1), None,    None,    Some(0)]),
    ("water:2",     [Some(3), None,    None,    Some(0)]),
    ("building",    [None,    None,    None,    None]),
];

impl Rules {
    /// The profile that repairs are made for. A recipe names a supplied profile without its costs,
    /// so those come from here. A profile of the user's own is taken as it is.
    pub(super) fn profile(&self, asked: &MovementProfile) -> MovementProfile {
        let unit = UNITS.iter().position(|&name| name == asked.name);
        let Some(unit) = unit.filter(|_| asked.is_supplied()) else { return asked.clone() };
        let bare = match UNITS[unit] {
            "mech" => MovementProfile::new("mech", 2, 1).with_wading(true),
            vehicle => MovementProfile::new(vehicle, 1, 2),
        };
        COSTS.iter().chain(self.more_costs).fold(bare, |profile, (key, costs)| match costs[unit] {
            Some(cost) => profile.with_cost(key, cost),
            None => profile.with_barred(key),
        })
    }
}
