//! The commands. Each has a file, with its own flags, and a line here.

mod check;
mod completions;
mod convert;
mod erode;
mod hex;
mod island;
mod land;
mod list;
mod noise;
mod relf;
mod run;
mod voxel;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  terrain land --seed 42 --step 500 -o continent.png
  terrain hex --biome desert --size 32x34 --seed 42 -o map.png -o map.json
  terrain noise --size 2048x2048 --set fractal=ridged --seed dragon
  terrain hex --seeds 0..100 -o maps/{seed}.png
  terrain island --seeds 0..48 --sheet
  terrain relf --size 2000x2000 --engine unity --tiles 2x2 -o hills.raw
  terrain erode hills.tif --amount 0.3 -o eroded.tif -o eroded.png
  terrain run map.png --digest";

/// Game terrain from a seed, the same on every machine.
#[derive(Parser)]
#[command(name = "terrain", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Make a part of a world without end: continents, mountains, rivers, towns and roads
    Land(land::Land),
    /// Make a hex battle map for BattleTech and games like it, or a hex heightmap
    Hex(hex::Hex),
    /// Make an island of Voronoi regions, with rivers, lakes and biomes
    Island(island::Island),
    /// Make a part of a limitless world: a map, a scene, mines, a planet or stars
    Relf(relf::Relf),
    /// Make a voxel arena of four biomes, with two spawns and an objective
    Voxel(voxel::Voxel),
    /// Make a window on an endless field of noise
    Noise(noise::Noise),
    /// Erode a height map into land with valleys, rivers and lakes
    Erode(erode::Erode),
    /// Make the map of a recipe, or of any file that carries one
    Run(run::Run),
    /// List what makes a map unsound or unplayable, and exit with 1 if anything does
    Check(check::Check),
    /// Write a map in other formats, keeping any edits to it
    Convert(convert::Convert),
    /// Show the kinds of map, their settings with ranges, their views, and the formats
    List(list::List),
    /// Print a script that makes a shell complete commands, flags and names
    Completions(completions::Completions),
}

impl Cli {
    pub(crate) fn run(&self) -> Result<ExitCode> {
        match &self.command {
            Command::Land(command) => command.run(),
            Command::Hex(command) => command.run(),
            Command::Island(command) => command.run(),
            Command::Relf(command) => command.run(),
            Command::Voxel(command) => command.run(),
            Command::Noise(command) => command.run(),
            Command::Erode(command) => command.run(),
            Command::Run(command) => command.run(),
            Command::Check(command) => return command.run(),
            Command::Convert(command) => command.run(),
            Command::List(command) => command.run(),
            Command::Completions(command) => command.run(Self::command()),
        }?;
        Ok(ExitCode::SUCCESS)
    }
}
