//! Hex maps that come back from a file.

use std::any::Any;

use terrain_hex::{BattleMap, Feature, Heightmap, Hex, HexConfig, HexMap, Terrain, Tile};

use super::feature_arrays;
use super::tiled::{ELEVATION_STEPS, with_exits};
use crate::Error;
use crate::data::{Changes, area, whole};
use crate::traits::{Aspect, Edits, Origin};

impl Edits for HexMap {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        let Some((_, config)) = origin.get::<HexConfig>() else { return false };
        match self {
            Self::Battle(map) => config.size == Some(map.size()),
            Self::Heightmap(map) => hexes(config) == map.samples().len() as u64,
            _ => false,
        }
    }

    fn is_copy_of(&self, made: &dyn Any, aspect: Aspect) -> bool {
        match (aspect, self, made.downcast_ref()) {
            (Aspect::Board, Self::Battle(own), Some(Self::Battle(made))) => same_board(own, made),
            (Aspect::Tiles, Self::Battle(own), Some(Self::Battle(made))) => same_tiles(own, made),
            (Aspect::Tiles, Self::Heightmap(own), Some(Self::Heightmap(made))) => {
                same_rounded(own, made)
            }
            _ => false,
        }
    }

    fn take_arrays(&mut self, changes: &mut Changes) -> Result<(), Error> {
        match self {
            Self::Battle(map) => take_grids(map, changes),
            Self::Heightmap(map) => take_lists(map, changes),
            _ => Ok(()),
        }
    }
}

/// The number of hexes in the map of resolved settings.
pub(super) fn hexes(config: &HexConfig) -> u64 {
    let hexagon = |radius: u32| 3 * area([radius, radius + 1]) + 1;
    config.size.map(area).or(config.radius.map(hexagon)).unwrap_or_default()
}

/// A board has no record of repairs, and its comments are no part of the map.
fn same_board(own: &BattleMap, made: &BattleMap) -> bool {
    let mut notes = own.notes().clone();
    notes.repairs.clone_from(&made.notes().repairs);
    notes.comments.clone_from(&made.notes().comments);
    own.tiles().eq(made.tiles()) && notes == *made.notes()
}

/// Tiled sorts a tile's properties when it saves, so the order of features says nothing.
fn same_tiles(own: &BattleMap, made: &BattleMap) -> bool {
    let described = |map: &BattleMap, tile: Tile<'_>| {
        let mut features = with_exits(map, tile);
        features.sort();
        (tile.position, tile.elevation, tile.terrain(), features)
    };
    own.tiles().map(|tile| described(own, tile)).eq(made.tiles().map(|tile| described(made, tile)))
}

/// A Tiled map has rounded elevations, and does not say where its first hex lies.
fn same_rounded(own: &Heightmap, made: &Heightmap) -> bool {
    fn described(map: &Heightmap) -> impl Iterator<Item = ([i32; 2], f64, &str)> {
        let first = map.samples().next().map_or(Hex::new(0, 0), |sample| sample.position);
        map.samples().map(move |sample| {
            let offset = [sample.position.q - first.q, sample.position.r - first.r];
            (offset, (sample.elevation * ELEVATION_STEPS).round(), sample.terrain)
        })
    }
    described(own).eq(described(made))
}

/// A hex that gets another terrain gets it in its plainest form, and loses all else that it held.
fn take_grids(map: &mut BattleMap, changes: &mut Changes) -> Result<(), Error> {
    let shape = [map.size()[1] as usize, map.size()[0] as usize];
    let elevations = changes.take("elevation", &shape, "a whole number", whole::<i32>)?;
    let terrains = changes.take_codes("terrain", &shape, Terrain::ALL)?;
    for (index, tile) in map.clone().tiles().enumerate() {
        let elevation = elevations.as_ref().map_or(tile.elevation, |all| all[index]);
        match terrains.as_ref().map(|all| all[index]).filter(|&new| new != tile.terrain()) {
            Some(new) => map.set(tile.position, elevation, &[Feature::from(new)])?,
            None => map.set(tile.position, elevation, tile.features)?,
        }
    }
    feature_arrays::take(map, changes)
}

fn take_lists(map: &mut Heightmap, changes: &mut Changes) -> Result<(), Error> {
    let shape = [map.samples().len()];
    let legend: Vec<&str> = map.terrains().iter().map(String::as_str).collect();
    let elevations = changes.take("elevation", &shape, "a number", Some)?;
    let terrains = changes.take_codes("terrain", &shape, &legend)?;
    let samples = map.samples().enumerate().map(|(index, sample)| {
        let elevation = elevations.as_ref().map_or(sample.elevation, |all| all[index]);
        (sample.position, elevation, terrains.as_ref().map_or(sample.terrain, |all| all[index]))
    });
    *map = Heightmap::from_samples(legend.iter().copied(), samples)?;
    Ok(())
}
