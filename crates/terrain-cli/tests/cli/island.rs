//! `terrain island` and `terrain check`.

use std::fs;

use crate::Desk;

#[test]
fn check_exits_with_0_1_or_2() {
    let desk = Desk::new();
    desk.ok("island --template Arctic --regions 300 --seed 1 -o good.json");
    assert_eq!(desk.ok("check good.json --json").stdout.trim(), "[]");

    let mut file = desk.json("good.json");
    let corners = file["corners"].as_array_mut().unwrap();
    let pit = corners.iter().position(|corner| corner["downslope"] != -1).unwrap();
    corners[pit]["downslope"] = (-1).into();
    fs::write(desk.path("pit.json"), file.to_string()).unwrap();
    let outcome = desk.run("check pit.json");
    assert_eq!(outcome.code, Some(1));
    assert!(
        outcome.stdout.contains(&format!("drainage-pit: corner {pit}: ")),
        "{}",
        outcome.stdout
    );
    let findings: serde_json::Value =
        serde_json::from_str(&desk.run("check pit.json --json").stdout).unwrap();
    assert_eq!(findings[0]["place"]["corner"], pit);

    file["corners"][pit]["downslope"] = 70_000.into();
    fs::write(desk.path("dangling.json"), file.to_string()).unwrap();
    let outcome = desk.run("check dangling.json");
    assert!(
        outcome.code == Some(2)
            && outcome.stderr.contains(&format!("corners[{pit}].downslope is 70000"))
    );
}

#[test]
fn a_guess_at_a_sketch_is_said_aloud_and_a_sea_level_settles_it() {
    let desk = Desk::new();
    desk.ok("noise --size 90x60 --frequency 0.03 --seed 1 -o sketch.png");
    let run = |flags| {
        desk.ok(&format!("island --shape sketch.png --regions 200 --seed 1 --digest {flags}"))
    };
    let (guessed, low, high) = (run("--threads 1"), run("--sea-level 100"), run("--sea-level 160"));
    assert!(guessed.stderr.starts_with("sketch.png: "), "{}", guessed.stderr);
    assert!(!low.stderr.contains("sketch.png") && low.stdout != high.stdout);
}

#[test]
fn a_sketch_is_stored_in_the_recipe() {
    let desk = Desk::new();
    desk.ok("noise --size 90x60 --frequency 0.03 --seed 1 -o sketch.png");
    let shaped =
        desk.ok("island --shape sketch.png --regions 200 --seed 1 --digest -o shaped.toml").stdout;
    fs::remove_file(desk.path("sketch.png")).unwrap();
    assert_eq!(desk.ok("run shaped.toml --digest").stdout, shaped);
    assert_ne!(desk.ok("island --regions 200 --seed 1 --digest").stdout, shaped);

    let outcome = desk.run("island --shape shaped.toml");
    assert!(outcome.code == Some(2) && outcome.stderr.starts_with("error: shaped.toml: "));
}

#[test]
fn views_differ_and_an_unknown_one_is_refused() {
    let desk = Desk::new();
    let line = "island --regions 200 --seed 1 --resolution 100";
    desk.ok(&format!("{line} -o map.svg"));
    desk.ok(&format!("{line} --view polygons -o polygons.svg"));
    let has_raster = |name| fs::read_to_string(desk.path(name)).unwrap().contains("<image");
    assert!(has_raster("map.svg") && !has_raster("polygons.svg"));
    assert!(desk.run(&format!("{line} --view polygon")).stderr.contains("did you mean polygons?"));
}
