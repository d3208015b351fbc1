//! `terrain convert`: a map in other formats.

use std::path::PathBuf;

use clap::Args;
use terrain_kit::{Export, Format};

use crate::error::{Remedy, Result};
use crate::flags::{FileFlags, HeightFlags};
use crate::input::{self, Source};
use crate::{console, memory, pipe};

#[derive(Args)]
pub(crate) struct Convert {
    /// A map, a height map, any file with a recipe, or - for standard input
    file: PathBuf,
    /// A file to write, in the format of its extension, or - for standard output; repeatable
    #[arg(short, long = "output", value_name = "FILE", required_unless_present = "digest")]
    outputs: Vec<PathBuf>,
    /// The format of -o -, as an extension such as json [default: png]
    #[arg(long, value_name = "EXT")]
    format: Option<Format>,
    /// Print the digest of the map as it stands
    #[arg(long)]
    digest: bool,
    #[command(flatten)]
    files: FileFlags,
    #[command(flatten)]
    heights: HeightFlags,
}

impl Convert {
    pub(crate) fn run(&self) -> Result {
        let options = self.files.options();
        let is_piped = pipe::is_wanted(&self.outputs, self.format, self.digest)?;
        let export = (!is_piped).then(|| Export::new(&self.outputs, &options)).transpose()?;
        let input = input::read(&self.file)?;
        self.outputs.iter().try_for_each(|path| Source::MapOf(&input).spare(path, &options))?;
        let mut reading = self.heights.options();
        reading.first_row =
            reading.first_row.or_else(|| input::first_row_from(options.engine, &input));
        let world = input::world_with(&input, &reading)?;
        drop(input);
        if memory::for_options(&options) > 0 {
            Remedy::SmallerMap.applies();
        }
        memory::expect(memory::for_options(&options))?;
        let saved = match export {
            Some(export) => export.save(&world)?,
            None => pipe::write(&world, self.format.unwrap_or(Format::Png), &options)?,
        };
        console::report(&world, &saved);
        if self.digest {
            console::print(world.digest())?;
        }
        Ok(())
    }
}
