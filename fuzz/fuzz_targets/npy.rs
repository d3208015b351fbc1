//! A NumPy array that can be read can be checked and repaired.

#![no_main]

use terrain_kit::{Rect, SolidGrid};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [blue, objective, red] = [2, 8, 13].map(|at| Rect::around([at, at], 3));
    if let Ok(mut grid) = SolidGrid::from_bytes(bytes, [blue, red], objective) {
        let is_sound = grid.check().is_empty();
        assert!(grid.repair().is_empty() || !is_sound, "a sound map was changed");
    }
});
