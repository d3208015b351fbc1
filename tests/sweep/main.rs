//! Checks thousands of seeds of each generator, and lists those that fail.

mod hex;
mod island;
mod land;
mod noise;
mod relf;
mod survey;
mod tactical;
mod voxel;

use std::ops::Range;
use std::process::ExitCode;

use clap::Parser;

/// Gives a line for each failure among the seeds.
type Sweep = fn(Range<u64>) -> Vec<String>;

const SWEEPS: &[(&str, Sweep)] = &[
    ("hex", hex::sweep),
    ("tactical", tactical::sweep),
    ("island", island::sweep),
    ("voxel", voxel::sweep),
    ("relf", relf::sweep),
    ("land", land::sweep),
    ("noise", noise::sweep), //
];

/// Checks many seeds of each generator, and exits with 1 if any fails.
#[derive(Parser)]
#[command(name = "cargo xtask sweep")]
struct Arguments {
    /// One generator [default: all]
    #[arg(value_parser = Vec::from_iter(SWEEPS.iter().map(|sweep| sweep.0)))]
    kind: Option<String>,
    /// How many seeds, from 0 up; land, being slow, takes a hundredth as many
    #[arg(long, default_value_t = 10_000)]
    seeds: u64,
}

fn main() -> ExitCode {
    let Arguments { kind, seeds } = Arguments::parse();
    let mut code = ExitCode::SUCCESS;
    for (name, sweep) in SWEEPS.iter().filter(|(name, _)| kind.as_ref().is_none_or(|k| k == name)) {
        let failures = sweep(0..seeds);
        failures.iter().for_each(|failure| println!("{name}: {failure}"));
        println!("{name}: {seeds} seeds, {} failures", failures.len());
        if !failures.is_empty() {
            code = ExitCode::FAILURE;
        }
    }
    code
}
