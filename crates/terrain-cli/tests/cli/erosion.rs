//! `terrain erode`, and height maps in the other commands.

use std::fmt::Write;
use std::fs;

use crate::Desk;

const COLUMNS: usize = 48;
const ROWS: usize = 40;

/// Writes an ESRI grid of `value(x, y)`, with y from the south.
fn grid(desk: &Desk, name: &str, value: impl Fn(usize, usize) -> f64) {
    let mut text = format!(
        "ncols {COLUMNS}\nnrows {ROWS}\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\nNODATA_value -9999\n"
    );
    for y in (0..ROWS).rev() {
        (0..COLUMNS).for_each(|x| write!(text, "{} ", value(x, y)).unwrap());
        text.push('\n');
    }
    fs::write(desk.path(name), text).unwrap();
}

fn ridge(x: usize, y: usize) -> f64 {
    (400 + 3 * y - 14 * x.abs_diff(24)) as f64
}

fn desk() -> Desk {
    let desk = Desk::new();
    grid(&desk, "ridge.asc", ridge);
    desk
}

/// The heights that `line` makes, in rows from the south.
fn heights(desk: &Desk, line: &str) -> Vec<f64> {
    desk.ok(&format!("{line} -o out.json"));
    let heights = desk.json("out.json")["heights"].as_array().unwrap().clone();
    heights.iter().map(|height| height.as_f64().unwrap()).collect()
}

#[test]
fn every_flag_changes_the_land_and_the_defaults_are_as_stated() {
    let desk = desk();
    let digest = |flags: &str| desk.ok(format!("erode ridge.asc --digest {flags}").trim()).stdout;
    let usual = heights(&desk, "erode ridge.asc");
    assert_eq!(
        digest(""),
        digest("--amount 0.5 --seed 0 --cell 30 --hardness 1 --rainfall 1 --threads 1")
    );
    assert_eq!(digest("--amount 0"), desk.ok("convert ridge.asc --digest").stdout);
    assert_eq!(digest("--seeds 4..6"), digest("--seed 4") + &digest("--seed 5"));
    let flags = "--amount=0.9 --seed=7 --cell=300 --cell=30x10 --sea-level=200 --hardness=4 --rainfall=3 \
                 --uplift=1 --height-unit=ft --set=amount=0.1";
    for flag in flags.split_whitespace() {
        assert_ne!(heights(&desk, &format!("erode ridge.asc {flag}")), usual, "{flag}");
    }
}

#[test]
fn maps_steer_the_erosion_where_they_lie() {
    let desk = desk();
    let in_south = |south: f64, north: f64| move |_, y| if y < ROWS / 2 { south } else { north };
    grid(&desk, "south.asc", in_south(1.0, 0.0));
    grid(&desk, "more.asc", in_south(4.0, 0.25));
    desk.ok("convert south.asc --layer height -o south.png");
    let cuts = |flags: &str| {
        let after = heights(&desk, &format!("erode ridge.asc {flags}"));
        let cuts =
            Vec::from_iter((0..).zip(after).map(|(at, it)| ridge(at % COLUMNS, at / COLUMNS) - it));
        let (south, north) = cuts.split_at(cuts.len() / 2);
        [south, north].map(|half| half.iter().map(|cut| cut.abs()).sum::<f64>())
    };
    for mask in ["south.asc", "south.png"] {
        let [south, north] = cuts(&format!("--keep {mask}"));
        assert!(south == 0.0 && north > 0.0, "{mask}");
    }
    for map in ["more.asc", "south.png"] {
        let [hard, soft] = cuts(&format!("--hardness {map}"));
        let [wet, dry] = cuts(&format!("--rainfall {map}"));
        assert!(hard < soft && wet > dry, "{map}: {hard} {soft} {wet} {dry}");
    }
}

#[test]
fn each_guess_is_said_until_a_flag_settles_it() {
    let desk = Desk::new();
    let levels = (0..32 * 32_u16).flat_map(|at| (at * 40 + at % 32 * 300).to_le_bytes());
    fs::write(desk.path("bare.r16"), Vec::from_iter(levels)).unwrap();
    let guesses = desk.ok("erode bare.r16 -o a.npz").stderr;
    let settled = desk
        .ok("erode bare.r16 --size 32 --range=-5,90 --cell 2 --first-row north -o a.npz")
        .stderr;
    for flag in ["--size", "--range", "--cell", "--first-row"] {
        assert!(guesses.contains(flag) && !settled.contains(flag), "{guesses}{settled}");
    }
    // What went in as grey levels comes out on the same scale.
    desk.ok("erode bare.r16 --amount 0 -o same.r16");
    assert!(fs::read(desk.path("same.r16")).unwrap() == fs::read(desk.path("bare.r16")).unwrap());
}

