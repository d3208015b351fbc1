//! The crate as a user sees it. One binary, because linking costs more than these tests.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod files;
mod island;
mod noise;
mod recipes;

use std::io::Cursor;

use terrain_kit::{Format, OutputOptions, Recipe, World};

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
