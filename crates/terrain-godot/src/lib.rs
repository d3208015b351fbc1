//! A Godot 4 extension. `cargo xtask godot` packs it as an `addons/` folder.
//!
//! Like the other bindings it holds no terrain logic: it turns what terrain-kit gives as plain data
//! into Godot's values and nodes. Maps and chunks are made on threads that see only Rust's own
//! types, and the main thread puts them in the scene.
//!
//! The doc comments of the classes are also their pages in the editor's help.

#![expect(unsafe_code, reason = "Godot enters the library through an unsafe trait")]

mod convert;
mod field;
mod map;
mod recipe;
mod remake;
mod scene;
mod stream;
mod surface;
mod threads;
mod world;

use godot::prelude::*;

struct Terrain;

// SAFETY: the library keeps the default safeguards, which check every object before it is used.
#[gdextension]
unsafe impl ExtensionLibrary for Terrain {
    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::Scene {
            threads::stop_all();
        }
    }
}
