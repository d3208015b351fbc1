//! `terrain convert`: a map in other formats.

use std::path::PathBuf;

use clap::Args;
use terrain_kit::{Export, World};

use crate::console;
use crate::error::Result;
use crate::flags::FileFlags;

#[derive(Args)]
pub(crate) struct Convert {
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
}

impl Convert {
    pub(crate) fn run(&self) -> Result {
        let export = Export::new(&self.outputs, &self.files.options())?;
        let world = World::load(&self.file)?;
        console::report(&world, &export.save(&world)?);
        if self.digest {
            console::print(world.digest())?;
        }
        Ok(())
    }
}
