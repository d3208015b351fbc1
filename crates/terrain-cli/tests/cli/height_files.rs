//! Height maps as Unity and terrain editors export them, and what the command says of them.

use std::fs;

use crate::Desk;

const SIDE: u16 = 33;

/// Writes `sample` of a slope that runs from 0 to 1, and rises most from row to row.
fn slope<const N: usize>(desk: &Desk, name: &str, sample: fn(f32) -> [u8; N]) -> Vec<u8> {
    let share = |at: u16| f32::from(at / SIDE * 9 + at % SIDE) / f32::from(10 * (SIDE - 1));
    let file = Vec::from_iter((0..SIDE * SIDE).map(share).flat_map(sample));
    fs::write(desk.path(name), &file).unwrap();
    file
}

fn level(share: f32) -> [u8; 2] {
    ((share * 65535.0) as u16).to_le_bytes()
}

/// The heights that `line` makes at the south-west and the north-east corner.
fn corners(desk: &Desk, line: &str) -> [f64; 2] {
    desk.ok(&format!("{line} -o out.json"));
    let heights = &desk.json("out.json")["heights"];
    [0, usize::from(SIDE * SIDE - 1)].map(|at| heights[at].as_f64().unwrap())
}

#[test]
fn an_export_of_unity_goes_back_the_way_that_it_came() {
    let desk = Desk::new();
    let export = slope(&desk, "unity.raw", level);
    let written = |line: &str| {
        let remarks = desk.ok(&format!("{line} --engine unity -o out.raw")).stderr;
        (fs::read(desk.path("out.raw")).unwrap(), remarks.contains("--first-row"))
    };
    for line in ["erode unity.raw --amount 0", "convert unity.raw"] {
        assert!(written(line) == (export.clone(), true), "{line}");
        let (mirrored, is_guessed) = written(&format!("{line} --first-row north"));
        assert!(!is_guessed && mirrored.chunks(66).rev().eq(export.chunks(66)), "{line}");
    }
    // Our side file says that this one starts in the north, whatever engine comes next.
    desk.ok("convert unity.raw --first-row south -o north.raw");
    assert!(written("convert north.raw") == (export, false));
}

#[test]
fn a_mask_in_the_format_of_the_heights_has_their_order_of_rows() {
    let desk = Desk::new();
    let export = slope(&desk, "unity.raw", level);
    slope(&desk, "keep.raw", |share| [if share < 0.5 { 255 } else { 0 }]);
    for flag in ["--engine unity", "--engine unity --first-row south"] {
        desk.ok(&format!("erode unity.raw --keep keep.raw --amount 1 {flag} -o out.raw"));
        let eroded = fs::read(desk.path("out.raw")).unwrap();
        assert!(eroded[..10 * 66] == export[..10 * 66] && eroded != export, "{flag}");
    }
}

#[test]
fn floats_from_0_to_1_ask_for_a_range_and_take_one() {
    let desk = Desk::new();
    slope(&desk, "gaea.r32", f32::to_le_bytes);
    slope(&desk, "metres.r32", |share| (2.0 * share).to_le_bytes());
    let line = "convert gaea.r32 --first-row south";
    assert!(desk.ok(&format!("{line} --digest")).stderr.contains("taken as metres (see --range)"));
    assert_eq!(corners(&desk, line), [0.0, 1.0]);
    assert_eq!(corners(&desk, &format!("{line} --range -50,600")), [-50.0, 600.0]);
    assert_eq!(corners(&desk, &format!("{line} --range 0,10000 --height-unit ft")), [0.0, 3048.0]);
    desk.ok(&format!("{line} -o same.tif -o same.exr -o same.npz"));
    for name in ["same.tif", "same.exr", "same.npz"] {
        assert_eq!(corners(&desk, &format!("convert {name} --range 5,600")), [5.0, 600.0]);
    }
    assert!(desk.run("check metres.r32 --range 0,600").stderr.contains("numbers from 0 to 1"));
}

#[test]
fn erosion_names_its_file_after_the_input_and_says_what_it_did() {
    let desk = Desk::new();
    slope(&desk, "paint8.raw", |share| [(share * 255.0) as u8]);
    let remarks = desk.ok("erode paint8.raw --amount 0").stderr;
    let summary = "eroded by 0 with seed 0: heights moved 0 m on average and 0 m at most";
    assert!(remarks.contains(summary) && remarks.contains("have 8 bits"), "{remarks}");
    assert!(!desk.ok("erode paint8.raw --seed 3").stderr.contains("moved 0 m"));
    desk.ok("erode paint8.raw --seeds 0..2 --sheet");
    let made = ["0", "3", "sheet"].map(|end| format!("paint8-eroded-{end}.png"));
    assert_eq!(desk.files()[..3], made);
}

#[test]
fn what_cannot_be_read_or_has_no_use_is_refused_with_the_reason() {
    let desk = Desk::new();
    slope(&desk, "a.r16", level);
    desk.ok("convert a.r16 -o photo.jpg -o a.json");
    for (line, reason) in [
        ("erode photo.jpg", "save it as a grey PNG"),
        ("hex --from photo.jpg", "save it as a grey PNG"),
        ("erode a.r16 --first-row up", "one of north, south"),
        ("erode a.json --first-row south", "first_row is given, but must be left out"),
        ("erode a.r16 --resolution 65", "as a height map has a size of its own"),
    ] {
        let outcome = desk.run(line);
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(reason),
            "{line}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn the_help_and_the_list_of_formats_are_true_of_height_maps() {
    let desk = Desk::new();
    let help = desk.ok("erode --help").stdout;
    assert!(help.contains("NAME-eroded-SEED.png"));
    assert!(["KIND-", "random", "--resolution"].iter().all(|word| !help.contains(word)), "{help}");
    let formats = desk.ok("list formats").stdout;
    let line = |name: &str| formats.lines().find(|line| line.trim().starts_with(name)).unwrap();
    assert!(line(".geojson").ends_with("land, eroded noise, heights)"));
    assert!(line(".r16").ends_with("noise, land, heights)") && line(".vox").ends_with("(voxel)"));
}
