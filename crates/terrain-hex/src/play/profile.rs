//! How one kind of unit moves, as data.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use terrain_core::{SettingError, names};

use crate::battle::FIXTURES;
use crate::{Feature, Terrain};

const MOST_POINTS: u32 = 99;
/// A unit could force its way into some of these, but no route should depend on that.
const SOLID: [&str; 3] = ["building", "fuel_tank", "impassable"];

/// What a step costs one kind of unit, in movement points: 1, plus the levels climbed or
/// descended, plus the cost of all that is in the hex entered. On a road only the levels count.
///
/// The keys of `costs` and `barred` are the names of features. `water:2` means water of
/// [`level`](Feature::level) 2 or more, and the highest level that fits is the one that counts.
///
/// ```
/// use terrain_hex::MovementProfile;
///
/// let mut amphibian = MovementProfile::tracked();
/// amphibian.name = "amphibian".into();
/// amphibian.barred.remove("water:1");
/// amphibian.costs.insert("water:1".into(), 1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MovementProfile {
    /// What reports call it.
    pub name: String,
    /// The most levels up or down in one step, from 1 to 99.
    pub max_climb: u32,
    /// The cost of each level up or down, at most 99.
    pub climb_cost: u32,
    /// Whether it walks on the bottom of water, so that depth counts as levels.
    pub wades: bool,
    /// What each feature adds to the cost of entering its hex, at most 99.
    pub costs: BTreeMap<String, u32>,
    /// The features that it cannot enter except by road.
    pub barred: BTreeSet<String>,
}

/// What the features of one hex mean to one profile.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Going {
    /// The extra cost off the road, or `None` if the hex is barred.
    pub toll: Option<u16>,
    /// How far below the hex's level the unit stands.
    pub sink: i32,
    /// Whether every side counts as a road.
    pub paved: bool,
    /// Whether it blocks a road too.
    pub solid: bool,
}

/// The four that are supplied follow BattleTech's costs as MegaMek applies them.
impl MovementProfile {
    /// A walker, which climbs two levels at a step and wades through any water.
    #[rustfmt::skip]
    pub fn mech() -> Self {
        let costs = [
            ("light_woods", 1), ("heavy_woods", 2), ("jungle", 2), ("jungle:2", 3), ("rough", 1),
            ("rough:1", 2), ("rubble", 1), ("rubble:5", 2), ("water:1", 1), ("water:2", 3),
            ("rapids", 1), ("rapids:2", 2), ("mud", 1), ("swamp", 1), ("ice", 1), ("snow:1", 1),
            ("heavy_industrial", 1),
        ];
        let barred = ["heavy_woods:1", "jungle:3", "magma:2"];
        Self { max_climb: 2, climb_cost: 1, wades: true, ..Self::vehicle("mech", &costs, &barred) }
    }

    /// A tank, which cannot enter heavy woods or water.
    #[rustfmt::skip]
    pub fn tracked() -> Self {
        let costs = [
            ("light_woods", 1), ("rough", 1), ("rubble", 1), ("mud", 1), ("swamp", 2), ("ice", 1),
            ("snow:1", 1),
        ];
        let barred = ["heavy_woods", "jungle", "water:1", "rough:1", "rubble:5", "magma:2"];
        Self::vehicle("tracked", &costs, &barred)
    }

    /// A truck or armoured car, which cannot enter woods, rough, rubble or water.
    #[rustfmt::skip]
    pub fn wheeled() -> Self {
        let costs = [("sand", 1), ("snow", 1), ("mud", 1), ("swamp", 2), ("ice", 1)];
        let barred = [
            "light_woods", "heavy_woods", "jungle", "rough", "rubble", "water:1", "snow:1", "magma",
        ];
        Self::vehicle("wheeled", &costs, &barred)
    }

    /// A hovercraft, which skims over water and soft ground but cannot enter woods.
    pub fn hover() -> Self {
        let barred = ["light_woods", "heavy_woods", "jungle", "rough:1", "rubble:5", "magma:2"];
        Self::vehicle("hover", &[("rough", 1), ("rubble", 1)], &barred)
    }

    fn vehicle(name: &str, costs: &[(&str, u32)], barred: &[&str]) -> Self {
        Self {
            name: name.into(),
            max_climb: 1,
            climb_cost: 2,
            wades: false,
            costs: costs.iter().map(|&(key, cost)| (key.into(), cost)).collect(),
            barred: barred.iter().chain(&SOLID).map(|&key| key.into()).collect(),
        }
    }

    pub(crate) fn going(&self, features: &[Feature]) -> Going {
        let has = |terrain| features.iter().any(|feature| feature.terrain() == Some(terrain));
        let frozen = has(Terrain::Ice);
        let mut going = Going { toll: Some(0), sink: 0, paved: false, solid: false };
        for feature in features {
            if feature.terrain() == Some(Terrain::Water) {
                if frozen {
                    continue;
                }
                going.sink = if self.wades { feature.level().max(0) } else { 0 };
            }
            let toll = self.toll(feature);
            going.solid |= toll.is_none() && SOLID.contains(&feature.name());
            going.toll = going.toll.zip(toll).map(|(sum, toll)| sum.saturating_add(toll));
        }
        Going { paved: has(Terrain::Pavement) && going.toll == Some(0), ..going }
    }

    fn toll(&self, feature: &Feature) -> Option<u16> {
        // The level from which `key` applies, if it applies to this feature.
        let fit = |key: &String| match key.strip_prefix(feature.name())? {
            "" => Some(i32::MIN),
            rest => rest.strip_prefix(':')?.parse().ok().filter(|&from| from <= feature.level()),
        };
        let costs = self.costs.iter().filter_map(|(key, &cost)| Some((fit(key)?, cost)));
        let cost = costs.max().map_or(0, |(_, cost)| cost.min(MOST_POINTS) as u16);
        self.barred.iter().all(|key| fit(key).is_none()).then_some(cost)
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

impl FromStr for MovementProfile {
    type Err = SettingError;

    /// One of those that are supplied.
    fn from_str(name: &str) -> Result<Self, SettingError> {
        let index = names::position("profile", name, &["mech", "tracked", "wheeled", "hover"])?;
        Ok([Self::mech, Self::tracked, Self::wheeled, Self::hover][index]())
    }
}
