//! `--seeds`, `--threads` and pipes.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::Desk;

#[test]
fn digests_come_in_seed_order_on_any_number_of_threads() {
    let desk = Desk::new();
    for command in ["hex --size 4x4", "noise --size 3x600"] {
        let digests = |flags: &str| desk.ok(&format!("{command} --digest {flags}")).stdout;
        let batch = digests("--seeds 10..310 --threads 1");
        let lines: Vec<&str> = batch.split_inclusive('\n').collect();
        assert_eq!(lines.len(), 300);
        assert_eq!(digests("--seeds 10..310 --threads 7"), batch);
        assert_eq!(digests("--seeds 10..12 --threads 7"), lines[..2].concat());
        assert_eq!(digests("--seed 309 --threads 3"), lines[299]);
    }
    assert!(desk.files().is_empty());
}

#[test]
fn each_seed_gets_its_own_files() {
    let desk = Desk::new();
    desk.ok("hex --size 1x1 --seeds 8..10");
    desk.ok("hex --size 1x1 --seeds 8..10 -o {seed}/map.json");
    assert_eq!(desk.files(), ["8/map.json", "9/map.json", "hex-8.png", "hex-9.png"]);
    assert_eq!(desk.json("9/map.json")["recipe"]["seed"], 9);
}

#[test]
fn a_failing_seed_is_named_and_the_batch_goes_on() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("1.json")).unwrap();
    let outcome = desk.run("noise --size 2x2 --seeds 0..3 -o {seed}.toml -o {seed}.json");
    assert_eq!(outcome.code, Some(2));
    assert!(outcome.stderr.starts_with("error: seed 1: 1.json: "), "{}", outcome.stderr);
    assert!(outcome.stderr.ends_with("error: 1 of 3 seeds failed\n"), "{}", outcome.stderr);
    assert_eq!(desk.files(), ["0.json", "0.toml", "2.json", "2.toml"]);
}

#[test]
fn a_batch_can_skip_the_seeds_whose_files_exist() {
    let desk = Desk::new();
    for name in ["0.json", "0.toml", "1.json"] {
        std::fs::write(desk.path(name), "{}").unwrap();
    }
    let line = "noise --size 2x2 --seeds 0..3 -o {seed}.toml -o {seed}.json --skip-existing";
    assert!(desk.ok(line).stderr.contains("; 1 skipped"));
    assert_eq!(desk.json("0.json"), serde_json::json!({}));
    assert_eq!(desk.json("1.json")["recipe"]["seed"], 1);
    assert_eq!(desk.ok(&format!("{line} --digest")).stdout.lines().count(), 3);
}

#[test]
fn a_batch_in_which_every_seed_fails_gives_up() {
    let outcome = Desk::new().run("hex --style classic --digest --seeds 2147483646..9999999999999");
    assert_eq!((outcome.code, outcome.stdout.lines().count()), (Some(2), 2));
    assert!(outcome.stderr.starts_with("error: seed 2147483648: "), "{}", outcome.stderr);
}

#[test]
fn an_endless_batch_streams_and_stops_when_its_reader_leaves() {
    let desk = Desk::new();
    let mut command = desk.command("noise --size 2x2 --digest --seeds 0..18446744073709551615");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(first, desk.ok("noise --size 2x2 --digest --seed 0").stdout.trim());
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn closed_pipes_cost_no_file_and_change_no_exit_code() {
    let desk = Desk::new();
    let lines = [
        ("list", 0),
        ("--help", 0),
        ("hex --size 0x0", 2),
        ("hex --digest --seeds 0..200 -o {seed}.toml", 0),
    ];
    for (line, code) in lines {
        let [stdout, stderr] = [(); 2].map(|()| std::io::pipe().unwrap().1);
        let status = desk.command(line).stdout(stdout).stderr(stderr).status().unwrap();
        assert_eq!(status.code(), Some(code), "{line}");
    }
    assert_eq!(desk.files().len(), 200);
}
