//! The commands and their flags. Settings stay text here: the recipe knows what they may be.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};
use terrain_kit::{Engine, OutputOptions};

use crate::check::Check;
use crate::island::Island;
use crate::relf::Relf;
use crate::seeds::SeedRange;
use crate::voxel::Voxel;

const EXAMPLES: &str = "\
Examples:
  terrain hex --biome desert --size 32x34 --seed 42 -o map.png -o map.json
  terrain noise --size 2048x2048 --set fractal=ridged --seed dragon
  terrain hex --seeds 0..100 -o maps/{seed}.png
  terrain island --seeds 0..48 --sheet
  terrain relf --size 2000x2000 --engine unity --tiles 2x2 -o hills.raw
  terrain run map.png --digest";

/// Game terrain from a seed, the same on every machine.
#[derive(Parser)]
#[command(name = "terrain", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Make a hex battle map or a hex heightmap
    Hex(Hex),
    /// Make an island of Voronoi regions, with rivers, lakes and biomes
    Island(Island),
    /// Make a part of a limitless world: a map, a scene, mines, a planet or stars
    Relf(Relf),
    /// Make a voxel arena of four biomes, with two spawns and an objective
    Voxel(Voxel),
    /// Make a window on an endless field of noise
    Noise(Noise),
    /// Make the map of a recipe, or of any file that carries one
    Run {
        /// A recipe in TOML or JSON, or a file that terrain wrote
        file: PathBuf,
        #[command(flatten)]
        common: Common,
    },
    /// List what makes a map unsound or unplayable, and exit with 1 if anything does
    Check(Check),
    /// Write a map in other formats, keeping any edits to a JSON map
    Convert {
        /// A JSON map, or any file with a recipe
        file: PathBuf,
        /// A file to write, in the format of its extension; repeatable
        #[arg(short, long = "output", value_name = "FILE", required_unless_present = "digest")]
        outputs: Vec<PathBuf>,
        /// Print the digest of the map as it stands
        #[arg(long)]
        digest: bool,
        #[command(flatten)]
        files: FileFlags,
    },
    /// Show the kinds of map, their settings with ranges, their views, and the formats
    List {
        /// A kind, a setting, views or formats [default: everything]
        topic: Option<String>,
    },
    /// Print a script that makes a shell complete commands, flags and names
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

/// A setting's path, and its value if its flag was given.
pub(crate) type Flag<'a> = (&'static str, &'a Option<String>);

#[derive(Args)]
pub(crate) struct Hex {
    /// natural, classic, classic-js or heightmap [default: natural]
    #[arg(long, value_name = "NAME")]
    style: Option<String>,
    /// The mix of terrain on a battle map; see `terrain list biomes` [default: temperate]
    #[arg(long, value_name = "NAME")]
    biome: Option<String>,
    /// Columns and rows [default for a battle map: 16x17]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<String>,
    /// Steps from the centre of a heightmap to its edge [default: 30]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    radius: Option<String>,
    #[command(flatten)]
    pub(crate) common: Common,
}

impl Hex {
    pub(crate) fn settings(&self) -> [Flag<'_>; 4] {
        [
            ("style", &self.style),
            ("biome", &self.biome),
            ("size", &self.size),
            ("radius", &self.radius),
        ]
    }
}

#[derive(Args)]
pub(crate) struct Noise {
    /// The south-west corner [default: 0,0]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// Samples across and up [default: 1024x1024]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true)]
    size: Option<String>,
    /// Layers of ever finer detail [default: 6]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    octaves: Option<String>,
    /// Cells per sample in the first octave; 0.01 gives hills 100 across [default: 0.00390625]
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    frequency: Option<String>,
    #[command(flatten)]
    pub(crate) common: Common,
}

impl Noise {
    pub(crate) fn settings(&self) -> [Flag<'_>; 4] {
        [
            ("at", &self.at),
            ("size", &self.size),
            ("octaves", &self.octaves),
            ("frequency", &self.frequency),
        ]
    }
}

/// The flags of every command that generates.
#[derive(Args)]
pub(crate) struct Common {
    /// A number or a word [default: the recipe's, or else a random one that is printed]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    pub(crate) seed: Option<String>,
    /// A map for each seed from A up to but not B; put {seed} in the output names
    #[arg(long, value_name = "A..B", conflicts_with = "seed")]
    pub(crate) seeds: Option<SeedRange>,
    /// Any setting that `terrain list` shows; repeatable. No value restores the default
    #[arg(long = "set", value_name = "PATH=VALUE", value_parser = assignment)]
    pub(crate) assignments: Vec<(String, String)>,
    /// A file to write, in the format of its extension; repeatable [default: KIND-SEED.png]
    #[arg(short, long = "output", value_name = "FILE")]
    pub(crate) outputs: Vec<PathBuf>,
    /// Print each map's digest, and write no file unless -o is given
    #[arg(long)]
    pub(crate) digest: bool,
    /// Put the batch on one labelled picture, and write no other unless -o is given [default: KIND-sheet.png]
    #[arg(long, value_name = "FILE", requires = "seeds")]
    pub(crate) sheet: Option<Option<PathBuf>>,
    /// Pass over each seed whose files are all there, to resume a batch
    #[arg(long)]
    pub(crate) skip_existing: bool,
    /// The most threads to use; it never changes a map [default: all]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    #[command(flatten)]
    pub(crate) files: FileFlags,
}

/// The flags of every command that writes a map.
#[derive(Args)]
pub(crate) struct FileFlags {
    /// What the picture shows; see `terrain list views` [default: the first listed]
    #[arg(long, value_name = "NAME")]
    pub(crate) view: Option<String>,
    /// Pixels or samples along the side of an island [default: 1000 in a picture, 513 in arrays]
    #[arg(long, value_name = "N")]
    resolution: Option<u32>,
    /// height or biomes for a .png; regions, coast, contours, rivers or features for a .geojson
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    /// unity, unreal or godot: give a height map its size and row order, and print how to import it
    #[arg(long, value_name = "NAME")]
    engine: Option<Engine>,
    /// Split a height map or weight map into columns and rows of files that share their edges
    #[arg(long, value_name = "CxR", value_parser = columns_and_rows)]
    tiles: Option<[u32; 2]>,
}

impl FileFlags {
    pub(crate) fn options(&self) -> OutputOptions {
        let mut options = OutputOptions::default();
        options.view.clone_from(&self.view);
        options.resolution = self.resolution;
        options.layer.clone_from(&self.layer);
        (options.engine, options.tiles) = (self.engine, self.tiles);
        options
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (path, value) = text.split_once('=').ok_or("it must be PATH=VALUE, such as octaves=4")?;
    Ok((path.into(), value.into()))
}

fn columns_and_rows(text: &str) -> Result<[u32; 2], &'static str> {
    let counts = text.split(['x', 'X', '×', ',']).map(|count| count.trim().parse().ok());
    let counts = counts.collect::<Option<Vec<u32>>>().and_then(|all| all.try_into().ok());
    counts.ok_or("it must be two whole numbers, such as 4x4")
}
