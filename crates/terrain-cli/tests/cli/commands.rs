//! Each command doing its job.

use std::fs;

use serde_json::json;

use crate::Desk;

#[test]
fn every_file_makes_its_map_again() {
    let commands = [
        "hex --style classic --biome temperate --size 8x9 --seed 42",
        "hex --style heightmap --radius 4 --seed dragon --set spread=even",
        "noise --at -100,-7.5 --size 40x30 --octaves 3 --frequency 0.05 --seed 1",
    ];
    for command in commands {
        let desk = Desk::new();
        let made = desk
            .ok(&format!("{command} --digest -o m.png -o m.svg -o m.json -o m.npz -o new/m.TOML"));
        assert_eq!(made.stdout.trim().len(), 16);
        assert_eq!(desk.files(), ["m.json", "m.npz", "m.png", "m.svg", "new/m.TOML"]);
        for file in desk.files() {
            assert_eq!(desk.ok(&format!("run {file} --digest")).stdout, made.stdout, "{file}");
        }
        assert_eq!(desk.files().len(), 5);
    }
}

#[test]
fn flags_reach_the_recipe() {
    let desk = Desk::new();
    desk.ok("noise --at -3,4 --size 5×6 --octaves 2 --frequency 0.5 --set basis=Value --seed 9 -o n.json");
    let expected = json!({
        "kind": "noise", "revision": 1, "seed": 9, "at": [-3.0, 4.0], "size": [5, 6], "octaves": 2,
        "frequency": 0.5, "basis": "value", "fractal": "fbm", "lacunarity": 2.0, "persistence": 0.5,
    });
    assert_eq!(desk.json("n.json")["recipe"], expected);
}

#[test]
fn the_default_file_is_named_for_kind_and_seed() {
    let desk = Desk::new();
    let outcome = desk.ok("hex --size 2x3 --seed 42");
    assert_eq!(outcome.stdout, "");
    assert_eq!(outcome.stderr, "Temperate battle map, 2x3 hexes, seed 42 -> hex-42.png\n");
    assert_eq!(desk.files(), ["hex-42.png"]);
}

#[test]
fn a_random_seed_is_printed_and_fits_every_style() {
    let desk = Desk::new();
    let seeds = [(); 8].map(|()| {
        let outcome = desk.ok("hex --digest");
        let seed: u32 = outcome.stderr.trim().rsplit(' ').next().unwrap().parse().unwrap();
        assert!(seed < 1 << 31);
        assert_eq!(desk.ok(&format!("hex --digest --seed {seed}")).stdout, outcome.stdout);
        seed
    });
    assert!(seeds.iter().any(|&seed| seed != seeds[0]));
}

#[test]
fn run_keeps_the_recipe_but_for_what_flags_change() {
    let desk = Desk::new();
    fs::write(desk.path("r.toml"), "kind = 'hex'\nbiome = 'urban'").unwrap();
    let digest = |line: &str| desk.ok(&format!("{line} --digest")).stdout;
    assert_eq!(digest("run r.toml"), digest("hex --biome urban --seed 0"));
    assert_eq!(
        digest("run r.toml --seed 5 --set size=4x4"),
        digest("hex --biome urban --set seed=5 --size 4x4")
    );
    assert_eq!(
        digest("run r.toml --set style=heightmap --set biome="),
        digest("hex --style heightmap --seed 0")
    );
}

#[test]
fn convert_keeps_edits_where_run_starts_afresh() {
    let desk = Desk::new();
    desk.ok("hex --size 3x3 --seed 1 -o map.json");
    let original = desk.json("map.json");
    let mut edited = original.clone();
    edited["hexes"][4]["features"] =
        json!([{"type": "water", "level": 3}, {"type": "ice", "level": 1}]);
    fs::write(desk.path("map.json"), format!("{edited:#}")).unwrap();

    desk.ok("convert map.json -o kept.json -o kept.svg");
    desk.ok("run map.json -o fresh.json");
    edited.as_object_mut().unwrap().remove("recipe").unwrap();
    assert_eq!((desk.json("kept.json"), desk.json("fresh.json")), (edited, original));

    let digest = |command: &str| desk.ok(&format!("{command} --digest")).stdout;
    assert_eq!(digest("convert fresh.json"), digest("run map.json"));
    assert_ne!(digest("convert map.json"), digest("run map.json"));
}

#[test]
fn a_word_cannot_steer_a_path_or_share_one() {
    let desk = Desk::new();
    let long = "語".repeat(256);
    let words = ["../up", "/up", "..\\up", "C:up", "a\nb", "a/b", "a-b", "{seed}", "/", &long];
    for word in words {
        desk.ok(&format!("hex --size 1x1 --seed {word} -o deep/in/{{seed}}.toml"));
    }
    assert_eq!(desk.files().len(), words.len());
    for file in desk.files() {
        let name = file.strip_prefix("deep/in/").unwrap().strip_suffix(".toml").unwrap();
        assert!(name.chars().all(|letter| letter.is_alphanumeric() || letter == '-'), "{name}");
    }
}

#[test]
fn list_shows_names_and_ranges() {
    let desk = Desk::new();
    let all = desk.ok("list").stdout;
    for part in
        ["jungle", "classic-js", "warp.strength", "from 1 to 32; default 6", "relief", ".npz"]
    {
        assert!(all.contains(part), "{part}");
    }
    let biomes = desk.ok("list Biomes").stdout;
    assert!(biomes.contains("jungle") && !biomes.contains("octaves"));
}

#[test]
fn a_layout_makes_a_map_tactical_and_is_named_wherever_a_player_looks() {
    let desk = Desk::new();
    assert!(desk.ok("hex --help").stdout.contains("BattleTech"));
    let [implied, stated] = ["", " --style tactical"]
        .map(|style| desk.ok(&format!("hex --seed 1 --layout canyon --digest{style}")).stdout);
    assert_eq!(implied, stated);
    for line in ["hex --layout canyon --set style=natural", "hex --set seamless=true"] {
        assert!(desk.run(line).stderr.contains("it needs style tactical"), "{line}");
    }

    desk.ok("hex --style tactical --seeds 6..7 --sheet sheet.svg");
    let summary = desk.ok("hex --style tactical --seed 6 -o map.board").stderr;
    let layout = summary.split(['(', ')']).nth(1).unwrap();
    let sheet = std::fs::read_to_string(desk.path("sheet.svg")).unwrap();
    assert!(sheet.contains(&format!("seed 6, {layout}")), "{layout}");
    let report = desk.ok("check map.board").stderr;
    assert!(report.contains(&format!("\n{layout}, ")) && report.contains("movement points"));
}
