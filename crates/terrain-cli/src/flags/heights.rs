//! The flags of every command that reads a height map.

use clap::Args;
use terrain_kit::HeightOptions;

/// What a height map's file may not say about itself.
#[derive(Args)]
#[command(next_help_heading = "Height maps")]
pub(crate) struct HeightFlags {
    #[command(flatten)]
    scale: ScaleFlags,
    /// The columns and rows of a .r16, .r32 or .raw file [default: its side file's, or a square]
    #[arg(long, value_name = "WxH", value_parser = one_or_two::<u32>)]
    size: Option<[u32; 2]>,
}

/// The same without the size, for a command that has a size of its own.
#[derive(Args)]
#[command(next_help_heading = "Height maps")]
pub(crate) struct ScaleFlags {
    /// The distance between samples, or X,Y if it differs by axis [default: the file's, or a guess that is printed]
    #[arg(long, value_name = "METRES", allow_hyphen_values = true, value_parser = one_or_two::<f64>)]
    cell: Option<[f64; 2]>,
    /// All ground at or under this is sea [default: the file's, or none]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    sea_level: Option<f32>,
    /// The heights of black and of white in a .png, .r16 or .raw file, or of 0 and 1 in a file of floats between those [default: its side file's, or a guess that is printed]
    #[arg(long, value_name = "LOW,HIGH", allow_hyphen_values = true, value_parser = two::<f64>)]
    range: Option<[f64; 2]>,
    /// The unit of the file's heights: m, dm, cm, mm, ft or us-ft [default: the file's, or m]
    #[arg(long, value_name = "UNIT")]
    height_unit: Option<String>,
    /// north or south: the edge that the file starts with [default: the file's; south for NumPy's arrays and a .raw file with --engine unity; or else north]
    #[arg(long, value_name = "EDGE")]
    first_row: Option<String>,
}

impl HeightFlags {
    pub(crate) fn options(&self) -> HeightOptions {
        self.scale.options(self.size)
    }
}

impl ScaleFlags {
    pub(crate) fn options(&self, size: Option<[u32; 2]>) -> HeightOptions {
        let mut options = HeightOptions::default();
        (options.cell, options.sea_level) = (self.cell, self.sea_level);
        (options.size, options.range) = (size, self.range);
        options.height_unit.clone_from(&self.height_unit);
        options.first_row.clone_from(&self.first_row);
        options
    }
}

fn two<T: std::str::FromStr>(text: &str) -> Result<[T; 2], &'static str> {
    let numbers = text.split(['x', 'X', '×', ',']).map(|number| number.trim().parse().ok());
    let numbers = numbers.collect::<Option<Vec<T>>>().and_then(|all| all.try_into().ok());
    numbers.ok_or("it must be two numbers, such as 0,1500")
}

pub(crate) fn one_or_two<T: std::str::FromStr + Copy>(text: &str) -> Result<[T; 2], &'static str> {
    let both = text.trim().parse().map(|number| [number; 2]).or_else(|_| two(text));
    both.map_err(|_| "it must be one number or two, such as 30 or 30x20")
}
