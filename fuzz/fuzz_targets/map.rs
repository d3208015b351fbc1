//! A JSON map that can be read can be checked and written, and then reads back the same.

#![no_main]

use std::io::Cursor;

use terrain_kit::{Format, OutputOptions, Recipe, World};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A recipe may rightly ask for a map that takes minutes to make.
    if Recipe::from_bytes(bytes).is_ok() {
        return;
    }
    let Ok(world) = World::from_bytes(bytes) else { return };
    world.check();
    let mut file = Cursor::new(Vec::new());
    world.write(Format::Json, &OutputOptions::default(), &mut file).expect("memory does not fail");
    let again = World::from_bytes(file.get_ref()).expect("our own map is sound");
    assert_eq!(again.digest(), world.digest());
});
