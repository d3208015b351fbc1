//! The `terrain` command: a thin shell over `terrain-kit`.
//!
//! ```text
//! terrain hex --biome desert --size 32x34 --seed 42 -o map.png -o map.json
//! terrain run map.png --digest
//! ```

mod batch;
mod commands;
mod console;
mod erosion;
mod error;
mod flags;
mod generate;
mod input;
mod interrupt;
mod job;
mod memory;
mod paths;
mod pipe;
mod progress;
mod seeds;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Cli;
use crate::error::{FAILURE, Result};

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
