//! A board that can be read can be written, and then reads back the same.

#![no_main]

use terrain_formats::board;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(first) = board::read(text) else { return };
    let mut file = Vec::new();
    if board::write(&first.map, None, &mut file).is_ok() {
        let again = board::read(str::from_utf8(&file).expect("a board is text"));
        assert_eq!(again.expect("our own board is sound").map.digest(), first.map.digest());
    }
});
