//! How one kind of unit moves, as data.

use std::collections::{BTreeMap, BTreeSet};

use terrain_core::{SettingError, names};

use super::cliffs::CLIFF_TOP;
use crate::battle::FIXTURES;
use crate::{Feature, Terrain};

const MOST_POINTS: u32 = 99;
/// Where a profile bars one of these, a road through it does not help.
pub(super) const ROAD_BLOCKS: [&str; 5] =
    ["building", "fuel_tank", "impassable", "ultra_sublevel", "space"];

/// What a step costs one kind of unit, in movement points: 1, plus the levels climbed or
/// descended, plus the cost of all that is in the hex entered. On a road only the levels count.
///
/// The keys of `costs` and `barred` are the names of features. `water:2` means water of
/// [`level`](Feature::level) 2 or more, and the highest level that fits is the one that counts.
/// `cliff_top` applies only to a step up one of the hex's [cliffs](crate::BattleMap::cliffs).
///
/// ```
/// use terrain_hex::MovementProfile;
///
/// let amphibian = MovementProfile::tracked().with_name("amphibian").with_cost("water:1", 1);
/// assert!(!amphibian.barred.contains("water:1"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MovementProfile {
    /// The unit's name in reports.
    pub name: String,
    /// The most levels up or down in one step, from 1 to 99.
    pub max_climb: u32,
    /// The cost of each level up or down, at most 99.
    pub climb_cost: u32,
    /// Whether the unit walks on the bottom of water, so that depth counts as levels.
    pub wades: bool,
    /// What each feature adds to the cost of entering its hex, at most 99.
    pub costs: BTreeMap<String, u32>,
    /// The features that the unit cannot enter except by road.
    pub barred: BTreeSet<String>,
}

/// What the features of one hex mean to one profile.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GroundCost {
    /// What the features add to a step off the road, or `None` if the hex is barred.
    pub cost: Option<u16>,
    /// How far below the hex's level the unit stands.
    pub wading_depth: i32,
    /// Whether every side counts as a road.
    pub is_paved: bool,
    /// Whether the hex is barred even by road.
    pub blocks_roads: bool,
}

impl MovementProfile {
    /// A unit that does not wade, and that no terrain slows or stops.
    pub(crate) fn new(name: &str, max_climb: u32, climb_cost: u32) -> Self {
        let (costs, barred) = Default::default();
        Self { name: name.into(), max_climb, climb_cost, wades: false, costs, barred }
    }

    /// The profile under another [`name`](Self::name).
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The profile with another [`max_climb`](Self::max_climb).
    #[must_use]
    pub fn with_max_climb(self, max_climb: u32) -> Self {
        Self { max_climb, ..self }
    }

    /// The profile with another [`climb_cost`](Self::climb_cost).
    #[must_use]
    pub fn with_climb_cost(self, climb_cost: u32) -> Self {
        Self { climb_cost, ..self }
    }

    /// The profile for a unit that [`wades`](Self::wades), or does not.
    #[must_use]
    pub fn with_wading(self, wades: bool) -> Self {
        Self { wades, ..self }
    }

    /// The profile with `key`, such as `water:1`, costing `cost` and no longer barred.
    #[must_use]
    pub fn with_cost(mut self, key: &str, cost: u32) -> Self {
        self.barred.remove(key);
        self.costs.insert(key.into(), cost);
        self
    }

    /// The profile with `key`, such as `swamp`, [`barred`](Self::barred).
    #[must_use]
    pub fn with_barred(mut self, key: &str) -> Self {
        self.barred.insert(key.into());
        self
    }

    pub(crate) fn ground_cost(&self, features: &[Feature]) -> GroundCost {
        let is_frozen = features.iter().any(|feature| feature.terrain() == Some(Terrain::Ice));
        let (mut total, mut depth) = (Some(0_u16), 0);
        let (mut is_paved, mut blocks_roads) = (false, false);
        for feature in features.iter().filter(|feature| feature.name() != CLIFF_TOP) {
            let cost = self.feature_cost(feature.name(), feature.level());
            match feature.terrain() {
                Some(Terrain::Water) if is_frozen => continue,
                Some(Terrain::Water) => depth = feature.level().max(0),
                Some(Terrain::Pavement) => is_paved = cost == Some(0),
                _ => blocks_roads |= cost.is_none() && ROAD_BLOCKS.contains(&feature.name()),
            }
            total = total.zip(cost).map(|(total, cost)| total.saturating_add(cost));
        }
        GroundCost {
            cost: total,
            wading_depth: if self.wades { depth } else { 0 },
            is_paved: is_paved && depth == 0,
            blocks_roads,
        }
    }

    /// What climbing a cliff adds to a step, or `None` if the unit cannot.
    pub(super) fn cliff_cost(&self) -> Option<u16> {
        self.feature_cost(CLIFF_TOP, 1)
    }

    /// What one feature adds to a step, or `None` if it is barred.
    fn feature_cost(&self, name: &str, level: i32) -> Option<u16> {
        let applies_from = |key: &str| least_level(key, name).filter(|&least| least <= level);
        if self.barred.iter().any(|key| applies_from(key).is_some()) {
            return None;
        }
        let costs = self.costs.iter().filter_map(|(key, &cost)| Some((applies_from(key)?, cost)));
        let (_, cost) = costs.max().unwrap_or_default();
        Some(cost.min(MOST_POINTS) as u16)
    }

    pub(crate) fn validate(&self) -> Result<(), SettingError> {
        SettingError::check("max_climb", self.max_climb, 1..=MOST_POINTS)?;
        SettingError::check("climb_cost", self.climb_cost, 0..=MOST_POINTS)?;
        for (key, &cost) in &self.costs {
            check_key("costs", key)?;
            SettingError::check(key, cost, 0..=MOST_POINTS)
                .map_err(|error| error.within("costs"))?;
        }
        self.barred.iter().try_for_each(|key| check_key("barred", key))
    }
}

/// The least level that `key` applies to, if it is a key for features called `name`.
fn least_level(key: &str, name: &str) -> Option<i32> {
    match key.strip_prefix(name)? {
        "" => Some(i32::MIN),
        rest => rest.strip_prefix(':')?.parse().ok(),
    }
}

/// A key that fits no feature would be ignored without a word.
fn check_key(setting: &str, key: &str) -> Result<(), SettingError> {
    let refusal = |allowed: &str| Err(SettingError::new(setting, format!("{key:?}"), allowed));
    let (name, level) = key.split_once(':').unwrap_or((key, "0"));
    if level.parse::<i32>().is_err() {
        return refusal("a name, or a name and a level such as water:2");
    }
    // Roads and bridges have rules of their own, and the rest only describe another feature.
    let is_ground = |name: &&str| !["road", "bridge", "bldg_"].iter().any(|p| name.starts_with(p));
    let terrains = Terrain::ALL.iter().map(|terrain| terrain.name());
    let known = terrains.chain(FIXTURES.iter().copied().filter(is_ground));
    if known.clone().any(|known| known == name) {
        return Ok(());
    }
    let hint = names::nearest(name, known).map(|name| format!(" (did you mean {name}?)"));
    refusal(&format!("the name of a terrain{}", hint.unwrap_or_default()))
}
