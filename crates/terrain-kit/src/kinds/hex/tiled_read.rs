//! A Tiled map back into hexes, by the properties of the tiles that are painted on it.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use terrain_core::SettingError;
use terrain_hex::{BattleMap, Feature, Heightmap, Hex, HexMap, OddQ, Terrain};

use crate::Error;
use crate::data::{area, whole};

/// The bits of a cell that are its tile's number. The rest turn and flip the tile's picture.
const TILE_BITS: u32 = 0x0fff_ffff;

#[derive(Deserialize)]
struct File<'a> {
    width: u32,
    height: u32,
    staggeraxis: Option<String>,
    staggerindex: Option<String>,
    #[serde(borrow)]
    layers: Vec<Layer<'a>>,
    tilesets: Vec<TileSet>,
}

/// A layer of tiles, a group of layers, or something with neither, such as objects.
#[derive(Deserialize)]
struct Layer<'a> {
    #[serde(default)]
    name: String,
    #[serde(borrow)]
    data: Option<&'a RawValue>,
    #[serde(borrow)]
    chunks: Option<&'a RawValue>,
    #[serde(borrow, default)]
    layers: Vec<Layer<'a>>,
}

#[derive(Deserialize)]
struct TileSet {
    firstgid: u32,
    #[serde(default)]
    tiles: Vec<Tile>,
}

#[derive(Deserialize)]
struct Tile {
    id: u32,
    #[serde(default)]
    properties: Vec<Property>,
}

#[derive(Deserialize)]
struct Property {
    name: String,
    value: Value,
}

/// What the topmost tiles on one hex say.
#[derive(Clone, Copy, Default)]
struct Painted<'a> {
    /// The name of the terrain, and the tile that has it.
    terrain: Option<(&'a str, &'a Tile)>,
    elevation: f64,
}

/// Layers count by what their tiles say and not by their names, so one may be added or renamed.
pub(super) fn read(text: &str) -> Result<HexMap, Error> {
    let file: File<'_> = serde_json::from_str(text).map_err(Error::malformed)?;
    let numbered = file
        .tilesets
        .iter()
        .flat_map(|set| set.tiles.iter().map(|tile| (set.firstgid.saturating_add(tile.id), tile)));
    let tiles: BTreeMap<u32, &Tile> = numbered.collect();
    let legend: Vec<&str> = tiles.values().filter_map(|tile| tile.terrain()).collect();
    let size = [file.width, file.height];
    let mut hexes = Vec::new();
    paint(&file.layers, &tiles, area(size), &mut hexes)?;
    if hexes.iter().all(|hex| hex.terrain.is_none()) {
        let reason = "no tile on it has the property terrain; its tile set must be embedded";
        return Err(Error::malformed(reason));
    }
    match (file.staggeraxis.as_deref(), file.staggerindex.as_deref()) {
        (Some("x"), Some("odd")) => Ok(battle_map(size, &hexes)?.into()),
        (Some("y"), Some("odd")) => Ok(heightmap(file.width, legend, &hexes)?.into()),
        _ => Err(Error::malformed("a Tiled map must be hexagonal, with an odd stagger index")),
    }
}

/// Lays `layers` on `hexes` from the bottom up. Room is made only once a layer has proved the size.
fn paint<'a>(
    layers: &[Layer<'_>],
    tiles: &BTreeMap<u32, &'a Tile>,
    count: u64,
    hexes: &mut Vec<Painted<'a>>,
) -> Result<(), Error> {
    for Layer { name, data, chunks, layers } in layers {
        paint(layers, tiles, count, hexes)?;
        let Some(data) = data.or(*chunks) else { continue };
        let cells: Vec<u32> = serde_json::from_str(data.get()).map_err(|_| {
            let advice = "in Tiled, set the tile layer format to CSV and turn off Infinite";
            Error::malformed(format!("the layer {name:?} is not a list of tiles: {advice}"))
        })?;
        if cells.len() as u64 != count {
            let setting = format!("the number of cells in the layer {name:?}");
            return Err(SettingError::new(setting, cells.len(), count).into());
        }
        hexes.resize(cells.len(), Painted::default());
        for (hex, cell) in hexes.iter_mut().zip(cells) {
            let Some(&tile) = tiles.get(&(cell & TILE_BITS)) else { continue };
            hex.terrain = tile.terrain().map(|name| (name, tile)).or(hex.terrain);
            hex.elevation = tile.get("elevation").and_then(Value::as_f64).unwrap_or(hex.elevation);
        }
    }
    Ok(())
}

/// A hex that was rubbed out is clear.
fn battle_map(size: [u32; 2], hexes: &[Painted<'_>]) -> Result<BattleMap, SettingError> {
    let mut map = BattleMap::from_fn(size, |_| (0, Terrain::Clear))?;
    for (index, hex) in (0..).zip(hexes) {
        let position = OddQ::new((index % size[0]) as i32, (index / size[0]) as i32);
        let level = whole(hex.elevation)
            .ok_or_else(|| SettingError::new("elevation", hex.elevation, "a whole number"))?;
        let features = match hex.terrain {
            Some((name, tile)) => tile.features(name.parse()?),
            None => vec![Terrain::Clear.into()],
        };
        map.set(position, level, &features)?;
    }
    Ok(map)
}

/// A hex that was rubbed out is no part of the map.
fn heightmap(
    width: u32,
    legend: Vec<&str>,
    hexes: &[Painted<'_>],
) -> Result<Heightmap, SettingError> {
    let samples = (0..).zip(hexes).filter_map(|(index, hex): (u32, _)| {
        let [column, row] = [index % width, index / width].map(|at| at as i32);
        Some((Hex::new(column - row / 2, row), hex.elevation, hex.terrain?.0))
    });
    Heightmap::from_samples(legend, samples)
}

impl Tile {
    fn get(&self, name: &str) -> Option<&Value> {
        self.properties.iter().find(|property| property.name == name).map(|found| &found.value)
    }

    fn terrain(&self) -> Option<&str> {
        self.get("terrain")?.as_str()
    }

    /// A feature for each property that is a level, with `ground` as the first type of ground.
    fn features(&self, ground: Terrain) -> Vec<Feature> {
        let number = |value: &Value| whole::<i32>(value.as_f64()?);
        let feature = |Property { name, value }: &Property| {
            let level =
                number(value).filter(|_| name != "elevation" && !name.ends_with("_exits"))?;
            let plain = match Terrain::ALL.iter().find(|terrain| terrain.name() == name) {
                Some(&terrain) => Feature::new(terrain, level),
                None => Feature::named(name, level),
            };
            let exits = self.get(&format!("{name}_exits")).and_then(number);
            Some(exits.into_iter().fold(plain, Feature::with_exits))
        };
        let mut features: Vec<Feature> = self.properties.iter().filter_map(feature).collect();
        let first = features.iter().position(|feature| feature.terrain().is_some());
        let own = features.iter().position(|feature| feature.terrain() == Some(ground));
        match (first, own) {
            (Some(first), Some(own)) => features.swap(first, own),
            // Someone changed the property `terrain` alone.
            (Some(first), None) => features[first] = ground.into(),
            (None, _) if ground != Terrain::Clear => features.insert(0, ground.into()),
            (None, _) => {}
        }
        features
    }
}
