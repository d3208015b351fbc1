//! Hexagonal maps for the editor Tiled, in its JSON form `.tmj`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Value, json};

use crate::{FormatError, RECIPE_KEY};

/// How hexes fill a rectangle, whose first row is in the north.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Flat hexes, with odd columns half a hex lower.
    OddColumns,
    /// Pointy hexes, with odd rows half a hex to the right.
    OddRows,
}

/// A map with one tile set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Map {
    /// Which way its hexes stand.
    pub layout: Layout,
    /// Its columns and rows of hexes.
    pub size: [u32; 2],
    /// Its layers, from the bottom up.
    pub layers: Vec<Layer>,
    /// The properties of each tile in the image, row by row. Values are text, numbers or flags.
    pub tiles: Vec<Vec<(String, Value)>>,
}

impl Map {
    /// A map of `size` columns and rows, whose `layers` point into `tiles`.
    pub fn new(
        layout: Layout,
        size: [u32; 2],
        layers: Vec<Layer>,
        tiles: Vec<Vec<(String, Value)>>,
    ) -> Self {
        Self { layout, size, layers, tiles }
    }
}

/// A tile for each hex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layer {
    /// What Tiled calls it.
    pub name: String,
    /// The tile of each hex, row by row from the north: 0 for none, and otherwise a place in
    /// [`Map::tiles`], counting from 1.
    pub cells: Vec<u32>,
}

impl Layer {
    /// A layer that Tiled calls `name`.
    pub fn new(name: impl Into<String>, cells: Vec<u32>) -> Self {
        Self { name: name.into(), cells }
    }
}

/// The picture that holds the tiles, with no space between them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Image<'a> {
    /// Its path from the map's folder.
    pub path: &'a str,
    /// Its width and height in pixels.
    pub size: [u32; 2],
    /// The width and height of a tile. From corner to corner must be a multiple of 4, and from
    /// side to side even, or Tiled draws gaps.
    pub tile_size: [u32; 2],
}

impl<'a> Image<'a> {
    /// The picture at `path`, with its size and that of a tile in pixels.
    pub fn new(path: &'a str, size: [u32; 2], tile_size: [u32; 2]) -> Self {
        Self { path, size, tile_size }
    }
}

/// Writes `map`, with `recipe` as one of its properties.
///
/// # Errors
/// If a layer does not fit the size or the tiles, the tiles do not fit the image, or the writer
/// fails.
pub fn write(
    map: &Map,
    image: Image<'_>,
    recipe: Option<&str>,
    mut writer: impl Write,
) -> Result<(), FormatError> {
    /// A layer's cells stay out of the tree of values, where each would take 32 bytes.
    #[derive(Serialize)]
    struct LayerJson<'a> {
        #[serde(flatten)]
        head: Value,
        data: &'a [u32],
    }
    #[derive(Serialize)]
    struct File<'a> {
        #[serde(flatten)]
        head: Value,
        layers: Vec<LayerJson<'a>>,
    }

    let ([width, height], [tile_width, tile_height]) = (map.size, image.tile_size);
    let fits = |layer: &Layer| {
        layer.cells.len() as u64 == u64::from(width) * u64::from(height)
            && layer.cells.iter().all(|&cell| cell as usize <= map.tiles.len())
    };
    if !map.layers.iter().all(fits) {
        return Err(FormatError::unsupported("each layer must have a known tile for each hex"));
    }
    let (axis, side) = match map.layout {
        Layout::OddColumns => ("x", tile_width / 2),
        Layout::OddRows => ("y", tile_height / 2),
    };
    let head = json!({
        "type": "map", "version": "1.8", "orientation": "hexagonal", "renderorder": "right-down",
        "width": width, "height": height, "tilewidth": tile_width, "tileheight": tile_height,
        "hexsidelength": side, "staggeraxis": axis, "staggerindex": "odd", "infinite": false,
        "nextlayerid": map.layers.len() + 1, "nextobjectid": 1,
        "properties": Vec::from_iter(recipe.map(|text| property(RECIPE_KEY, &text.into()))),
        "tilesets": [tile_set(map, image)?],
    });
    // Tiled takes a layer without `visible` or `opacity` to be hidden.
    let layers = map.layers.iter().zip(1..).map(|(layer, id): (_, u32)| LayerJson {
        head: json!({
            "type": "tilelayer", "id": id, "name": layer.name, "x": 0, "y": 0,
            "width": width, "height": height, "opacity": 1, "visible": true,
        }),
        data: &layer.cells,
    });
    serde_json::to_writer(&mut writer, &File { head, layers: layers.collect() })
        .map_err(io::Error::from)?;
    Ok(writer.write_all(b"\n")?)
}

fn tile_set(map: &Map, image: Image<'_>) -> Result<Value, FormatError> {
    let [columns, rows] =
        [0, 1].map(|axis| image.size[axis].checked_div(image.tile_size[axis]).unwrap_or(0));
    let count = u64::from(columns) * u64::from(rows);
    if count < map.tiles.len().max(1) as u64 {
        return Err(FormatError::unsupported("the image is too small for the tiles"));
    }
    let tiles = map.tiles.iter().enumerate().map(|(id, properties)| {
        let properties = properties.iter().map(|(name, value)| property(name, value));
        json!({"id": id, "properties": Vec::from_iter(properties)})
    });
    Ok(json!({
        "firstgid": 1, "name": "terrain", "margin": 0, "spacing": 0,
        "tilewidth": image.tile_size[0], "tileheight": image.tile_size[1],
        "tilecount": count, "columns": columns, "tiles": Vec::from_iter(tiles),
        "image": image.path, "imagewidth": image.size[0], "imageheight": image.size[1],
    }))
}

fn property(name: &str, value: &Value) -> Value {
    let kind = match value {
        Value::Bool(_) => "bool",
        Value::Number(number) if number.is_f64() => "float",
        Value::Number(_) => "int",
        _ => "string",
    };
    json!({"name": name, "type": kind, "value": value})
}
