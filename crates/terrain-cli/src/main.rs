//! The `terrain` command: a thin shell over `terrain-kit`.
//!
//! ```text
//! terrain hex --biome desert --size 32x34 --seed 42 -o map.png -o map.json
//! terrain run map.png --digest
//! ```

mod batch;
mod commands;
mod console;
mod error;
mod flags;
mod generate;
mod interrupt;
mod job;
mod paths;
mod seeds;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Cli;
use crate::error::Result;

/// Bad input or a failed write. It is also what clap exits with.
const FAILURE: u8 = 2;

fn main() -> ExitCode {
    run(&Cli::parse()).unwrap_or_else(|error| {
        console::note(format_args!("error: {}", error::message(&*error)));
        ExitCode::from(FAILURE)
    })
}

fn run(cli: &Cli) -> Result<ExitCode> {
    interrupt::clean_up_on_signals()?;
    cli.run()
}
