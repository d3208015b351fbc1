//! Bad input: exit code 2, a message that names the cause, and no file.

use std::fs;

use crate::Desk;

#[test]
fn bad_flags_are_named_before_anything_is_written() {
    let faults = [
        ("hex --biome temprate", "(did you mean temperate?)"),
        ("hex --size 4097x1", "from 1 to 4096"),
        ("hex --size 32x", "size is \"32x\""),
        ("hex --radius 5", "radius is given, but must be left out with style natural"),
        ("hex --style heightmap --biome desert", "biome is given"),
        ("hex --style classic --seed 2147483648", "from 0 to 2147483647"),
        ("hex --seed -1.5", "seed is \"-1.5\""),
        ("hex --seed=", "--seed is empty"),
        ("hex --size 4x4 --set Size=5x5", "Size is given twice"),
        ("hex --seeds 0..2 --set seed=1", "seed is given twice"),
        ("hex --seeds 0..2 --seed 1", "cannot be used with"),
        ("hex --seeds 5..5", "above the start"),
        ("hex --seeds 0..2 -o map.png", "must hold {seed}"),
        ("hex --set size", "PATH=VALUE"),
        ("hex --threads 0", "1..=1024"),
        ("hex -o good.png -o bad.jsno", "(did you mean json?)"),
        ("hex -o map", "one of png, svg, json, npz, toml"),
        ("noise --size 99999x99999", "from 1 to 16385"),
        ("noise --octaves 33", "from 1 to 32"),
        ("noise --frequency NaN", "frequency is \"NaN\""),
        ("noise --at 1e13,0", "at is \"1e13,0\""),
        ("noise --set ocatves=3", "(did you mean octaves?)"),
        ("run missing.toml", "missing.toml: "),
        ("convert missing.json", "--output"),
        ("list formts", "(did you mean formats?)"),
    ];
    let desk = Desk::new();
    for (line, message) in faults {
        let outcome = desk.run(line);
        assert_eq!((outcome.code, &*outcome.stdout), (Some(2), ""), "{line}");
        assert!(outcome.stderr.contains(message), "{line}: {}", outcome.stderr);
    }
    assert!(desk.files().is_empty());
}

#[test]
fn a_bad_recipe_is_named_by_file_and_line() {
    let desk = Desk::new();
    fs::write(desk.path("r.toml"), "kind = 'noise'\n\nfrequency = 0,5\n").unwrap();
    let outcome = desk.run("run r.toml");
    assert_eq!(outcome.code, Some(2));
    assert!(outcome.stderr.starts_with("error: r.toml: line 3"), "{}", outcome.stderr);
}

#[test]
fn a_failed_write_harms_nothing() {
    let desk = Desk::new();
    fs::write(desk.path("taken"), "mine").unwrap();
    fs::create_dir(desk.path("folder.json")).unwrap();
    for path in ["taken/map.json", "folder.json"] {
        let outcome = desk.run(&format!("hex -o {path}"));
        assert_eq!(outcome.code, Some(2));
        assert!(outcome.stderr.starts_with(&format!("error: {path}: ")), "{}", outcome.stderr);
    }
    assert_eq!(desk.files(), ["taken"]);
    assert_eq!(fs::read_to_string(desk.path("taken")).unwrap(), "mine");
}
