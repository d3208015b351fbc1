//! The WebAssembly half of the npm package `terrain-kit`. `cargo xtask wasm` builds the package.
//!
//! Recipes and answers cross as JSON text, and bulk data as typed arrays. The TypeScript in `js/`
//! gives both their types, and is the only caller.

mod arena;
mod convert;
mod erosion;
mod field;
mod preview;
mod stream;
mod world;

use terrain_kit::Kind;
use wasm_bindgen::prelude::*;

pub use self::arena::{check_arena, repair_arena};
use self::convert::{Failure, read_recipe, to_json};
pub use self::stream::model_mesh;

/// Makes a panic say why, where the engine would only report a trap.
#[wasm_bindgen(start)]
pub fn start() {
    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = console)]
        fn error(message: &str);
    }
    std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
}

/// The version, the vector level, the kinds and the formats.
#[wasm_bindgen]
pub fn about() -> String {
    to_json(&terrain_kit::about())
}

/// The JSON Schema of a kind's recipes.
#[wasm_bindgen]
pub fn schema(kind: &str) -> Result<String, Failure> {
    Ok(to_json(&kind.parse::<Kind>()?.schema()))
}

/// Roughly the bytes that the map of a recipe needs.
#[wasm_bindgen]
pub fn estimate_memory(file: &[u8]) -> Result<f64, Failure> {
    Ok(read_recipe(file)?.estimated_memory()? as f64)
}

/// The recipe in a text or a file, with every default written out.
#[wasm_bindgen]
pub fn resolve(file: &[u8]) -> Result<String, Failure> {
    Ok(to_json(&read_recipe(file)?.resolved()?))
}
