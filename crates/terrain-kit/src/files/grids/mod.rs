//! Height maps, weight maps, colour maps and masks, whole or in tiles, and the side file that describes them.

mod biomes;
mod masks;
mod tiles;

use std::path::{Path, PathBuf};

use serde::Serialize;
use terrain_core::SettingError;
use terrain_formats::dem::{Georeference, HeightMap, HeightUnit};
use terrain_formats::heights::{Engine, Extent, Scale};

use self::tiles::{Entry, Tile, north_first};
use super::saved::{Hint, Remarks};
use crate::data::ground::{Ground, bands};
use crate::disk::{Files, Sink, appended};
use crate::formats::{Grid, Heights};
use crate::traits::Target;
use crate::{Error, OutputOptions};

/// The side file: all that a headerless grid does not say about itself.
#[derive(Serialize)]
struct Description<'a> {
    r#type: &'a str,
    version: u32,
    width: u32,
    height: u32,
    origin: [f64; 2],
    spacing: [f64; 2],
    min_height: f64,
    max_height: f64,
    water_level: Option<f64>,
    /// The code of a sample that has no height, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    no_data: Option<u16>,
    first_row: &'a str,
    files: Vec<Entry>,
    #[serde(rename = "terrain-recipe", skip_serializing_if = "Option::is_none")]
    recipe: Option<&'a str>,
}

/// The side file of the grid at `path`. The whole name is kept, so it is never that of a JSON map.
pub(super) fn side_file(path: &Path) -> PathBuf {
    appended(path, ".json")
}

