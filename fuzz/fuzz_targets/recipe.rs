//! Any bytes give a recipe or an error, and a recipe survives being written.

#![no_main]

use terrain_kit::Recipe;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(recipe) = Recipe::from_bytes(bytes).and_then(|recipe| recipe.resolved()) {
        assert_eq!(recipe.to_toml().parse::<Recipe>().expect("our own recipe is sound"), recipe);
    }
});
