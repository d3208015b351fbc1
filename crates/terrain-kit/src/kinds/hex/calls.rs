//! The public calls that only hex maps have.

use terrain_hex::{BattleMap, Heightmap, HexMap, MovementProfile, Remedy, Repair};

use super::check::{scenario, sides, standing};
use super::halves;
use crate::{Error, Map, World};

impl From<BattleMap> for Map {
    fn from(map: BattleMap) -> Self {
        Self::Hex(map.into())
    }
}

impl From<Heightmap> for Map {
    fn from(map: Heightmap) -> Self {
        Self::Hex(map.into())
    }
}

impl World {
    /// The battle map, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn battle_map(&self) -> Result<&BattleMap, Error> {
        let Map::Hex(HexMap::Battle(map)) = self.map() else {
            return Err(self.is_not("a battle map"));
        };
        Ok(map)
    }

    /// The hex heightmap, for its own typed queries.
    ///
    /// # Errors
    /// If the map is of another sort.
    pub fn hex_heightmap(&self) -> Result<&Heightmap, Error> {
        let Map::Hex(HexMap::Heightmap(map)) = self.map() else {
            return Err(self.is_not("a hex heightmap"));
        };
        Ok(map)
    }

    /// The same battle map, to be [checked](Self::check) for the movement `profiles` of these names
    /// and from other edges. No profiles, or no `deployment`, leaves the map's own.
    ///
    /// # Errors
    /// If a name is unknown, the zones do not fit, or this is no battle map.
    pub fn with_scenario(
        self,
        profiles: &[String],
        deployment: Option<&str>,
    ) -> Result<Self, Error> {
        let Map::Hex(HexMap::Battle(mut map)) = self.into_map() else {
            return Err(Error::malformed("only a hex battle map has profiles and a deployment"));
        };
        let mut scenario = scenario(&map);
        if !profiles.is_empty() {
            let profiles = profiles.iter().map(|name| name.parse::<MovementProfile>());
            scenario.profiles = profiles.collect::<Result<_, _>>()?;
        }
        if let Some(name) = deployment {
            scenario.deployment = name.parse()?;
        }
        map.set_scenario(scenario)?;
        Ok(Self::from_map(map))
    }

    /// For people: each profile's room and cost to the centre, a tactical map's cover and
    /// high ground, then each repair that the generator
    /// made. Only a battle map has any lines.
    pub fn play_report(&self) -> Vec<String> {
        let Map::Hex(HexMap::Battle(map)) = self.map() else { return Vec::new() };
        let scenario = scenario(map);
        let ([first, second], needed) = (sides(&scenario), scenario.room(map.size()));
        let measure = |profile: &MovementProfile| {
            let standing = standing(map, &scenario, profile);
            let [a, b] = standing.room;
            let [c, d] =
                standing.cost.map(|cost| cost.map_or("no way".into(), |cost| cost.to_string()));
            format!(
                "{}, {first} and {second}: room {a} and {b}, of {needed} needed; to the centre {c} and {d}",
                profile.name
            )
        };
        scenario
            .profiles
            .iter()
            .map(measure)
            .chain(halves::report(map, &scenario))
            .chain(map.notes().repairs.iter().map(describe))
            .collect()
    }
}

fn describe(Repair { remedy, profile, hexes, .. }: &Repair) -> String {
    match (remedy, hexes.len()) {
        (Remedy::Redraw, _) => format!("repaired for {profile}: {remedy}"),
        (_, 1) => format!("repaired for {profile}: {remedy}, 1 hex"),
        (_, count) => format!("repaired for {profile}: {remedy}, {count} hexes"),
    }
}
