//! The crate as a user sees it. One binary, because linking costs more than these tests.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod battle;
mod cut;
mod data;
mod edits;
mod erosion;
mod exports;
mod files;
mod input;
mod island;
mod land;
mod noise;
mod recipes;
mod relf;
mod typed;
mod viewer;

use std::io::Cursor;

use terrain_kit::{Format, OutputOptions, Recipe, World};

/// A small map of each sort that has formats of its own.
const SMALL: [&str; 6] = [
    "kind = 'hex'\nsize = '12x12'\nrivers = 1",
    "kind = 'hex'\nstyle = 'heightmap'\nradius = 2",
    "kind = 'island'\nregions = 60",
    "kind = 'relf'\nsize = '12x9'",
    "kind = 'voxel'\nsize = '48x48x10'",
    "kind = 'noise'\nsize = '7x4'",
];

fn recipe(text: &str) -> Recipe {
    text.parse().unwrap()
}

fn world(text: &str) -> World {
    World::generate(&recipe(text)).unwrap()
}

fn bytes(world: &World, format: Format) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    world.write(format, &OutputOptions::default(), &mut file).unwrap();
    file.into_inner()
}
