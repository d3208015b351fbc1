//! A file that can be read as a height map can be written as GeoTIFF.

#![no_main]

use terrain_formats::dem::{self, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = ReadOptions::default().with_max_samples(1 << 16);
    let Ok(map) = dem::read("map", bytes, &options) else { return };
    dem::write_geotiff(&map, None, std::io::Cursor::new(Vec::new())).expect("the map is sound");
});
