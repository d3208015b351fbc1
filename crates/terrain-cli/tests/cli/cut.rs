//! `terrain hex --from`.

use std::fs;

use crate::Desk;

#[test]
fn any_file_of_a_land_gives_the_same_board_which_outlives_that_file() {
    let desk = Desk::new();
    desk.ok("relf --seed 9 --size 20x20 -o w.png -o w.json -o w.toml -o w.tif");
    let digest = desk.ok("hex --from w.png --at -900,40 --size 7x8 --digest -o b.board").stdout;
    for file in ["w.json", "w.toml", "w.tif"] {
        assert_eq!(
            desk.ok(&format!("hex --from {file} --at -900,40 --size 7x8 --digest")).stdout,
            digest
        );
    }
    fs::remove_file(desk.path("w.png")).unwrap();
    assert_eq!(desk.ok("run b.board --digest").stdout, digest);
    for change in ["at=-900,400", "level_height=3", "hex_width=50"] {
        assert_ne!(desk.ok(&format!("run b.board --set {change} --digest")).stdout, digest);
    }
    desk.ok("check b.board");
}

#[test]
fn a_raw_height_map_takes_its_scale_from_flags_and_steep_land_gets_a_hint_that_works() {
    let desk = Desk::new();
    let ramp = (0..30_u16 * 40).flat_map(|index| (index % 40 * 1500).to_le_bytes());
    fs::write(desk.path("h.r16"), Vec::from_iter(ramp)).unwrap();
    let line = "hex --from h.r16 --from-size 40x30 --cell 30 --range 0,500 -o b.toml";
    let remarks = desk.ok(line).stderr;
    assert!(
        remarks.contains("(see --biome)") && remarks.contains("try --level-height 24\n"),
        "{remarks}"
    );
    let remarks = desk.ok(&format!("{line} --level-height 24 --biome desert")).stderr;
    assert!(!remarks.contains("hint") && !remarks.contains("--biome"), "{remarks}");
    fs::remove_file(desk.path("h.r16")).unwrap();
    desk.ok("run b.toml --view place -o b.svg");
}

#[test]
fn mistakes_are_named_and_write_nothing() {
    let desk = Desk::new();
    desk.ok("island --seed 1 --regions 99 -o i.json");
    desk.ok("hex --seed 1 --size 4x4 -o b.json");
    let faults = [
        ("hex --at 1,2", "unless the map is cut from land"),
        ("hex --cell 30", "need --from"),
        ("hex --view place", "cut from any land"),
        ("hex --from none.png", "none.png"),
        ("hex --from b.json", "must be land"),
        ("hex --from i.json --at 1", "at is"),
        ("hex --from i.json --at 99999,0", "to fit on the land"),
        ("hex --from i.json --style classic", "with style classic"),
        ("hex --from i.json -o i.json", "this is the input"),
    ];
    for (line, reason) in faults {
        let outcome = desk.run(line);
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(reason),
            "{line}: {}",
            outcome.stderr
        );
    }
    assert_eq!(desk.files(), ["b.json", "i.json"]);
}
