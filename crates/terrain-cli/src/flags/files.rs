//! The flags of every command that writes a map.

use clap::Args;
use terrain_kit::{Engine, OutputOptions, Paper};

/// The flags of every command that writes a map.
#[derive(Args)]
pub(crate) struct FileFlags {
    /// What the picture shows; see `terrain list views` [default: the first listed]
    #[arg(long, value_name = "NAME")]
    pub(crate) view: Option<String>,
    /// Pixels or samples along the side of an island [default: 1000 in a picture, 513 in arrays]
    #[arg(long, value_name = "N")]
    resolution: Option<u32>,
    /// height, biomes, slope, flow, sediment, water or masks (those four) for a .png; regions, coast, contours, rivers, lakes or features for a .geojson
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    /// unity, unreal (tiles for version 4), unreal5 or godot: give a height map its size and row order, and print how to import it
    #[arg(long, value_name = "NAME")]
    engine: Option<Engine>,
    /// Split a height map or weight map into columns and rows of files
    #[arg(long, value_name = "CxR", value_parser = columns_and_rows)]
    tiles: Option<[u32; 2]>,
    /// Metres to one of the map's units, in a mesh or a height map [default: 1, or what the engine takes]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    scale: Option<f64>,
    /// The width of a picture in pixels; its height follows [default: the picture's own]
    #[arg(long, value_name = "PIXELS")]
    width: Option<u32>,
    /// What a .pdf is printed on: a4, a3, letter, tabloid, or sheet for one page as large as the map [default: a4]
    #[arg(long, value_name = "NAME")]
    paper: Option<Paper>,
}

impl FileFlags {
    pub(crate) fn options(&self) -> OutputOptions {
        let mut options = OutputOptions::default();
        options.view.clone_from(&self.view);
        options.resolution = self.resolution;
        options.layer.clone_from(&self.layer);
        (options.engine, options.tiles) = (self.engine, self.tiles);
        (options.scale, options.width, options.paper) = (self.scale, self.width, self.paper);
        options
    }
}

fn columns_and_rows(text: &str) -> Result<[u32; 2], &'static str> {
    let counts = text.split(['x', 'X', '×', ',']).map(|count| count.trim().parse().ok());
    let counts = counts.collect::<Option<Vec<u32>>>().and_then(|all| all.try_into().ok());
    counts.ok_or("it must be two whole numbers, such as 4x4")
}
