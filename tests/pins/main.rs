//! Thousands of random recipes still make the maps that they made in their release. The `.txt`
//! files here are never written again. `PINS=hex` checks one kind only.

mod pin;

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use self::pin::Pin;

fn lines() -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("pins");
    let paths = fs::read_dir(folder).expect("a folder").map(|it| it.expect("an entry").path());
    let files = paths.filter(|path| path.extension().is_some_and(|ending| ending == "txt"));
    let texts = files.map(|path| fs::read_to_string(path).expect("text"));
    texts.flat_map(|text| Vec::from_iter(text.lines().map(String::from))).collect()
}

/// What the recipe on `line` gives today, as a line of the same form.
fn today(line: &str) -> String {
    let [_, array_count, _, recipe] = Vec::from_iter(line.splitn(4, ' '))[..] else {
        panic!("{line} is not a pin")
    };
    let pin = Pin::take(recipe, array_count.parse().expect("a count"));
    pin.map_or_else(|error| error.to_string(), |pin| pin.to_string())
}

#[test]
fn every_pinned_recipe_still_makes_its_map_and_arrays() {
    let mut lines = lines();
    assert!(lines.len() >= 2000);
    if let Ok(kind) = std::env::var("PINS") {
        lines.retain(|line| line.contains(&format!(r#""kind":"{kind}""#)));
        assert!(!lines.is_empty(), "no pin is of the kind {kind}");
    }
    let pairs = lines.par_iter().map(|line| (line, today(line)));
    let moved: Vec<_> = pairs.filter(|(then, now)| *then != now).collect();
    if let Some((then, now)) = moved.first() {
        panic!("{} of {} moved. The first was\n{then}\nand is\n{now}", moved.len(), lines.len());
    }
}

#[test]
fn a_moved_map_is_caught() {
    let line = lines().into_iter().find(|line| line.contains(r#""kind":"noise""#)).unwrap();
    let other = line.replace(r#""seed":""#, r#""seed":"x"#);
    assert_ne!(today(&other), other);
}
