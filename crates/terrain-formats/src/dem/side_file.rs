//! The JSON file that we write beside a height map, with all that the map cannot say itself.

use serde::Deserialize;

use super::options::Size;
use super::{FirstRow, Georeference, Guess, HeightMap, HeightUnit, ReadOptions, extension};
use crate::FormatError;

/// What a side file says of one height map, which may be a tile of a larger one.
pub(super) struct Description {
    whole: Whole,
    tile: Tile,
}

#[derive(Deserialize)]
struct Whole {
    r#type: String,
    origin: [f64; 2],
    spacing: [f64; 2],
    min_height: f64,
    max_height: f64,
    water_level: Option<f64>,
    /// The grey level of a sample that has no height.
    no_data: Option<u16>,
    first_row: FirstRow,
    files: Vec<Tile>,
}

#[derive(Clone, Deserialize)]
struct Tile {
    file: String,
    x: u32,
    y: u32,
    width: u32,
    height: u32,
}

/// The names that the side file of `name` may have, the likeliest first.
pub(super) fn names(name: &str) -> Vec<String> {
    let Some((stem, suffix)) = name.rsplit_once('.') else { return Vec::new() };
    match extension(name).as_str() {
        "asc" | "txt" | "grd" => vec![format!("{stem}.prj"), format!("{stem}.PRJ")],
        "png" | "r16" | "raw" | "exr" => {
            let stems = [Some(stem), stem_of_tile(stem)].into_iter().flatten();
            stems.map(|stem| format!("{stem}.{suffix}.json")).collect()
        }
        _ => Vec::new(),
    }
}

/// `hills` for `hills_x0_y1` or `hills_0_1`.
fn stem_of_tile(stem: &str) -> Option<&str> {
    let (rest, row) = stem.rsplit_once('_')?;
    let (whole, column) = rest.rsplit_once('_')?;
    let is_index = |text: &str, axis| text.trim_start_matches(axis).parse::<u32>().is_ok();
    (is_index(column, 'x') && is_index(row, 'y')).then_some(whole)
}

impl Description {
    /// What the side file in `options`, if there is one, says of the file called `name`.
    pub(super) fn of(name: &str, options: &ReadOptions) -> Result<Option<Self>, FormatError> {
        let Some(text) = &options.side_file else { return Ok(None) };
        let whole: Whole = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|error| FormatError::damaged(format!("its side file is damaged: {error}")))?;
        if whole.r#type != "height_map" {
            let kind = &whole.r#type;
            return Err(FormatError::unsupported(format!(
                "its side file is of {kind:?}, not heights"
            )));
        }
        // A single map may have been renamed together with its side file.
        let tile = whole.files.iter().find(|tile| tile.file == name || whole.files.len() == 1);
        let tile = tile.ok_or_else(|| FormatError::damaged("its side file does not list it"))?;
        Ok(Some(Self { tile: tile.clone(), whole }))
    }

    /// The columns and rows of the map.
    pub(super) fn size(&self) -> [u32; 2] {
        [self.tile.width, self.tile.height]
    }

    /// Places a map whose rows are still in the file's order.
    pub(super) fn apply(
        &self,
        map: HeightMap,
        options: &ReadOptions,
    ) -> Result<HeightMap, FormatError> {
        let Self { whole, tile } = self;
        let (rows, columns) = map.heights.dim();
        if [columns, rows] != self.size().map(|side| side as usize) {
            return Err(FormatError::damaged(format!(
                "it is {columns}x{rows}, but its side file says {}x{}; mend or remove that",
                tile.width, tile.height
            )));
        }
        let mut map = map.ordered(whole.first_row, options);
        map.water_level = whole.water_level;
        let mut place = Georeference::local(whole.origin, whole.spacing);
        place.origin = place.point([tile.x.into(), tile.y.into()]);
        Ok(map.with_unit(HeightUnit::Metre).with_cell(whole.spacing).with_georeference(place))
    }
}

/// The map that grey `levels` from 0 to `white` stand for. Their rows are in the file's order.
pub(super) fn map_of_levels(
    size: Size,
    levels: Vec<f32>,
    white: u16,
    description: Option<&Description>,
    options: &ReadOptions,
) -> Result<HeightMap, FormatError> {
    let mut map = HeightMap::from_rows(size, levels);
    let described = description.map(|it| [it.whole.min_height, it.whole.max_height]);
    if let Some(empty) = description.and_then(|it| it.whole.no_data).map(f32::from) {
        map.heights.mapv_inplace(|level| if level == empty { f32::NAN } else { level });
    }
    map.range = options.range.or(described).or(Some([0.0, white.into()]));
    if let Some([low, high]) = options.range.or(described) {
        let step = (high - low) / f64::from(white);
        map.heights.mapv_inplace(|level| (low + f64::from(level) * step) as f32);
        map.unit = Some(HeightUnit::Metre);
    } else if options.unit.is_none() {
        map.guesses.push(Guess::GreyLevels { white });
    }
    match description {
        Some(description) => description.apply(map, options),
        None => Ok(map.ordered(FirstRow::North, options)),
    }
}
