//! Any bytes give a recipe or an error, and a recipe survives being written. A small board is cut
//! from any ground that a recipe holds.

#![no_main]

use terrain_kit::{Recipe, Settings, World};

/// A larger board takes too long to be made again and again.
const LONGEST_SIDE: u32 = 17;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(recipe) = Recipe::from_bytes(bytes).and_then(|recipe| recipe.resolved()) else { return };
    assert_eq!(recipe.to_toml().parse::<Recipe>().expect("our own recipe is sound"), recipe);
    if let Settings::Hex(config) = &recipe.settings
        && config.ground.is_some()
        && config.size.is_some_and(|[columns, rows]| columns.max(rows) <= LONGEST_SIDE)
        && let Ok(board) = World::generate(&recipe)
    {
        board.check();
    }
});
