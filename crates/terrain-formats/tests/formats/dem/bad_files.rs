//! Files that are damaged, huge or no height maps get an error that says why, and never a panic.

use terrain_core::Seed;
use terrain_formats::FormatError;
use terrain_formats::dem::{self, HeightMap, ReadOptions};

use super::{bytes, path};

#[track_caller]
fn assert_refused(name: &str, file: &[u8], options: &ReadOptions, cause: &str) {
    let error = dem::read(name, file, options).unwrap_err().to_string();
    assert!(error.contains(cause), "{name}: {error}");
}

/// The name and content of each sample that has a header.
fn samples() -> Vec<(String, Vec<u8>)> {
    let entries = std::fs::read_dir(path("")).unwrap();
    let mut names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| {
        ["tif", "asc", "png", "exr", "npy", "npz"].iter().any(|it| name.ends_with(it))
    });
    names.sort();
    assert!(names.len() > 40);
    names.into_iter().map(|name| (name.clone(), bytes(&name))).collect()
}

#[test]
fn an_error_names_its_cause() {
    let usual = ReadOptions::default();
    for (name, cause) in [
        ("colour.png", "must be grey"),
        ("colour.exr", "must be grey"),
        ("zstd.tif", "COMPRESS=DEFLATE"),
        ("empty.tif", "every cell has no data"),
        ("volume.npy", "[2, 3, 4]"),
        ("oblong.r16", "its size must be given"),
        ("make.py", "no height map"),
    ] {
        assert_refused(name, &bytes(name), &usual, cause);
    }
    for (text, cause) in [
        ("", "empty"),
        ("ncols 2\nnrows 2\ncellsize 1\n1 2\n3 x", "line 5: \"x\" is not a number"),
        ("ncols 2\nnrows 2\ncellsize 1\n1 2\n3", "ends after 3 heights"),
        ("ncols 2\nnrows 1\ncellsize 1\n1 2\n3", "line 5: there are more heights"),
        ("ncols 2\nnrows 1\n1 2", "no cellsize"),
        ("ncols 2\nnrows 1\ncellsize 0\n1 2", "cellsize is 0"),
        ("ncols 2.5\nnrows 1\ncellsize 1\n1 2", "ncols is 2.5"),
        ("ncols 4000000000\nnrows 4000000000\ncellsize 1\n1", "a side may have 16385"),
    ] {
        assert_refused("grid.asc", text.as_bytes(), &usual, cause);
    }
    assert_refused("a.jpg", b"\xff\xd8\xff\xe0", &usual, "save it as a grey PNG");
    assert_refused("N00E000.hgt", &[0; 100], &usual, "1201x1201");

    let side_file =
        usual.clone().with_side_file(String::from_utf8(bytes("unity.raw.json")).unwrap());
    assert_refused("other.raw", &bytes("oblong.r16"), &side_file, "does not list it");
    assert_refused("unity_0_0.raw", &[0; 8], &side_file, "21x18 samples of 16 bits take 756");
    assert_refused("unity_0_0.raw", &[0; 8], &side_file.with_size([2, 2]), "side file says 21x18");
    assert_refused("a.raw", &[0; 8], &usual.clone().with_side_file("{"), "side file is damaged");
    assert_refused("a.raw", &[0; 8], &usual.with_range([1.0, 1.0]), "must rise");
}

#[test]
fn every_format_keeps_the_limit() {
    let options = ReadOptions::default().with_size([21, 18]).with_max_samples(21 * 18 - 1);
    let others = [("oblong.r16".into(), bytes("oblong.r16")), ("a.hgt".into(), vec![0; 800])];
    for (name, file) in samples().into_iter().chain(others).filter(|it| it.0 != "volume.npy") {
        let result = dem::read(&name, &file, &options);
        assert!(matches!(result, Err(FormatError::TooLarge { .. })), "{name}");
    }
}

#[test]
fn a_file_that_is_cut_off_never_gives_other_heights() {
    let options = ReadOptions::default();
    for (name, file) in samples() {
        let Ok(whole) = dem::read(&name, &file, &options) else { continue };
        // The last number of a text file may lose digits unnoticed, so the cuts stop short of it.
        for length in (0..file.len() - 4).step_by(7) {
            if let Ok(cut) = dem::read(&name, &file[..length], &options) {
                super::assert_heights(&name, &cut.heights, &whole.heights);
            }
        }
    }
}

/// The mutations of each file. Set `MUTATIONS` for a longer run.
fn rounds() -> u32 {
    std::env::var("MUTATIONS").map_or(300, |count| count.parse().unwrap())
}

/// Has `read` try mutations of `sound`, and counts those that it refuses.
fn refusals(
    name: &str,
    sound: &[u8],
    read: impl Fn(&[u8], ReadOptions) -> Result<HeightMap, FormatError>,
) -> u32 {
    let (mut rng, mut refused) = (Seed::from(1).stream(name).rng(), 0);
    for _ in 0..rounds() {
        let mut mutant = sound.to_vec();
        for _ in 0..rng.range(1..4) {
            let at = rng.range(0..mutant.len() as u32) as usize;
            let values = [0, 1, 0x7f, 0xff, mutant[at] ^ 1, rng.next_u64() as u8];
            mutant[at] = *rng.choose(&values).unwrap();
        }
        match read(&mutant, ReadOptions::default().with_max_samples(1 << 16)) {
            Ok(map) => assert!(map.heights.iter().all(|height| !height.is_infinite()), "{name}"),
            Err(_) => refused += 1,
        }
    }
    refused
}

#[test]
fn mutated_files_are_read_or_refused() {
    let refused = samples().into_iter().map(|(name, file)| {
        refusals(&name, &file, |mutant, options| {
            let _ = dem::recipe(mutant);
            dem::read(&name, mutant, &options)
        })
    });
    assert!(refused.sum::<u32>() > rounds());
}

#[test]
fn mutated_files_with_no_header_are_read_or_refused() {
    let floats = Vec::from_iter((0..256_u16).flat_map(|at| f32::from(at).to_le_bytes()));
    let (levels, shorts) = (Vec::from_iter(0..=255), bytes("square-big-endian.raw"));
    for name in ["N39W106.hgt", "a.r16", "a.r32", "a.raw"] {
        let mut refused = 0;
        for file in [&floats, &levels, &shorts] {
            // Only its length can make such a file unsound, so its first byte may shorten it.
            refused += refusals(name, file, |mutant, options| {
                let cut = usize::from(mutant[0] ^ file[0]);
                dem::read(name, &mutant[cut..], &options)
            });
        }
        assert!(refused > 0, "{name}");
    }
}

#[test]
fn mutated_side_files_are_read_or_refused() {
    let pairs =
        [("unity_1_0.raw", "unity.raw.json"), ("utm.asc", "utm.prj"), ("feet.asc", "feet.prj")];
    let refused = pairs.map(|(name, side_file)| {
        let file = bytes(name);
        refusals(side_file, &bytes(side_file), |text, options| {
            let map =
                dem::read(name, &file, &options.with_side_file(String::from_utf8_lossy(text)))?;
            dem::write_geotiff(&map, None, std::io::Cursor::new(Vec::new())).map(|()| map)
        })
    });
    assert!(refused[0] > 0, "{refused:?}");
}
