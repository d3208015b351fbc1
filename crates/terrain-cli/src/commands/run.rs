//! `terrain run`: the map of a recipe.

use std::path::PathBuf;

use clap::Args;
use terrain_kit::Recipe;

use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate};

#[derive(Args)]
pub(crate) struct Run {
    /// A recipe in TOML or JSON, or a file that terrain wrote
    file: PathBuf,
    #[command(flatten)]
    common: Common,
}

impl Run {
    pub(crate) fn run(&self) -> Result {
        generate(Recipe::load(&self.file)?, &[], &self.common, Unseeded::Keep)
    }
}
