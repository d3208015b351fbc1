//! The `terrain` command: a thin shell over `terrain-kit`.
//!
//! ```text
//! terrain hex --biome desert --size 32x34 --seed 42 -o map.png -o map.json
//! terrain run map.png --digest
//! ```

mod args;
mod batch;
mod check;
mod completions;
mod console;
mod generate;
mod interrupt;
mod island;
mod job;
mod list;
mod paths;
mod relf;
mod seeds;
mod voxel;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use terrain_kit::{Export, Kind, OutputOptions, Recipe, World};

use crate::args::{Cli, Command};
use crate::generate::{Unseeded, generate};

/// Every failure ends the same way, as a message and exit code 2.
type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Bad input or a failed write. It is also what clap exits with.
const FAILURE: u8 = 2;

fn main() -> ExitCode {
    match run(Cli::parse().command) {
        Ok(code) => code,
        Err(error) => {
            console::note(format_args!("error: {error}"));
            ExitCode::from(FAILURE)
        }
    }
}

fn run(command: Command) -> Result<ExitCode> {
    interrupt::clean_up_on_signals()?;
    match command {
        Command::Hex(hex) => {
            generate(Recipe::new(Kind::Hex), &hex.settings(), &hex.common, Unseeded::Random)
        }
        Command::Island(island) => island.run(),
        Command::Relf(relf) => relf.run(),
        Command::Voxel(voxel) => {
            generate(Recipe::new(Kind::Voxel), &voxel.settings(), &voxel.common, Unseeded::Random)
        }
        Command::Noise(noise) => {
            generate(Recipe::new(Kind::Noise), &noise.settings(), &noise.common, Unseeded::Random)
        }
        Command::Run { file, common } => {
            generate(Recipe::load(file)?, &[], &common, Unseeded::Keep)
        }
        Command::Check(check) => return check.run(),
        Command::Convert { file, outputs, digest, files } => {
            convert(&file, &outputs, digest, &files.options())
        }
        Command::Completions { shell } => console::print(completions::script(shell)).map(drop),
        Command::List { topic } => console::print(list::text(topic.as_deref())?).map(drop),
    }?;
    Ok(ExitCode::SUCCESS)
}

fn convert(file: &Path, outputs: &[PathBuf], digest: bool, options: &OutputOptions) -> Result {
    let export = Export::new(outputs, options)?;
    let world = World::load(file)?;
    console::report(&world, &export.save(&world)?);
    if digest {
        console::print(world.digest())?;
    }
    Ok(())
}
