//! Hex maps as plain data.

use std::io;

use ndarray::{Array1, Array2};
use serde_json::{Value, json};
use terrain_core::Digest;
use terrain_hex::{BattleMap, Biome, Heightmap, Hex, HexConfig, HexMap, OddQ, Style, Terrain};

use super::{check, feature_arrays, halves};
use crate::data::{Arrays, cell, legend};
use crate::traits::{Content, Generator, Origin};
use crate::{Error, Finding};

impl Content for HexMap {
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

    /// The recipe does not name a layout that the seed picked.
    fn title(&self, origin: Origin<'_>) -> Option<String> {
        let (Self::Battle(map), Some((_, config))) = (self, origin.get::<HexConfig>()) else {
            return None;
        };
        let layout = halves::layout(map).filter(|_| config.style == Style::Tactical)?;
        Some(config.clone().with_layout(layout).title())
    }

    fn check(&self) -> Vec<Finding> {
        if let Self::Battle(map) = self { check::findings(map) } else { Vec::new() }
    }

    fn write_arrays(&self, _resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        match self {
            Self::Battle(map) => write_grids(map, arrays),
            Self::Heightmap(map) => write_lists(map, arrays),
            _ => Err(too_new()),
        }
    }

    fn metadata(&self) -> Value {
        match self {
            Self::Battle(map) => json!({
                "layout": "odd-q",
                "size": map.size(),
                "legend": { "terrain": legend(Terrain::ALL) },
            }),
            Self::Heightmap(map) => {
                json!({ "layout": "axial", "legend": { "terrain": map.terrains() } })
            }
            _ => json!({ "legend": {} }),
        }
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        let [q, r] = cell(point)?;
        match self {
            Self::Battle(map) => {
                let tile = map.get(OddQ::new(q, r))?;
                let mut answer = json!(tile);
                answer["terrain"] = tile.terrain().name().into();
                Some(answer)
            }
            Self::Heightmap(map) => Some(json!(map.get(Hex::new(q, r))?)),
            _ => None,
        }
    }

    /// A board has no place for a scenario.
    fn adopt(&mut self, origin: Origin<'_>) -> Result<(), Error> {
        let (Self::Battle(map), Some((_, config))) = (self, origin.get::<HexConfig>()) else {
            return Ok(());
        };
        let states_theme = config.style == Style::Tactical || config.biome > Some(Biome::Jungle);
        let theme = &mut map.notes_mut().theme;
        if states_theme {
            // Tiled has no place for it.
            *theme = theme.take().or(config.theme().map(String::from));
        } else {
            // The board has this theme only because it was written with these settings.
            theme.take_if(|theme| config.theme() == Some(theme));
        }
        match config.scenario() {
            // After a change of size, the recipe's game no longer applies.
            Some(scenario) if config.size == Some(map.size()) => Ok(map.set_scenario(scenario)?),
            _ => Ok(()),
        }
    }
}

pub(super) fn too_new() -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, "this sort of hex map needs a newer terrain-kit")
}

fn write_grids(map: &BattleMap, arrays: &mut Arrays<'_>) -> io::Result<()> {
    let shape = (map.size()[1] as usize, map.size()[0] as usize);
    let elevation = Array2::from_shape_vec(shape, map.tiles().map(|tile| tile.elevation).collect());
    arrays.add("elevation", &elevation.map_err(io::Error::other)?)?;
    let terrain =
        Array2::from_shape_vec(shape, map.tiles().map(|tile| tile.terrain() as u8).collect());
    arrays.add("terrain", &terrain.map_err(io::Error::other)?)?;
    feature_arrays::write(map, arrays)
}

/// A heightmap may have any shape, so its arrays have one entry for each hex.
fn write_lists(map: &Heightmap, arrays: &mut Arrays<'_>) -> io::Result<()> {
    let samples = || map.samples();
    arrays.add("q", &Array1::from_iter(samples().map(|sample| sample.position.q)))?;
    arrays.add("r", &Array1::from_iter(samples().map(|sample| sample.position.r)))?;
    arrays.add("elevation", &Array1::from_iter(samples().map(|sample| sample.elevation)))?;
    arrays.add("terrain", &Array1::from_iter(samples().map(|sample| sample.terrain_index as u32)))
}
