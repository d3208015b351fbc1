//! Height maps that GDAL, NumPy, Pillow and OpenEXR wrote: see `tests/heights/make.py`.

mod bad_files;
mod headerless;
mod reading;
mod writing;

use std::io::Read;
use std::path::{Path, PathBuf};

use terrain_formats::dem::{self, HeightMap, ReadOptions};
use terrain_formats::ndarray::Array2;

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/heights").join(name)
}

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

fn load(name: &str) -> HeightMap {
    dem::load(path(name), &ReadOptions::default()).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// A whole SRTM tile, which is stored compressed.
fn srtm_tile() -> Vec<u8> {
    let mut tile = Vec::new();
    flate2::read::ZlibDecoder::new(&bytes("N39W106.hgt.zlib")[..]).read_to_end(&mut tile).unwrap();
    tile
}

/// The heights in every file, by `[y, x]` from the south.
fn slope() -> Array2<f32> {
    Array2::from_shape_fn((18, 21), |(y, x)| (10 + 2 * x + 9 * y + x * y % 5) as f32)
}

/// The slope with no data in one cell.
fn holed_slope() -> Array2<f32> {
    let mut heights = slope();
    heights[[2, 3]] = f32::NAN;
    heights
}

#[track_caller]
fn assert_heights(name: &str, found: &Array2<f32>, expected: &Array2<f32>) {
    assert_eq!(found.dim(), expected.dim(), "{name}");
    assert!(found.is_standard_layout(), "{name}");
    for ((at, found), expected) in found.indexed_iter().zip(expected) {
        let is_same = (found - expected).abs() < 1e-4 || found.is_nan() && expected.is_nan();
        assert!(is_same, "{name} has {found} at {at:?}, not {expected}");
    }
}

#[track_caller]
fn assert_near(name: &str, found: [f64; 2], expected: [f64; 2]) {
    let is_near = |axis: usize| (found[axis] / expected[axis] - 1.0).abs() < 1e-4;
    assert!(is_near(0) && is_near(1), "{name} has {found:?}, not {expected:?}");
}
