//! What a hex of a battle map holds.

use terrain_core::names;

use super::Terrain;
use crate::Direction;

/// MegaMek's names for what is not a [`Terrain`].
#[rustfmt::skip]
pub(crate) const FIXTURES: &[&str] = &[
    "road", "bridge", "bridge_cf", "bridge_elev", "bldg_cf", "bldg_elev", "bldg_class",
    "bldg_armor", "bldg_basement_type", "bldg_base_collapsed", "fuel_tank", "fuel_tank_cf",
    "fuel_tank_elev", "fuel_tank_magn", "foliage_elev", "jungle", "tundra", "magma",
    "planted_fields", "heavy_industrial", "space", "rapids", "fire", "smoke", "geyser", "black_ice",
    "hazardous_liquid", "impassable", "elevator", "fortified", "metal_deposit", "fluff", "none",
    "solaris_elevator", "industrial_elevator", "ultra_sublevel", "screen", "sky", "arms", "legs",
    "deployment_zone", "bridge_repaired", "bldg_fluff", "road_fluff", "ground_fluff", "water_fluff",
    "cliff_top", "cliff_bottom", "incline_top", "incline_bottom", "incline_high_top",
    "incline_high_bottom",
];

/// One thing in a hex: a type of ground, or something that MegaMek has a name for, such as `road`.
///
/// ```
/// use terrain_hex::{Direction, Feature};
///
/// let road = Feature::named("road", 1).with_exits(0b001001);
/// assert!(road.has_exit(Direction::North) && road.has_exit(Direction::South));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Feature {
    kind: Kind,
    level: i32,
    exits: Option<i32>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Terrain(Terrain),
    Fixture(&'static str),
    Other(Box<str>),
}

impl Feature {
    /// `terrain` at `level`.
    pub fn new(terrain: Terrain, level: i32) -> Self {
        Self { kind: Kind::Terrain(terrain), level, exits: None }
    }

    /// Something that is not a type of ground. One of MegaMek's names may be in any case, with `-`
    /// or spaces. Any other is kept as it is.
    pub fn named(name: &str, level: i32) -> Self {
        let exact = FIXTURES.iter().find(|&&fixture| fixture == name);
        let fixture = exact.or_else(|| FIXTURES.iter().find(|fixture| names::same(fixture, name)));
        let kind = fixture.map_or_else(|| Kind::Other(name.into()), |name| Kind::Fixture(name));
        Self { kind, level, exits: None }
    }

    /// The feature, joined to just the neighbours in `exits`, which has bit `direction as u8` for each.
    #[must_use]
    pub fn with_exits(self, exits: i32) -> Self {
        Self { exits: Some(exits), ..self }
    }

    /// The feature's type, as files spell it.
    pub fn name(&self) -> &str {
        match &self.kind {
            Kind::Terrain(terrain) => terrain.name(),
            Kind::Fixture(name) => name,
            Kind::Other(name) => name,
        }
    }

    /// The type of ground, if the feature is one.
    pub fn terrain(&self) -> Option<Terrain> {
        if let Kind::Terrain(terrain) = self.kind { Some(terrain) } else { None }
    }

    /// The depth of water, or the class of a building from 1 (light) to 4 (hardened). Other ground
    /// is 0 in its plain form and counts up from there, so deep snow is 1. All else has the level
    /// that MegaMek gives it.
    pub fn level(&self) -> i32 {
        self.level
    }

    /// The sides that the feature leads to, one bit each, if they are stated.
    /// A road or bridge with none joins all its like around it.
    pub fn exits(&self) -> Option<i32> {
        self.exits
    }

    /// Whether an exit towards `direction` is stated.
    pub fn has_exit(&self, direction: Direction) -> bool {
        self.exits.is_some_and(|exits| exits & i32::from(direction.bit()) != 0)
    }
}

impl From<Terrain> for Feature {
    /// The terrain in its plainest form: water one level deep, and all else at level 0.
    fn from(terrain: Terrain) -> Self {
        Self::new(terrain, i32::from(terrain == Terrain::Water))
    }
}

/// A name that we do not know is stored as type `other`, so that a misspelt type is still caught.
#[cfg(feature = "serde")]
mod stored {
    use std::borrow::Cow;

    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use terrain_core::SettingError;

    use super::{FIXTURES, Feature, Kind};

    const OTHER: &str = "other";

    #[derive(Serialize, Deserialize)]
    #[serde(deny_unknown_fields, expecting = "a feature")]
    struct Stored<'a> {
        r#type: Cow<'a, str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        name: Option<Cow<'a, str>>,
        level: i32,
        #[serde(skip_serializing_if = "Option::is_none")]
        exits: Option<i32>,
    }

    impl Serialize for Feature {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            let (r#type, name) = match self.kind {
                Kind::Other(_) => (OTHER.into(), Some(self.name().into())),
                _ => (self.name().into(), None),
            };
            Stored { r#type, name, level: self.level, exits: self.exits }.serialize(to)
        }
    }

    impl<'de> Deserialize<'de> for Feature {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            let Stored { r#type, name, level, exits } = Stored::deserialize(from)?;
            let kind = match (&*r#type, name) {
                (OTHER, Some(name)) => Ok(Self::named(&name, level).kind),
                (OTHER, None) => Err(SettingError::new("name", "missing", "given with type other")),
                (_, Some(_)) => Err(crate::config::unwanted("name", "unless type is other")),
                (known, None) => kind(known),
            };
            Ok(Self { kind: kind.map_err(D::Error::custom)?, level, exits })
        }
    }

    fn kind(name: &str) -> Result<Kind, SettingError> {
        // A failed parse works out a suggestion, which is too slow for every road of a large map.
        if let Some(fixture) = FIXTURES.iter().find(|&&fixture| fixture == name) {
            return Ok(Kind::Fixture(fixture));
        }
        name.parse().map(Kind::Terrain).or_else(|error| match Feature::named(name, 0).kind {
            Kind::Other(_) => Err(error),
            fixture => Ok(fixture),
        })
    }
}
