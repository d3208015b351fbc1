//! Maps as documents: a `layout` and a list of `hexes`, checked as they are read.

use serde::de::Error;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use terrain_core::{SettingError, named_enum};

use crate::grid::check_size;
use crate::heightmap::given_twice;
use crate::{BattleMap, Feature, Heightmap, Hex, HexGrid, HexMap, Notes, OddQ, Scenario, Terrain};

named_enum! {
    enum Layout as "layout" {
        OddQ = "odd-q",
        Axial = "axial",
    }
}

/// Writes a list as it is walked, so that a large map is never held twice.
struct Streamed<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0.clone())
    }
}

impl Serialize for BattleMap {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let notes = Some(self.notes()).filter(|&notes| *notes != Notes::default());
        let fields = 4 + usize::from(self.scenario().is_some()) + usize::from(notes.is_some());
        let mut document = to.serialize_struct("BattleMap", fields)?;
        document.serialize_field("layout", &Layout::OddQ)?;
        document.serialize_field("width", &self.size()[0])?;
        document.serialize_field("height", &self.size()[1])?;
        if let Some(scenario) = self.scenario() {
            document.serialize_field("scenario", scenario)?;
        }
        if let Some(notes) = notes {
            document.serialize_field("notes", notes)?;
        }
        document.serialize_field("hexes", &Streamed(self.tiles()))?;
        document.end()
    }
}

impl Serialize for Heightmap {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut document = to.serialize_struct("Heightmap", 3)?;
        document.serialize_field("layout", &Layout::Axial)?;
        document.serialize_field("terrains", self.terrains())?;
        document.serialize_field("hexes", &Streamed(self.samples()))?;
        document.end()
    }
}

/// Either kind of map. One type reads both, because `layout` may come after `hexes`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a hex map")]
struct Document {
    layout: Layout,
    width: Option<u32>,
    height: Option<u32>,
    scenario: Option<Scenario>,
    notes: Option<Notes>,
    terrains: Option<Vec<String>>,
    hexes: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a hex")]
struct Entry {
    coordinate: Hex,
    elevation: f64,
    features: Option<Box<[Feature]>>,
    theme: Option<Box<str>>,
    terrain: Option<Box<str>>,
}

impl Document {
    fn into_battle_map(self) -> Result<BattleMap, SettingError> {
        let layout = self.expect_layout(Layout::OddQ)?;
        layout.forbid("terrains", &self.terrains)?;
        let size =
            [*layout.require("width", &self.width)?, *layout.require("height", &self.height)?];
        // Compared first, so that a small file cannot claim a large allocation.
        let count = check_size(size)?;
        if self.hexes.len() != count {
            let allowed = format!("{count} for a {}x{} map", size[0], size[1]);
            return Err(SettingError::new("the number of hexes", self.hexes.len(), allowed));
        }
        let mut map = BattleMap::from_fn(size, |_| (0, Terrain::Clear))?;
        let mut seen = HexGrid::from_fn(size, |_| false)?;
        for entry in &self.hexes {
            let at = OddQ::new(entry.coordinate.q, entry.coordinate.r);
            let (level, features) = entry.battle_parts().map_err(|error| entry.blame(error))?;
            map.set(at, level, features)?;
            entry.theme.iter().try_for_each(|theme| map.set_theme(at, theme))?;
            match seen.get_mut(at) {
                Some(is_seen @ false) => *is_seen = true,
                _ => return Err(given_twice(at)),
            }
        }
        if let Some(scenario) = self.scenario {
            map.set_scenario(scenario).map_err(|error| error.within("scenario"))?;
        }
        *map.notes_mut() = self.notes.unwrap_or_default();
        Ok(map)
    }

    fn into_heightmap(self) -> Result<Heightmap, SettingError> {
        let layout = self.expect_layout(Layout::Axial)?;
        layout.forbid("width", &self.width)?;
        layout.forbid("height", &self.height)?;
        layout.forbid("scenario", &self.scenario)?;
        layout.forbid("notes", &self.notes)?;
        let samples = self.hexes.iter().map(|entry| {
            let terrain = entry.heightmap_terrain().map_err(|error| entry.blame(error))?;
            Ok((entry.coordinate, entry.elevation, terrain))
        });
        let samples = samples.collect::<Result<Vec<_>, SettingError>>()?;
        Heightmap::from_samples(self.terrains.iter().flatten().map(String::as_str), samples)
    }

    fn expect_layout(&self, layout: Layout) -> Result<Layout, SettingError> {
        if self.layout == layout {
            Ok(layout)
        } else {
            Err(SettingError::new("layout", self.layout, layout))
        }
    }
}

impl Entry {
    fn battle_parts(&self) -> Result<(i32, &[Feature]), SettingError> {
        Layout::OddQ.forbid("terrain", &self.terrain)?;
        let level = self.elevation as i32;
        if f64::from(level) != self.elevation {
            let value = format!("{:?}", self.elevation);
            return Err(SettingError::new("elevation", value, "a whole number of 32 bits"));
        }
        Ok((level, Layout::OddQ.require("features", &self.features)?))
    }

    fn heightmap_terrain(&self) -> Result<&str, SettingError> {
        Layout::Axial.forbid("features", &self.features)?;
        Layout::Axial.forbid("theme", &self.theme)?;
        Ok(Layout::Axial.require("terrain", &self.terrain)?)
    }

    fn blame(&self, error: SettingError) -> SettingError {
        error.within(&format!("hex {}", self.coordinate))
    }
}

impl Layout {
    fn require<'a, T>(self, field: &str, value: &'a Option<T>) -> Result<&'a T, SettingError> {
        value
            .as_ref()
            .ok_or_else(|| SettingError::new(field, "missing", format!("given with layout {self}")))
    }

    fn forbid<T>(self, field: &str, value: &Option<T>) -> Result<(), SettingError> {
        match value {
            Some(_) => Err(crate::config::unwanted(field, &format!("with layout {self}"))),
            None => Ok(()),
        }
    }
}

impl<'de> Deserialize<'de> for BattleMap {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Document::deserialize(from)?.into_battle_map().map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Heightmap {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Document::deserialize(from)?.into_heightmap().map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for HexMap {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let document = Document::deserialize(from)?;
        let map = match document.layout {
            Layout::OddQ => document.into_battle_map().map(Self::Battle),
            Layout::Axial => document.into_heightmap().map(Self::Heightmap),
        };
        map.map_err(D::Error::custom)
    }
}
