//! What a file leaves unsaid: the order of its rows, and what a sample of a raw file is.

use terrain_formats::dem::{self, FirstRow, Guess, HeightMap, ReadOptions};
use terrain_formats::ndarray::{Array2, s};

use super::{assert_heights, bytes, path, slope, srtm_tile};

/// Rolling land from 0 to 1, with no symmetry.
fn hills([columns, rows]: [usize; 2]) -> Array2<f32> {
    let wave = |at: usize, length: f64| terrain_core::math::sin(at as f64 / length);
    Array2::from_shape_fn((rows, columns), |(y, x)| {
        (0.5 + 0.3 * wave(x, 9.0) * wave(y + 5, 13.0) + 0.19 * wave(x + 2 * y, 31.0)) as f32
    })
}

/// A raw file, from the north.
fn raw<const N: usize>(heights: &Array2<f32>, sample: fn(f32) -> [u8; N]) -> Vec<u8> {
    heights.slice(s![..;-1, ..]).iter().copied().flat_map(sample).collect()
}

fn read(name: &str, file: &[u8]) -> HeightMap {
    dem::read(name, file, &ReadOptions::default()).unwrap()
}

#[test]
fn the_first_row_may_be_given_for_any_file_that_has_no_place() {
    let pictures = ["plain.tif", "grey.png", "rgb.exr"].map(|name| (name, FirstRow::North));
    let others = ["float.npy", "stored.npz", "unity_1_0.raw"].map(|name| (name, FirstRow::South));
    for (name, own) in pictures.into_iter().chain(others) {
        for given in [FirstRow::North, FirstRow::South] {
            let map = dem::load(path(name), &ReadOptions::default().with_first_row(given)).unwrap();
            let step = if given == own { 1 } else { -1 };
            assert_heights(name, &map.heights, &slope().slice(s![..;step, ..]).to_owned());
            assert!(!map.guesses.contains(&Guess::SouthFirst), "{name}");
        }
    }
}

#[test]
fn a_first_row_that_a_georeference_denies_is_refused() {
    let files = ["byte.tif", "utm.asc", "south-up.tif"].map(|name| (name, bytes(name)));
    for (name, file) in files.into_iter().chain([("N39W106.hgt", srtm_tile())]) {
        let [north, south] = [FirstRow::North, FirstRow::South]
            .map(|first| dem::read(name, &file, &ReadOptions::default().with_first_row(first)));
        let (own, other) = if name == "south-up.tif" { (south, north) } else { (north, south) };
        assert!(own.is_ok(), "{name}");
        assert!(other.unwrap_err().to_string().contains("its place on the map says"), "{name}");
    }
}

#[test]
fn a_square_raw_file_may_have_bytes_or_floats_in_either_order() {
    // With an even side, a square of bytes is as long as a square of floats.
    for side in [33, 64, 128] {
        let land = hills([side; 2]);
        let levels = land.mapv(|it| (255.0 * it).round());
        let map = read("a.raw", &raw(&levels, |level| [level as u8]));
        assert_eq!((&map.heights, map.range), (&levels, Some([0.0, 255.0])));
        assert!(map.guesses.contains(&Guess::Bits(8)));

        for heights in [levels, land.mapv(|it| 3000.0 * it - 900.0), land] {
            for (name, is_big) in
                [("a.raw", false), ("a.raw", true), ("a.r32", false), ("a.R32", true)]
            {
                let map = read(
                    name,
                    &raw(&heights, if is_big { f32::to_be_bytes } else { f32::to_le_bytes }),
                );
                assert_eq!((&map.heights, map.range), (&heights, None), "{name} {side}");
                assert_eq!(map.guesses.contains(&Guess::Bits(32)), name == "a.raw");
                assert_eq!(map.guesses.contains(&Guess::BigEndian), is_big);
            }
        }
    }
}

#[test]
fn an_oblong_raw_file_needs_its_size_even_if_its_length_is_a_square() {
    let (land, usual) = (hills([128, 64]), ReadOptions::default());
    let given = usual.clone().with_size([128, 64]);
    for white in [255.0, 3000.0, 16000.0, 65535.0] {
        let levels = land.mapv(|it| (white * it).round());
        let file = raw(&levels, |level| (level as u16).to_le_bytes());
        let error = dem::read("a.raw", &file, &usual).unwrap_err().to_string();
        assert!(error.contains("its size must be given"), "{white}: {error}");
        assert_eq!(dem::read("a.raw", &file, &given).unwrap().heights, levels);
    }
    assert_eq!(dem::read("a.raw", &raw(&land, f32::to_le_bytes), &given).unwrap().heights, land);
    let whole_numbers = raw(&land, |it| ((4e9 * it) as u32).to_le_bytes());
    assert!(
        dem::read("a.raw", &whole_numbers, &given).unwrap_err().to_string().contains("no floats")
    );
}
