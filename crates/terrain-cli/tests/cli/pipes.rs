//! Standard input and output in place of files, and the short ways to say a thing.

use std::fs::{self, File};

use crate::Desk;

#[test]
fn a_dash_reads_standard_input_and_writes_standard_output() {
    let desk = Desk::new();
    let digest = desk.ok("noise --size 9 --seed 1 --digest -o a.png -o a.npz -o a.toml").stdout;
    let piped = |line: &str, input: &str| {
        let output =
            desk.command(line).stdin(File::open(desk.path(input)).unwrap()).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    };
    assert_eq!(piped("run - --digest", "a.toml"), digest.as_bytes());
    assert_eq!(piped("run - -o -", "a.npz"), fs::read(desk.path("a.png")).unwrap());
    assert_eq!(
        piped("convert - -o - --format npz", "a.png"),
        fs::read(desk.path("a.npz")).unwrap()
    );
    assert_eq!(piped("run - -o - --engine unity", "a.toml").len(), 2 * 33 * 33);
    for flags in
        ["-o - --digest", "-o - -o b.png", "-o - --seeds 0..2", "--format svg", "-o - --tiles 2x2"]
    {
        assert_eq!(desk.run(&format!("run a.toml {flags}")).code, Some(2), "{flags}");
    }
    assert_eq!(desk.files(), ["a.npz", "a.png", "a.toml"]);
}

#[test]
fn seeds_and_sizes_may_be_given_as_people_expect() {
    let desk = Desk::new();
    let digests = |flags: &str| desk.ok(&format!("hex --digest {flags}")).stdout;
    assert_eq!(digests("--seeds 1..=5"), digests("--seeds 1..6"));
    assert_eq!(digests("--seed -5"), digests("--seed 18446744073709551611"));
    assert_eq!(digests("--seed 1 --size 12"), digests("--seed 1 --size 12x12"));
}

#[test]
fn a_list_keeps_words_apart_and_spells_out_names_once() {
    let text = Desk::new().ok("list island").stdout;
    assert!(
        text.contains("cloud_forest   Wet") && text.contains("tropical_volcanic  One"),
        "{text}"
    );
    assert_eq!(text.matches("alpine_meadow").count(), 1);
    assert!(text.lines().all(|line| line.chars().count() <= 100));
}