/// Writes the grid's files and then the side file.
pub(super) fn write(
    ground: &Ground<'_>,
    grid: Grid,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Remarks, Error> {
    let (size @ [width, height], options) = (ground.window.size(), target.options);
    let fitted = options.fitted(size)?;
    if let Some(engine) = options.engine.filter(|_| fitted != size) {
        let allowed = format!("one that {engine} takes, such as {}x{}", fitted[0], fitted[1]);
        return Err(SettingError::new("size", format!("{width}x{height}"), allowed).into());
    }
    let (tiles, metres) = (Tile::all(size, options), options.metres_per_unit());
    let spacing = ground.window.step().map(|step| step * metres);
    let scale = Scale::new(ground.scale.min * metres, ground.scale.max * metres);
    let extent =
        Extent::new(tiles[0].size(), spacing, scale).with_tiles(options.tiles.unwrap_or([1; 2]));
    let mut remarks = remarks(grid, extent, options)?;
    remarks.hints.extend(ground.extras.remark.as_ref().map(Hint::new));
    let has_holes = ground.extras.has_holes;
    let is_coded = matches!(grid, Grid::Heights(Heights::Whole(_) | Heights::InBands(_)));
    if has_holes && (is_coded || matches!(grid, Grid::Heights(_)) && options.engine.is_some()) {
        remarks.hints.push(Hint::new("cells with no data are written as the lowest height"));
    }

    let mut each_tile = |write: &dyn Fn(Tile, &mut dyn Sink) -> Result<(), Error>| {
        let entries = tiles.iter().map(|&tile| {
            let path = tile.path(target, None);
            files.add(&path, &|sink| write(tile, sink)).map(|()| Entry::new(&path, tile))
        });
        entries.collect::<Result<Vec<_>, _>>()
    };
    let (r#type, entries) = match grid {
        Grid::Heights(heights) => (
            "height_map",
            each_tile(&|tile, sink| write_heights(ground, tile, heights, target, sink))?,
        ),
        Grid::Colors(encode) => {
            let write = |tile, sink: &mut dyn Sink| {
                encode(north_first(biomes::colors(ground, tile)?.view()), target.recipe, sink)
            };
            ("color_map", each_tile(&write)?)
        }
        Grid::Masks(encode) => ("masks", masks::write(ground, &tiles, encode, target, files)?),
        Grid::Weights(encode) => {
            ("weight_maps", biomes::write_weights(ground, &tiles, encode, target, files)?)
        }
    };
    let from_south = options.starts_in_the_south() && matches!(grid, Grid::Heights(_));
    let description = Description {
        r#type,
        version: 1,
        width,
        height,
        origin: ground.window.point([0; 2]).map(|at| at * metres),
        spacing,
        min_height: scale.min,
        max_height: scale.max,
        water_level: ground.water_level.map(|level| level * metres),
        no_data: (has_holes && is_coded).then_some(0),
        first_row: if from_south { "south" } else { "north" },
        files: entries,
        recipe: target.recipe,
    };
    files.add(&side_file(target.path), &|sink| {
        serde_json::to_writer_pretty(&mut *sink, &description).map_err(std::io::Error::from)?;
        Ok(sink.write_all(b"\n")?)
    })?;
    Ok(remarks)
}

/// How to import the grid into the engine, if one is named and can take it at the given scale.
fn remarks(grid: Grid, extent: Extent, options: &OutputOptions) -> Result<Remarks, SettingError> {
    match (grid, options.engine) {
        (Grid::Heights(heights), Some(engine)) => {
            let extent = extent.with_true_heights(matches!(heights, Heights::Metres(_)));
            check_scale(engine, &extent, options)?;
            Ok(Remarks {
                import_settings: Some(engine.import_settings(&extent)),
                hints: Vec::new(),
            })
        }
        (Grid::Colors(_), _) => Ok(Remarks::hint(Hint::new(
            "give the colour map to Terrain3D's importer as Color File Name, in one import with \
             the heights",
        ))),
        _ => Ok(Remarks::default()),
    }
}

/// Refuses a scale that was asked for and that the engine would silently change.
fn check_scale(
    engine: Engine,
    extent: &Extent,
    options: &OutputOptions,
) -> Result<(), SettingError> {
    let factors = engine.scales(extent);
    match options.scale {
        Some(scale) if !factors.contains(&1.0) => {
            let [least, most] = [factors.start(), factors.end()].map(|factor| factor * scale);
            let allowed =
                format!("between about {least:.5} and {most:.5} for {engine} to take this map");
            Err(SettingError::new("scale", scale, allowed))
        }
        _ => Ok(()),
    }
}

/// Writes the heights of one tile.
fn write_heights(
    ground: &Ground<'_>,
    tile: Tile,
    heights: Heights,
    target: &Target<'_>,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    let (options, recipe) = (target.options, target.recipe);
    let (encode, mut parts) = match heights {
        Heights::Whole(encode) => (encode, vec![(tile.corner(), tile.size())]),
        Heights::InBands(encode) => (encode, bands(tile.corner(), tile.size()).collect()),
        Heights::Metres(encode) => {
            return encode(&height_map(ground, tile, options)?, recipe, sink);
        }
    };
    let from_south = options.starts_in_the_south();
    if !from_south {
        parts.reverse();
    }
    parts.into_iter().try_for_each(|(corner, size)| {
        let codes = ground.part(corner, size, |sample| sample.code)?;
        encode(if from_south { codes.view() } else { north_first(codes.view()) }, recipe, sink)
    })
}

/// The true heights of one tile, placed where it lies in its world.
fn height_map(
    ground: &Ground<'_>,
    tile: Tile,
    options: &OutputOptions,
) -> Result<HeightMap, Error> {
    let metres = options.metres_per_unit();
    // An engine has no notion of missing data, and NaN would spoil its bounds and collisions.
    let lowest = if options.engine.is_some() { ground.scale.min } else { f64::NAN };
    let heights = ground.part(tile.corner(), tile.size(), |sample| {
        let height = if sample.height.is_nan() { lowest } else { sample.height.into() };
        (height * metres) as f32
    })?;
    let [origin, cell] = [ground.window.point(tile.corner()), ground.window.step()]
        .map(|pair| pair.map(|length| length * metres));
    let mut map = HeightMap::new(heights).with_unit(HeightUnit::Metre).with_cell(cell);
    map.water_level = ground.water_level.map(|level| level * metres);
    // At another scale the map no longer lies where it was surveyed.
    Ok(match ground.extras.place.clone().filter(|_| metres == 1.0) {
        Some(mut place) => {
            place.origin = place.point(tile.corner().map(f64::from));
            map.with_unit(ground.extras.unit.unwrap_or(HeightUnit::Metre)).with_georeference(place)
        }
        None => map.with_georeference(Georeference::local(origin, cell)),
    })
}
