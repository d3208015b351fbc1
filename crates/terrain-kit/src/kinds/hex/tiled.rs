//! Hex maps for Tiled: a layer of terrain, a layer of elevation, and the picture of their tiles.

use std::collections::BTreeMap;

use serde_json::Value;
use terrain_core::SettingError;
use terrain_formats::tiled::{self, Image, Layer, Layout};
use terrain_hex::{BattleMap, Direction, Feature, Heightmap, HexMap, Sample, Tile};
use terrain_render::{RenderError, TileSet};

use crate::Error;
use crate::disk::{Files, appended, file_name};
use crate::traits::Target;

/// The steps that a heightmap's elevations are rounded to.
pub(super) const ELEVATION_STEPS: f64 = 255.0;
/// Room for the largest heightmap, but not for a few hexes that lie worlds apart.
const MAX_CELLS: u64 = 1 << 25;

type Properties = Vec<(String, Value)>;

pub(super) fn write(map: &HexMap, target: &Target<'_>, files: &mut dyn Files) -> Result<(), Error> {
    let (map, tiles) = match map {
        HexMap::Battle(map) => of_battle_map(map)?,
        HexMap::Heightmap(map) => of_heightmap(map)?,
        _ => return Err(Error::malformed("this sort of hex map needs a newer terrain-kit")),
    };
    let image_path = appended(target.path, ".png");
    files.add(&image_path, &|sink| Ok(tiles.picture.write_png(sink, None)?))?;
    let name = file_name(&image_path);
    let image = Image::new(&name, tiles.picture.size(), tiles.tile_size);
    files.add(target.path, &|sink| Ok(tiled::write(&map, image, target.recipe, sink)?))
}

fn of_battle_map(map: &BattleMap) -> Result<(tiled::Map, TileSet), Error> {
    let stacks = || map.tiles().map(|tile| with_exits(map, tile));
    let (stacks, terrain) = numbered(stacks, 1);
    let (levels, elevation) = numbered(|| map.tiles().map(|it| it.elevation), stacks.len() + 1);
    let describe = |features: &Vec<Feature>| {
        let ground = features.iter().find_map(Feature::terrain).unwrap_or_default();
        let mut properties: Properties = vec![("terrain".into(), ground.name().into())];
        for feature in features {
            properties.push((feature.name().into(), feature.level().into()));
            properties
                .extend(feature.exits().map(|it| (format!("{}_exits", feature.name()), it.into())));
        }
        properties
    };
    let heights = levels.iter().map(|&level| vec![("elevation".into(), level.into())]);
    let tiles = stacks.iter().map(describe).chain(heights).collect();
    let layers = layers(terrain, elevation);
    let picture = terrain_render::battle_map_tiles(map, &stacks, &levels)?;
    Ok((tiled::Map::new(Layout::OddColumns, map.size(), layers, tiles), picture))
}

/// A tile cannot see its neighbours, so a road that joins whatever is near is told where that is.
pub(super) fn with_exits(map: &BattleMap, tile: Tile<'_>) -> Vec<Feature> {
    let is_way = |feature: &Feature| matches!(feature.name(), "road" | "bridge");
    let joins = |side: &Direction| {
        map.get(tile.position.neighbor(*side)).is_some_and(|next| next.features.iter().any(is_way))
    };
    let exits = || Direction::ALL.into_iter().filter(joins).map(|side| 1 << side as u8).sum();
    let stated = |feature: &Feature| match is_way(feature) && feature.exits().is_none() {
        true => feature.clone().with_exits(exits()),
        false => feature.clone(),
    };
    tile.features.iter().map(stated).collect()
}

fn of_heightmap(map: &Heightmap) -> Result<(tiled::Map, TileSet), Error> {
    let place = |sample: Sample<'_>| {
        let [q, r] = [sample.position.q, sample.position.r].map(i64::from);
        [q + (r >> 1), r]
    };
    let corners = map.samples().map(|sample| [place(sample); 2]).reduce(|[low, high], [at, _]| {
        [[0, 1].map(|i| low[i].min(at[i])), [0, 1].map(|i| high[i].max(at[i]))]
    });
    let [[left, top], [right, bottom]] = corners.ok_or(RenderError::Empty)?;
    // Starting on an even row keeps the odd ones on the right.
    let top = top & !1;
    let [width, height] = [right - left + 1, bottom - top + 1].map(|side| side as u64);
    if width.saturating_mul(height) > MAX_CELLS {
        let allowed = format!("at most {MAX_CELLS} cells in a Tiled map");
        return Err(
            SettingError::new("the map's extent", format!("{width}x{height}"), allowed).into()
        );
    }

    let steps = || map.samples().map(|sample| (sample.elevation * ELEVATION_STEPS).round() as u8);
    let (steps, codes) = numbered(steps, map.terrains().len() + 1);
    let [mut terrain, mut elevation] = [(); 2].map(|()| vec![0; (width * height) as usize]);
    for (sample, code) in map.samples().zip(codes) {
        let [column, row] = place(sample);
        let cell = ((row - top) * width as i64 + column - left) as usize;
        (terrain[cell], elevation[cell]) = (sample.terrain_index as u32 + 1, code);
    }
    let elevations: Vec<f64> = steps.iter().map(|&it| f64::from(it) / ELEVATION_STEPS).collect();
    let names = map.terrains().iter().map(|name| vec![("terrain".into(), name.as_str().into())]);
    let heights = elevations.iter().map(|&value| vec![("elevation".into(), value.into())]);
    let (size, tiles) = ([width as u32, height as u32], names.chain(heights).collect());
    let picture = terrain_render::heightmap_tiles(map.terrains(), &elevations)?;
    let layers = layers(terrain, elevation);
    Ok((tiled::Map::new(Layout::OddRows, size, layers, tiles), picture))
}

fn layers(terrain: Vec<u32>, elevation: Vec<u32>) -> Vec<Layer> {
    vec![Layer::new("terrain", terrain), Layer::new("elevation", elevation)]
}

/// The distinct values in order, and the number of each value among them, counting from `first`.
fn numbered<T: Ord, I: Iterator<Item = T>>(
    values: impl Fn() -> I,
    first: usize,
) -> (Vec<T>, Vec<u32>) {
    let mut numbers = BTreeMap::new();
    values().for_each(|value| _ = numbers.insert(value, 0));
    numbers.values_mut().zip(first as u32..).for_each(|(slot, number)| *slot = number);
    let cells = values().map(|value| numbers[&value]).collect();
    (numbers.into_keys().collect(), cells)
}
