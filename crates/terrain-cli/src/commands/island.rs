//! `terrain island`.

use std::path::PathBuf;

use clap::Args;
use terrain_kit::{Kind, Recipe, SketchOptions};

use crate::console;
use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate_from};
use crate::input::Source;

#[derive(Args)]
pub(crate) struct Island {
    /// The kind of island; see `terrain list templates` [default: tropical_volcanic]
    #[arg(long, value_name = "NAME")]
    template: Option<String>,
    /// How many polygons there are, sea included [default: 2000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    regions: Option<String>,
    /// A PNG or JPEG of the land, which the recipe then stores: painted, outlined or a height map
    #[arg(long, value_name = "FILE")]
    shape: Option<PathBuf>,
    /// Reads the shape as a height map with land above this grey: up to 255, or 65535 in 16 bits
    #[arg(long, value_name = "GREY", requires = "shape", allow_negative_numbers = true)]
    sea_level: Option<f64>,
    /// Wear the ground into valleys and ridges, from 0 to 1; coasts, rivers and lakes stay where they are [default: 0]
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true)]
    erode: Option<String>,
    #[command(flatten)]
    common: Common,
}

impl Island {
    pub(crate) fn run(&self) -> Result {
        let mut recipe = Recipe::new(Kind::Island);
        if let Some(path) = &self.shape {
            let mut options = SketchOptions::default();
            options.sea_level = self.sea_level;
            if let Some(guess) = recipe.load_shape_with(path, &options)? {
                let hint = if guess.is_sea_level { "; --sea-level sets another" } else { "" };
                console::note(format_args!("{}: {guess}{hint}", path.display()));
            }
        }
        let flags =
            [("template", &self.template), ("regions", &self.regions), ("erode", &self.erode)];
        let source = self.shape.as_deref().map_or(Source::Flags, Source::Original);
        generate_from(source, recipe, &flags, &self.common, Unseeded::Random)
    }
}
