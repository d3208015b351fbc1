//! Height maps and weight maps, whole or in tiles, and the side file that describes them.

use std::path::{Path, PathBuf};

use ndarray::{Array2, ArrayView2, s};
use serde::Serialize;
use terrain_core::SettingError;
use terrain_formats::heights::{self, Engine, Extent, WEIGHT_MARGIN};

use crate::Error;
use crate::data::ground::Ground;
use crate::disk::{Files, appended, file_name};
use crate::formats::{EncodeGrid, Grid};
use crate::traits::Target;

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
    water_level: f64,
    first_row: &'a str,
    files: Vec<Entry>,
    #[serde(rename = "terrain-recipe", skip_serializing_if = "Option::is_none")]
    recipe: Option<&'a str>,
}

#[derive(Serialize)]
struct Entry {
    file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    biome: Option<&'static str>,
    #[serde(flatten)]
    tile: Tile,
}

/// A part of the grid. `x` and `y` count samples from the whole's south-west corner to its own.
#[derive(Clone, Copy, Serialize)]
struct Tile {
    column: u32,
    row: u32,
    x: u32,
    y: u32,
    width: u32,
    height: u32,
}

/// The side file of the grid at `path`. The whole name is kept, so it is never that of a JSON map.
pub(super) fn side_file(path: &Path) -> PathBuf {
    appended(path, ".json")
}

/// Writes the grid's files and then the side file, and returns the engine's import settings.
pub(super) fn write(
    ground: &Ground<'_>,
    grid: Grid,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Option<String>, Error> {
    let (size @ [width, height], options) = (ground.window.size(), target.options);
    let fitted = options.fitted(size)?;
    if let Some(engine) = options.engine.filter(|_| fitted != size) {
        let allowed = format!("one that {engine} takes, such as {}x{}", fitted[0], fitted[1]);
        return Err(SettingError::new("size", format!("{width}x{height}"), allowed).into());
    }
    let from_south = options.engine.is_some_and(Engine::starts_in_the_south);
    let tiles = tiles(size, options.tiles.unwrap_or([1; 2]), from_south);
    let entries = match grid {
        Grid::Heights(encode) => write_heights(ground, &tiles, from_south, encode, target, files)?,
        Grid::Weights(encode) => write_weights(ground, &tiles, encode, target, files)?,
    };
    let is_heights = matches!(grid, Grid::Heights(_));
    let description = Description {
        r#type: if is_heights { "height_map" } else { "weight_maps" },
        version: 1,
        width,
        height,
        origin: ground.window.point([0; 2]),
        spacing: ground.window.step(),
        min_height: ground.scale.min,
        max_height: ground.scale.max,
        water_level: ground.water_level,
        first_row: if from_south && is_heights { "south" } else { "north" },
        files: entries,
        recipe: target.recipe,
    };
    files.add(&side_file(target.path), &|sink| {
        serde_json::to_writer_pretty(&mut *sink, &description).map_err(std::io::Error::from)?;
        Ok(sink.write_all(b"\n")?)
    })?;

    let (size, spacing) = ([tiles[0].width, tiles[0].height], ground.window.step());
    let engine = options.engine.filter(|_| is_heights);
    Ok(engine.map(|engine| engine.import_settings(&Extent::new(size, spacing, ground.scale))))
}

/// Neighbours share the samples on their common edge. Rows count as those in a file do.
fn tiles(size: [u32; 2], [columns, rows]: [u32; 2], from_south: bool) -> Vec<Tile> {
    let span = |side: u32, count: u32, index: u32| {
        let [first, last] = [index, index + 1].map(|edge| edge * (side - 1) / count);
        (first, last - first + 1)
    };
    let tile = |column, row| {
        let (x, width) = span(size[0], columns, column);
        let (y, height) = span(size[1], rows, if from_south { row } else { rows - 1 - row });
        Tile { column, row, x, y, width, height }
    };
    (0..rows).flat_map(|row| (0..columns).map(move |column| tile(column, row))).collect()
}

/// The target's name with the biome and the tile in it, as each engine's batch import expects.
fn path_of(target: &Target<'_>, biome: Option<&str>, Tile { column, row, .. }: Tile) -> PathBuf {
    let mut name = target.path.file_stem().unwrap_or_default().to_owned();
    biome.into_iter().for_each(|biome| name.push(format!("_{biome}")));
    match (target.options.tiles, target.options.engine) {
        (None, _) => {}
        (_, Some(Engine::Unity)) => name.push(format!("_{column}_{row}")),
        _ => name.push(format!("_x{column}_y{row}")),
    }
    name.push(".");
    name.push(target.path.extension().unwrap_or_default());
    target.path.with_file_name(name)
}

fn write_heights(
    ground: &Ground<'_>,
    tiles: &[Tile],
    from_south: bool,
    encode: EncodeGrid<u16>,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Vec<Entry>, Error> {
    let write = |&tile: &Tile| {
        let codes = ground.part([tile.x, tile.y], [tile.width, tile.height])?.mapv(|it| it.0);
        let rows = if from_south { codes.view() } else { north_first(codes.view()) };
        let path = path_of(target, None, tile);
        files.add(&path, &|sink| encode(rows, target.recipe, sink))?;
        Ok(Entry { file: file_name(&path), biome: None, tile })
    };
    tiles.iter().map(write).collect()
}

/// Every tile gets a map for each biome that any of them has.
fn write_weights(
    ground: &Ground<'_>,
    tiles: &[Tile],
    encode: EncodeGrid<u8>,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Vec<Entry>, Error> {
    let mut present = [false; 256];
    for tile in tiles {
        let samples = ground.part([tile.x, tile.y], [tile.width, tile.height])?;
        samples.iter().for_each(|sample| present[usize::from(sample.1)] = true);
    }
    let mut entries = Vec::new();
    for &tile in tiles {
        let biomes = biomes_with_margin(ground, tile)?;
        for (code, &name) in ground.biomes.iter().enumerate().filter(|(code, _)| present[*code]) {
            let weights = heights::weights(biomes.view(), code as u8);
            let (path, rows) = (path_of(target, Some(name), tile), north_first(weights.view()));
            files.add(&path, &|sink| encode(rows, target.recipe, sink))?;
            entries.push(Entry { file: file_name(&path), biome: Some(name), tile });
        }
    }
    Ok(entries)
}

/// Beyond the whole grid, its edge is repeated.
fn biomes_with_margin(ground: &Ground<'_>, tile: Tile) -> Result<Array2<u8>, Error> {
    const MARGIN: u32 = WEIGHT_MARGIN as u32;
    let (at, size, whole) = ([tile.x, tile.y], [tile.width, tile.height], ground.window.size());
    let place =
        |axis: usize, index: u32| (at[axis] + index).saturating_sub(MARGIN).min(whole[axis] - 1);
    let first = [0, 1].map(|axis| place(axis, 0));
    let padded = size.map(|side| side + 2 * MARGIN);
    let samples = ground.part(first, [0, 1].map(|i| place(i, padded[i] - 1) - first[i] + 1))?;
    let index = |axis: usize, index: usize| (place(axis, index as u32) - first[axis]) as usize;
    let shape = (padded[1] as usize, padded[0] as usize);
    Ok(Array2::from_shape_fn(shape, |(y, x)| samples[[index(1, y), index(0, x)]].1))
}

fn north_first<T>(rows: ArrayView2<'_, T>) -> ArrayView2<'_, T> {
    rows.slice_move(s![..;-1, ..])
}
