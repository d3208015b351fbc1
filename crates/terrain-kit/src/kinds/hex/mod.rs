//! The kind `hex`.

mod check;
mod play;

use std::io;

use ndarray::{Array1, Array2};
use terrain_core::{Digest, Seed, SettingError, names};
use terrain_hex::{BattleMap, Heightmap, HexConfig, HexMap, Style};
use terrain_render::{Options, Picture};

use super::{Content, Generator};
use crate::files::Arrays;
use crate::{Error, Finding};

impl Generator for HexConfig {
    type Map = HexMap;

    const LATEST_REVISION: u32 = 1;

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed, _revision: u32) -> Result<HexMap, SettingError> {
        terrain_hex::generate(seed, self)
    }

    fn title(&self) -> String {
        match (self.biome.map(|biome| names::label(biome.name())), self.style) {
            (Some(biome), Style::Natural) => format!("{biome} battle map"),
            (Some(biome), style) => format!("{biome} battle map ({style})"),
            (None, Style::Natural) => "Battle map".into(),
            (None, style) => names::label(style.name()),
        }
    }
}

impl From<terrain_hex::BattleMap> for crate::Map {
    fn from(map: terrain_hex::BattleMap) -> Self {
        Self::Hex(map.into())
    }
}

impl From<terrain_hex::Heightmap> for crate::Map {
    fn from(map: terrain_hex::Heightmap) -> Self {
        Self::Hex(map.into())
    }
}

impl Content for HexMap {
    const VIEWS: &'static [&'static str] = &["map", "print"];

    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        match self {
            Self::Battle(map) => format!("{}x{} hexes", map.size()[0], map.size()[1]),
            Self::Heightmap(map) if map.samples().len() == 1 => "1 hex".into(),
            Self::Heightmap(map) => format!("{} hexes", map.samples().len()),
            _ => "hexes".into(),
        }
    }

    fn check(&self) -> Vec<Finding> {
        if let Self::Battle(map) = self { check::findings(map) } else { Vec::new() }
    }

    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        match self {
            Self::Battle(map) if view == "print" => {
                Ok(terrain_render::battle_map_for_print(map, options)?)
            }
            Self::Heightmap(_) if view == "print" => {
                Err(SettingError::new("view", view, "map for a heightmap").into())
            }
            Self::Battle(map) => Ok(terrain_render::battle_map(map, options)?),
            Self::Heightmap(map) => Ok(terrain_render::heightmap(map, options)?),
            _ => Err(too_new().into()),
        }
    }

    fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()> {
        match self {
            Self::Battle(map) => write_grids(map, arrays),
            Self::Heightmap(map) => write_lists(map, arrays),
            _ => Err(too_new()),
        }
    }
}

fn too_new() -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, "this sort of hex map needs a newer terrain-kit")
}

fn write_grids(map: &BattleMap, arrays: &mut Arrays<'_>) -> io::Result<()> {
    let shape = (map.size()[1] as usize, map.size()[0] as usize);
    let elevation = Array2::from_shape_vec(shape, map.tiles().map(|tile| tile.elevation).collect());
    arrays.add("elevation", &elevation.map_err(io::Error::other)?)?;
    let terrain =
        Array2::from_shape_vec(shape, map.tiles().map(|tile| tile.terrain() as u8).collect());
    arrays.add("terrain", &terrain.map_err(io::Error::other)?)
}

/// A heightmap may have any shape, so its arrays have one entry for each hex.
fn write_lists(map: &Heightmap, arrays: &mut Arrays<'_>) -> io::Result<()> {
    let samples = || map.samples();
    arrays.add("q", &Array1::from_iter(samples().map(|sample| sample.position.q)))?;
    arrays.add("r", &Array1::from_iter(samples().map(|sample| sample.position.r)))?;
    arrays.add("elevation", &Array1::from_iter(samples().map(|sample| sample.elevation)))?;
    arrays.add("terrain", &Array1::from_iter(samples().map(|sample| sample.terrain_index as u32)))
}
