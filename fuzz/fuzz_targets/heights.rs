//! A file that can be read as a height map can be written as GeoTIFF. Each input is tried as a file
//! with a header, as each file that has none, and as each side file.

#![no_main]

use terrain_formats::dem::{self, ReadOptions};

/// A file for each sort of side file: our JSON, and a `.prj`.
const DESCRIBED: [(&str, &[u8]); 2] =
    [("a.r16", &[7; 8]), ("a.asc", b"ncols 2 nrows 1 xllcorner 9 yllcorner 50 cellsize 0.01 1 2")];

fn read(name: &str, bytes: &[u8], options: &ReadOptions) {
    let Ok(map) = dem::read(name, bytes, options) else { return };
    dem::write_geotiff(&map, None, std::io::Cursor::new(Vec::new())).expect("the map is sound");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = ReadOptions::default().with_max_samples(1 << 16);
    for name in ["map", "N39W106.hgt", "a.r16", "a.r32", "a.raw"] {
        read(name, bytes, &options);
    }
    let options = options.with_side_file(String::from_utf8_lossy(bytes));
    for (name, file) in DESCRIBED {
        read(name, file, &options);
    }
});
