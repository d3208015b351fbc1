//! How a grid is cut into files, and what they are called.

use std::path::{Path, PathBuf};

use ndarray::{ArrayView2, s};
use serde::Serialize;
use terrain_formats::heights::Engine;

use crate::OutputOptions;
use crate::disk::file_name;
use crate::traits::Target;

/// A part of the grid. `x` and `y` count samples from the whole's south-west corner to its own.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Tile {
    pub column: u32,
    /// Counted from the same edge as the rows in a file.
    pub row: u32,
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Tile {
    /// The tiles of a grid of `size`, row by row. Without [`OutputOptions::tiles`] there is one.
    pub(super) fn all(size: [u32; 2], options: &OutputOptions) -> Vec<Self> {
        let [columns, rows] = options.tiles.unwrap_or([1; 2]);
        let shared = u32::from(options.engine.is_none_or(Engine::tiles_share_edges));
        let span = |side: u32, count: u32, index: u32| {
            let [first, next] = [index, index + 1].map(|edge| edge * (side - shared) / count);
            (first, next - first + shared)
        };
        let tile = |column, row| {
            let from_south = if options.starts_in_the_south() { row } else { rows - 1 - row };
            let (x, width) = span(size[0], columns, column);
            let (y, height) = span(size[1], rows, from_south);
            Self { column, row, x, y, width, height }
        };
        (0..rows).flat_map(|row| (0..columns).map(move |column| tile(column, row))).collect()
    }

    /// The column and row of its south-west sample in the whole.
    pub(super) fn corner(self) -> [u32; 2] {
        [self.x, self.y]
    }

    pub(super) fn size(self) -> [u32; 2] {
        [self.width, self.height]
    }

    /// The target's name with the biome and the tile in it, as each engine's batch import expects.
    pub(super) fn path(self, target: &Target<'_>, biome: Option<&str>) -> PathBuf {
        let Self { column, row, .. } = self;
        let mut name = target.path.file_stem().unwrap_or_default().to_owned();
        if let Some(biome) = biome {
            name.push(format!("_{biome}"));
        }
        match (target.options.tiles, target.options.engine) {
            (None, _) => {}
            // Unity's Terrain Tools sorts the names as text, in which 10 comes before 2.
            (Some([columns, rows]), Some(Engine::Unity)) => {
                let digits = (columns.max(rows) - 1).to_string().len();
                name.push(format!("_{column:0digits$}_{row:0digits$}"));
            }
            _ => name.push(format!("_x{column}_y{row}")),
        }
        name.push(".");
        name.push(target.path.extension().unwrap_or_default());
        target.path.with_file_name(name)
    }
}

/// One file, as the side file lists it.
#[derive(Serialize)]
pub(super) struct Entry {
    pub file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub biome: Option<&'static str>,
    #[serde(flatten)]
    pub greys: Option<Greys>,
    #[serde(flatten)]
    pub tile: Tile,
}

/// What the greys of one mask stand for, as the side file gives it. All tiles share it.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Greys {
    pub mask: &'static str,
    pub black: f64,
    pub white: f64,
    /// Whether equal steps of grey are equal ratios, and not equal differences.
    pub logarithmic: bool,
}

impl Entry {
    pub(super) fn new(path: &Path, tile: Tile) -> Self {
        Self { file: file_name(path), biome: None, greys: None, tile }
    }
}

/// The rows of a grid in the order that most files have them.
pub(super) fn north_first<T>(rows: ArrayView2<'_, T>) -> ArrayView2<'_, T> {
    rows.slice_move(s![..;-1, ..])
}
