//! `terrain run`: the map of a recipe.

use std::path::PathBuf;

use clap::Args;

use crate::console;
use crate::error::Result;
use crate::flags::Common;
use crate::generate::{Unseeded, generate_from};
use crate::input::{self, Source};

#[derive(Args)]
pub(crate) struct Run {
    /// A recipe in TOML or JSON, a file that terrain wrote, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    common: Common,
}

impl Run {
    pub(crate) fn run(&self) -> Result {
        let input = input::read(&self.file)?;
        let recipe = input.recipe()?;
        if input.holds_map() {
            console::note(format_args!(
                "{}: using its recipe; any edits to its map are left out, which convert would keep",
                input.name().display()
            ));
        }
        generate_from(Source::RecipeOf(&input), recipe, &[], &self.common, Unseeded::Keep)
    }
}
