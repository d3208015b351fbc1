//! Hex maps as pictures, and under a pointer.

use terrain_core::SettingError;
use terrain_hex::{HexMap, OddQ, Orientation};
use terrain_render::{Options, Picture};

use super::content::too_new;
use crate::traits::{Origin, Viewer};
use crate::{Error, Place, Readout};

impl Viewer for HexMap {
    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        match self {
            Self::Battle(map) if view == "print" => {
                Ok(terrain_render::battle_map_for_print(map, options)?)
            }
            Self::Battle(map) if view == "ink" => {
                Ok(terrain_render::battle_map_saving_ink(map, options)?)
            }
            Self::Heightmap(_) if view != "map" => {
                Err(SettingError::new("view", view, "map for a heightmap").into())
            }
            Self::Battle(map) => Ok(terrain_render::battle_map(map, options)?),
            Self::Heightmap(map) => Ok(terrain_render::heightmap(map, options)?),
            _ => Err(too_new().into()),
        }
    }

    fn readout(&self, [[x, y, _], _]: [[f64; 3]; 2], _origin: Origin<'_>) -> Option<Readout> {
        readout(self, [x, y])
    }

    fn outline(&self, place: Place) -> Vec<[f64; 2]> {
        match place {
            Place::Hex { column, row } => outline(column, row),
            _ => Vec::new(),
        }
    }

    fn has_view(&self, view: &str) -> bool {
        view == "map" || matches!(self, Self::Battle(_))
    }

    fn on_paper<'a>(&self, view: &'a str) -> &'a str {
        if view == "map" && self.has_view("print") { "print" } else { view }
    }
}

fn readout(map: &HexMap, point: [f64; 2]) -> Option<Readout> {
    match map {
        HexMap::Battle(map) => {
            let tile = map.get(OddQ::from(Orientation::Flat.hex_at(point)))?;
            let [column, row] = [tile.position.column, tile.position.row].map(|at| at as u32);
            let place = Place::Hex { column, row }.to_string();
            let mut readout =
                Readout::new(tile.terrain().name(), place).with("level", tile.elevation);
            let levelled = tile.features.iter().filter(|feature| feature.level() != 0);
            let features =
                Vec::from_iter(levelled.map(|it| format!("{} {}", it.name(), it.level())));
            if !features.is_empty() {
                readout = readout.with("has", features.join(", "));
            }
            Some(Readout { outline: outline(column, row), ..readout })
        }
        HexMap::Heightmap(map) => {
            let hex = Orientation::Pointy.hex_at(point);
            let sample = map.get(hex)?;
            let place = format!("q {}, r {}", hex.q, hex.r);
            let readout = Readout::new(&map.terrains()[sample.terrain_index], place)
                .with("elevation", format!("{:.3}", sample.elevation));
            Some(Readout { outline: Orientation::Pointy.corners(hex).into(), ..readout })
        }
        _ => None,
    }
}

fn outline(column: u32, row: u32) -> Vec<[f64; 2]> {
    let [column, row] = [column, row].map(|index| index.min(u16::MAX.into()) as i32);
    Orientation::Flat.corners(OddQ::new(column, row).into()).into()
}