#[test]
fn our_own_files_can_be_eroded_and_still_load_as_they_did() {
    let desk = Desk::new();
    for line in ["noise --size 65x65 --frequency 0.03", "island --regions 200"] {
        let line = format!("{line} --seed 2");
        let digest = desk.ok(&format!("{line} --digest -o a.npz -o a.json -o picture.png")).stdout;
        desk.ok(&format!("{line} --layer height -o a.png -o a.tif"));
        for name in ["a.npz", "a.json", "picture.png", "a.png", "a.tif"] {
            desk.ok(&format!("erode {name} --amount 0.1 -o out.json"));
            let map = desk.json("out.json");
            // Only the arrays of noise say nothing of a sea, and have none all round them.
            let has_sea = line.starts_with("island") || name != "a.npz";
            assert_eq!(map["sea_level"].as_f64(), has_sea.then_some(0.0), "{line}: {name}");
            assert!(map.get("recipe").is_none() && !map["sediment"].as_array().unwrap().is_empty());
            assert_eq!(desk.ok(&format!("convert {name} --digest")).stdout, digest, "{name}");
        }
    }
}

#[test]
fn check_notes_holes_spikes_and_hollows_and_does_not_fail() {
    let desk = desk();
    let rules = |name: &str| -> Vec<String> {
        let findings: Vec<serde_json::Value> =
            serde_json::from_str(&desk.ok(&format!("check {name} --json")).stdout).unwrap();
        assert!(findings.iter().all(|finding| finding["severity"] == "note"));
        findings
            .iter()
            .map(|it| format!("{} {}", it["rule"].as_str().unwrap(), it["place"]))
            .collect()
    };
    grid(&desk, "flawed.asc", |x, y| match (x, y) {
        (3, 5) => -9999.0,
        (10, 30) => 3000.0,
        (20..40, 10..25) => 50.0,
        _ => ridge(x, y),
    });
    assert_eq!(rules("ridge.asc"), [""; 0]);
    assert_eq!(
        rules("flawed.asc"),
        [r#"no-data {"cell":[3,5]}"#, r#"spike {"cell":[10,30]}"#, r#"hollows "map""#]
    );
}

#[test]
fn bad_input_is_refused_and_nothing_is_written() {
    let desk = desk();
    fs::write(desk.path("odd.raw"), [0; 24]).unwrap();
    fs::write(desk.path("words.tif"), "no heights here").unwrap();
    desk.ok("noise --size 8x8 -o small.tif");
    desk.ok("hex --size 8x8 -o battle.json");
    let before = desk.files();
    for (line, message) in [
        ("erode ridge.asc --amount 1.5", "from 0 to 1"),
        ("erode ridge.asc --hardness 0", "hardness is 0"),
        ("erode ridge.asc --hardness 0,5", "a number"),
        ("erode ridge.asc --rainfall absent.png", "absent.png"),
        ("erode ridge.asc --keep small.tif", "8x8, but must be 48x40"),
        ("erode ridge.asc --cell 0", "cell is 0"),
        ("erode ridge.asc --sea-level nan", "sea_level"),
        ("erode ridge.asc --range 0,100", "not grey levels"),
        ("erode ridge.asc --size 3x3", "48x40"),
        ("erode ridge.asc --height-unit ell", "ft"),
        ("erode ridge.asc -o a.board", "fits a height map"),
        ("erode ridge.asc -o a.png -o a.toml", "recipe"),
        ("erode small.tif -o small.tif", "this is the input"),
        ("erode ridge.asc --keep small.tif -o small.tif", "this is the input"),
        ("erode odd.raw", "give --size"),
        ("convert odd.raw --size 4x3 -o odd.raw", "this is the input"),
        ("erode words.tif", "no height map"),
        ("erode battle.json", "a battle map"),
        ("noise --erode 2", "from 0 to 1"),
        ("noise --sea-level 0", "only eroded noise"),
        ("island --erode -1", "from 0 to 1"),
        ("noise --size 8x8 --layer flow -o a.png", "not eroded"),
    ] {
        let outcome = desk.run(line);
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(message),
            "{line}: {}",
            outcome.stderr
        );
    }
    assert_eq!(desk.files(), before);
}

#[test]
fn eroded_noise_says_that_it_does_not_join_and_is_cut_into_tiles_whole() {
    let desk = Desk::new();
    let line = "noise --seed 3 --size 65x33 --frequency 0.03 --erode 0.5";
    assert!(desk.ok(&format!("{line} -o whole.r16")).stderr.contains("does not join"));
    desk.ok(&format!("{line} --tiles 1x2 -o part.r16"));
    let [whole, north] =
        ["whole.r16", "part_x0_y0.r16"].map(|name| fs::read(desk.path(name)).unwrap());
    assert!(whole.starts_with(&north));
}
