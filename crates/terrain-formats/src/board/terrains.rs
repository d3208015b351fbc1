//! Between our features and MegaMek's terrains.

use std::fmt;

use terrain_hex::{Feature, Terrain};

/// MegaMek's name for each of our terrains, and its level for our level 0. Where a hex has
/// several, the first in this list is the ground's own.
const COUNTERPARTS: [(Terrain, &str, i32); 12] = [
    (Terrain::Building, "building", 0),
    (Terrain::Rubble, "rubble", 1),
    (Terrain::HeavyWoods, "woods", 2),
    (Terrain::LightWoods, "woods", 1),
    (Terrain::Ice, "ice", 1),
    (Terrain::Water, "water", 0),
    (Terrain::Swamp, "swamp", 1),
    (Terrain::Rough, "rough", 1),
    (Terrain::Mud, "mud", 1),
    (Terrain::Pavement, "pavement", 1),
    (Terrain::Snow, "snow", 1),
    (Terrain::Sand, "sand", 1),
];

/// The classic styles say only "building", and MegaMek wants a class, a strength and a height.
const PLAIN_BUILDING: [(&str, i32); 3] = [("building", 2), ("bldg_cf", 40), ("bldg_elev", 1)];

/// One terrain of a hex as MegaMek has it. It displays as `name:level` or `name:level:exits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// MegaMek's name for the terrain, such as `woods`.
    pub name: &'a str,
    /// MegaMek's level for the terrain, such as 2 for heavy woods.
    pub level: i32,
    /// The exits, if they are stated.
    pub exits: Option<i32>,
}

impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.name, self.level)?;
        self.exits.iter().try_for_each(|exits| write!(f, ":{exits}"))
    }
}

/// What a board says of a hex with `features`. Clear ground has no entry.
pub fn entries(features: &[Feature]) -> Vec<Entry<'_>> {
    let is_described = features.iter().any(|feature| feature.name().starts_with("bldg_"));
    let mut entries = Vec::new();
    for feature in features.iter().filter(|feature| feature.terrain() != Some(Terrain::Clear)) {
        if !is_described && *feature == Terrain::Building.into() {
            entries.extend(PLAIN_BUILDING.map(|(name, level)| Entry { name, level, exits: None }));
            continue;
        }
        let counterpart =
            COUNTERPARTS.iter().find(|(terrain, ..)| feature.terrain() == Some(*terrain));
        let (name, base) = counterpart.map_or((feature.name(), 0), |&(_, name, base)| (name, base));
        entries.push(Entry {
            name,
            level: feature.level().wrapping_add(base),
            exits: feature.exits(),
        });
    }
    entries
}

/// The features of a hex whose terrains are `text`, the ground's own first.
pub(super) fn features(text: &str) -> Result<Vec<Feature>, String> {
    let parts = text.split(';').map(str::trim).filter(|part| !part.is_empty());
    let mut features = parts.map(|part| parse(part).map(feature)).collect::<Result<Vec<_>, _>>()?;
    let own = COUNTERPARTS.iter().find_map(|&(terrain, ..)| {
        features.iter().position(|feature| feature.terrain() == Some(terrain))
    });
    match own {
        Some(index) => features[..=index].rotate_right(1),
        None => features.insert(0, Terrain::Clear.into()),
    }
    Ok(features)
}

fn parse(text: &str) -> Result<Entry<'_>, String> {
    let mut parts = text.split(':').map(str::trim);
    let name = parts.next().filter(|name| !name.is_empty());
    let numbers: Result<Vec<i32>, _> = parts.map(str::parse).collect();
    match (name, numbers.as_deref()) {
        (Some(name), Ok(&[level])) => Ok(Entry { name, level, exits: None }),
        (Some(name), Ok(&[level, exits])) => Ok(Entry { name, level, exits: Some(exits) }),
        _ => Err(format!(
            "the terrain is {}, but must be name:level or name:level:exits, in whole numbers",
            super::words::excerpt(text)
        )),
    }
}

fn feature(Entry { name, level, exits }: Entry<'_>) -> Feature {
    let fits = |&&(terrain, theirs, _): &&(Terrain, &str, i32)| match terrain {
        _ if !theirs.eq_ignore_ascii_case(name) => false,
        Terrain::HeavyWoods => level >= 2,
        // As one of ours it would be written back as a plain building, and its fault lost.
        Terrain::Building => level != 0,
        _ => true,
    };
    let feature = match COUNTERPARTS.iter().find(fits) {
        Some(&(terrain, _, base)) => Feature::new(terrain, level.wrapping_sub(base)),
        None => Feature::named(name, level),
    };
    match exits {
        Some(exits) => feature.with_exits(exits),
        None => feature,
    }
}
