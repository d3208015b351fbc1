//! `terrain land`.

use crate::Desk;

const SMALL: &str = "land --seed 3 --size 90x60 --step 1500";

#[test]
fn every_flag_changes_the_map() {
    let desk = Desk::new();
    let flags = "--threads 1,--at -9000;5,--detail 0,--sea 0.7,--continents 300,--mountains 0.4,\
                 --ruggedness 1.7,--rainfall 0.4,--warmth -9,--rivers 3,--lakes 4,--towns 0.3";
    let digest =
        |flag: &str| desk.ok(&format!("{SMALL} --digest {}", flag.replace(';', ","))).stdout;
    let digests = std::collections::BTreeSet::from_iter(flags.split(',').map(digest));
    assert_eq!(digests.len(), flags.split(',').count());
}

#[test]
fn every_file_leads_back_to_the_map() {
    let desk = Desk::new();
    let names = ["png", "svg", "pdf", "json", "npz", "toml", "glb", "geojson", "tif", "exr"];
    let outputs = names.map(|extension| format!("-o a.{extension}")).join(" ");
    let digest = desk.ok(&format!("{SMALL} --digest {outputs} -o a.csv -o a.r16")).stdout;
    for extension in names.iter().chain(&["r16.json"]) {
        assert_eq!(desk.ok(&format!("run a.{extension} --digest")).stdout, digest, "{extension}");
    }
    assert!(desk.ok("check a.json a.npz").stderr.contains("2 passed"));
    assert_eq!(desk.ok("convert a.json --view relief -o b.png --digest").stdout, digest);
    let table = std::fs::read_to_string(desk.path("a.csv")).unwrap();
    assert_eq!(table.lines().count(), 1 + 90 * 60);
    assert!(table.lines().nth(2).unwrap().starts_with("-66000,-45000,"));
}

#[test]
fn what_cannot_be_made_is_refused_at_once() {
    let desk = Desk::new();
    for (flags, words) in [
        ("--step 0", "step"),
        ("--size 20000x5", "16385"),
        ("--at 1e12,0", "a corner of the window"),
        ("--at nan,0", "at"),
        ("--step 5000 --detail 8", "detail is 8"),
        ("--step 20000 --size 16000x16000", "40,000 km"),
        ("--view scene -o a.r16", "a scene of the land"),
        ("--view map", "atlas"),
    ] {
        let outcome = desk.run(&format!("land {flags}"));
        assert!(outcome.code == Some(2) && outcome.stderr.contains(words), "{}", outcome.stderr);
    }
    assert_eq!(desk.files(), [""; 0]);
}
