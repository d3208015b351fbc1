//! `terrain check`: severities, many files, and maps that have no rules.

use std::fs;

use serde_json::Value;

use crate::Desk;
use crate::arenas::{REGIONS, walled};

/// A folder with an arena that has an error, one with only a warning, and a sound one.
fn desk() -> Desk {
    let desk = Desk::new();
    fs::write(desk.path("cut.npy"), walled("|b1", &[1], false)).unwrap();
    fs::write(desk.path("bare.npy"), walled("|b1", &[0], false)).unwrap();
    desk.ok(&format!("check bare.npy {REGIONS} --fix -o good.npy"));
    desk
}

#[test]
fn a_flag_chooses_the_severity_that_fails() {
    let desk = desk();
    let codes = |flags: &str| {
        ["cut", "bare", "good"]
            .map(|name| desk.run(&format!("check {name}.npy {REGIONS}{flags}")).code)
    };
    assert_eq!(codes(""), [1, 1, 0].map(Some));
    assert_eq!(codes(" --fail-on error"), [1, 0, 0].map(Some));
    assert_eq!(codes(" --fail-on eror"), [2, 2, 2].map(Some));

    let outcome = desk.run(&format!("check cut.npy {REGIONS}"));
    assert!(
        outcome
            .stdout
            .starts_with("no-route: cell 4,4: blue cannot get to the objective [error]\n")
    );
    assert_eq!(outcome.stderr, "cut.npy: 2 faults (1 error, 1 warning)\n");
}

#[test]
fn every_file_is_checked_and_the_worst_decides() {
    let desk = desk();
    let check = |files: &str| desk.run(&format!("check {files} {REGIONS}"));
    assert_eq!(check("good.npy good.npy").code, Some(0));
    assert_eq!(check("bare.npy good.npy").code, Some(1));

    let outcome = check("missing.npy bare.npy good.npy");
    assert!(outcome.code == Some(2) && outcome.stdout.starts_with("bare.npy: spawns-in-sight: "));
    assert_eq!(outcome.stderr.matches("missing.npy").count(), 1);
    assert!(outcome.stderr.ends_with("3 files: 1 passed, 1 failed, 1 could not be checked\n"));

    let list: Vec<Value> = serde_json::from_str(&check("cut.npy bare.npy --json").stdout).unwrap();
    let rows = list.iter().map(|it| ["file", "severity"].map(|key| it[key].as_str().unwrap()));
    let expected = [["cut.npy", "error"], ["cut.npy", "warning"], ["bare.npy", "warning"]];
    assert_eq!(Vec::from_iter(rows), expected);
}

#[test]
fn a_map_without_rules_is_not_called_faultless() {
    let desk = Desk::new();
    desk.ok("noise --size 8x8 -o noise.json");
    desk.ok("relf --size 8x8 -o relf.json");
    for file in ["noise.json", "relf.json"] {
        let outcome = desk.ok(&format!("check {file} --json"));
        assert!(outcome.stderr.contains("nothing to check") && !outcome.stderr.contains("fault"));
        assert_eq!(outcome.stdout, "[]\n");
    }
}
