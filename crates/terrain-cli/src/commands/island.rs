//! `terrain island`.

use std::path::PathBuf;

use clap::Args;
use terrain_kit::{Kind, Recipe};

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
    /// A grey PNG sketch of the land, which the recipe then stores: black is sea, brighter is higher
    #[arg(long, value_name = "FILE")]
    shape: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

impl Island {
    pub(crate) fn run(&self) -> Result {
        let mut recipe = Recipe::new(Kind::Island);
        if let Some(path) = &self.shape {
            recipe.load_shape(path)?;
        }
        let flags = [("template", &self.template), ("regions", &self.regions)];
        let source = self.shape.as_deref().map_or(Source::Flags, Source::Original);
        generate_from(source, recipe, &flags, &self.common, Unseeded::Random)
    }
}
