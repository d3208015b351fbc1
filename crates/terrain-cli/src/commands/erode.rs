//! `terrain erode`: anyone's height map, worn by rain.

use std::path::{Path, PathBuf};

use clap::Args;
use terrain_kit::ndarray::Array2;
use terrain_kit::{Error, Input, Kind, Overlay, Recipe, World};

use crate::erosion::Erosion;
use crate::error::Result;
use crate::flags::{Common, HeightFlags};
use crate::generate::{Unseeded, generate_from};
use crate::input::{self, Source};

const AFTER_HELP: &str = "\
A .png is a picture; add --layer height for a height map.

Examples:
  terrain erode hills.tif --amount 0.3 -o eroded.tif -o eroded.png -o rivers.geojson
  terrain erode sketch.png --range 0,800 --cell 10 --sea-level 40 --layer height -o land.png
  terrain erode land.r16 --keep roads.png --layer masks -o paint.png -o eroded.r16
  terrain erode unity.raw --engine unity --range 0,600 --cell 2 -o back.raw";

#[derive(Args)]
#[command(
    after_help = AFTER_HELP,
    mut_arg("seed", |flag| flag.help("A number or a word, which decides where valleys run on even slopes [default: 0]")),
    mut_arg("outputs", |flag| flag.help("A file to write, in the format of its extension, or - for standard output; repeatable [default: NAME-eroded-SEED.png]")),
    mut_arg("sheet", |flag| flag.help("Put the batch on one labelled picture, and write no other unless -o is given [default: NAME-eroded-sheet.png]")),
    mut_arg("resolution", |flag| flag.hide(true)),
)]
pub(crate) struct Erode {
    /// A GeoTIFF, .asc, .hgt, grey .png, .r16, .r32, .raw, .exr, .npy or .npz; a map or recipe with heights; or - for standard input
    file: PathBuf,
    /// From 0 to 1. At 0.3 the land has gullies and is plainly itself; at 1 only its largest shapes are left [default: 0.5]
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true)]
    amount: Option<String>,
    /// From 0.01 to 100, or a map of the same size. In a picture black is 1/4 and white 4 [default: 1]
    #[arg(long, value_name = "N|FILE", allow_negative_numbers = true)]
    hardness: Option<String>,
    /// From 0 to 100, or a map of the same size. In a picture black is 0 and white 2 [default: 1]
    #[arg(long, value_name = "N|FILE", allow_negative_numbers = true)]
    rainfall: Option<String>,
    /// From 0 to 1: how far ridges may grow above the ground, so that smooth land gets hills too [default: 0]
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    uplift: Option<String>,
    /// A map of the same size: where it is white, or not 0, the ground keeps its height
    #[arg(long, value_name = "FILE")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    heights: HeightFlags,
}

impl Erode {
    pub(crate) fn run(&self) -> Result {
        let file = input::read(&self.file)?;
        let mut options = self.heights.options();
        options.first_row = self.first_row(&file);
        let heights = input::heights(&file, &options)?;
        drop(file);
        let (rows, columns) = heights.heights().dim();
        let size = [columns as u32, rows as u32];
        let (hardness, hardness_file) = number_or_file(self.hardness.as_deref());
        let (rainfall, rainfall_file) = number_or_file(self.rainfall.as_deref());
        let paths = [Some(&*self.file), hardness_file, rainfall_file, self.keep.as_deref()];
        let erosion = Erosion {
            world: World::from_map(heights),
            hardness: self.overlay(hardness_file, |file, first| file.hardness(size, first))?,
            rainfall: self.overlay(rainfall_file, |file, first| file.rainfall(size, first))?,
            keep: self.overlay(self.keep.as_deref(), |file, first| file.mask(size, first))?,
            paths: paths.into_iter().flatten().map(PathBuf::from).collect(),
        };
        let flags = [
            ("amount", &self.amount),
            ("hardness", &hardness),
            ("rainfall", &rainfall),
            ("uplift", &self.uplift),
        ];
        let recipe = Recipe::new(Kind::Heights);
        generate_from(Source::Heights(&erosion), recipe, &flags, &self.common, Unseeded::Keep)
    }

    /// A map that steers the erosion is taken to be saved as the heights are, if it has their format.
    fn first_row(&self, file: &Input) -> Option<String> {
        let [own, usual] = [file.name(), &self.file].map(|it| it.extension().unwrap_or_default());
        let given = self.heights.options().first_row.filter(|_| own.eq_ignore_ascii_case(usual));
        given.or_else(|| input::first_row_from(self.common.files.options().engine, file))
    }

    fn overlay<T>(
        &self,
        path: Option<&Path>,
        read: impl FnOnce(&Input, Option<&str>) -> std::result::Result<Overlay<T>, Error>,
    ) -> Result<Option<Array2<T>>> {
        let Some(path) = path else { return Ok(None) };
        let file = Input::load(path)?;
        let Overlay { values, guesses, .. } = read(&file, self.first_row(&file).as_deref())?;
        input::tell(&file, &guesses);
        Ok(Some(values))
    }
}

/// Text with no letter in it is meant as a number even if it is none, and is refused as one.
fn number_or_file(text: Option<&str>) -> (Option<String>, Option<&Path>) {
    match text {
        Some(name) if name.contains(char::is_alphabetic) && name.parse::<f64>().is_err() => {
            (None, Some(Path::new(name)))
        }
        number => (number.map(String::from), None),
    }
}
