//! Data flows one way within terrain-kit and terrain-cli, and the kit does not know who calls it.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The source of each module of a crate, by its path. That of the root is empty.
type Sources = BTreeMap<Vec<String>, String>;

fn sources(name: &str) -> Sources {
    fn add(folder: &Path, parent: &[String], all: &mut Sources) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            module.extend((!["mod", "lib", "main"].contains(&name)).then(|| name.into()));
            match path.is_dir() {
                true => add(&path, &module, all),
                false => _ = all.insert(module, fs::read_to_string(&path).unwrap()),
            }
        }
    }
    let mut all = Sources::new();
    add(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates").join(name).join("src"),
        &[],
        &mut all,
    );
    assert!(all.len() > 10);
    all
}

/// The words and marks of a module, without its comment lines and its unit tests.
fn tokens(source: &str) -> Vec<String> {
    let lines = source.lines().take_while(|&line| line != "#[cfg(test)]");
    let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let space_out = |letter: char| match letter.is_alphanumeric() || "_:".contains(letter) {
        true => letter.to_string(),
        false => format!(" {letter} "),
    };
    let spaced: String = code.join("\n").chars().map(space_out).collect();
    spaced.replace("::", " :: ").split_whitespace().map(String::from).collect()
}

/// Takes one path from the front of `tokens`, and gives all that its braces make of it.
fn take_paths(tokens: &mut &[String]) -> Vec<Vec<String>> {
    let first = tokens.split_off_first().unwrap();
    if first == "{" {
        let mut paths = Vec::new();
        while tokens[0] != "}" {
            match tokens[0] == "," {
                true => *tokens = &tokens[1..],
                false => paths.extend(take_paths(tokens)),
            }
        }
        *tokens = &tokens[1..];
        return paths;
    }
    if tokens.first().is_none_or(|next| next != "::") {
        return vec![vec![first.clone()]];
    }
    *tokens = &tokens[1..];
    let within = |rest: Vec<String>| {
        [first.clone()].into_iter().chain(rest.into_iter().filter(|it| it != "self")).collect()
    };
    take_paths(tokens).into_iter().map(within).collect()
}

/// The paths that a module names.
#[derive(Default)]
struct Names {
    /// What `use` brings in, whether for the module's own sake or to hand on.
    imported: Vec<Vec<String>>,
    /// What the module itself needs. To hand an item on is not to need it.
    needed: Vec<Vec<String>>,
}

fn names(source: &str) -> Names {
    let (tokens, mut names) = (tokens(source), Names::default());
    let mut rest = &tokens[..];
    while let [first, second, ..] = rest {
        let before = &tokens[..tokens.len() - rest.len()];
        if first == "use" {
            rest = &rest[1..];
            let paths = take_paths(&mut rest);
            let is_handed_on = before.last().is_some_and(|last| last == "pub" || last == ")");
            names.needed.extend(paths.iter().filter(|_| !is_handed_on).cloned());
            names.imported.extend(paths);
        } else if second == "::" && first.starts_with(char::is_alphabetic) {
            names.needed.extend(take_paths(&mut rest));
        } else {
            rest = &rest[1..];
        }
    }
    names
}

/// The module that `path` leads to from `start`, and whether it ends at an item in that module.
fn resolve(
    all: &BTreeMap<Vec<String>, Names>,
    start: &[String],
    path: &[String],
) -> (Vec<String>, bool) {
    let Some((name, rest)) = path.split_first() else { return (start.into(), false) };
    let child = [start, &path[..1]].concat();
    let is_import = |import: &&Vec<String>| import.last() == Some(name) && import[0] != *name;
    match (name.as_str(), all[start].imported.iter().find(is_import)) {
        ("crate", _) => resolve(all, &[], rest),
        ("self", _) => resolve(all, start, rest),
        ("super", _) => resolve(all, &start[..start.len() - 1], rest),
        _ if all.contains_key(&child) => resolve(all, &child, rest),
        (_, Some(import)) => resolve(all, start, &[import, rest].concat()),
        (_, None) => (start.into(), true),
    }
}

/// For each module, the others whose items it needs.
fn imports(sources: &Sources) -> BTreeMap<String, BTreeSet<String>> {
    let all: BTreeMap<_, _> =
        sources.iter().map(|(path, text)| (path.clone(), names(text))).collect();
    let of = |(module, names): (&Vec<String>, &Names)| {
        let ends = names.needed.iter().map(|path| resolve(&all, module, path));
        // The root of a library has no items, so what ends there is from another crate.
        let is_library = !sources[&[][..]].contains("fn main");
        let others = ends
            .filter(|(end, is_item)| *is_item && end != module && !(is_library && end.is_empty()));
        (module.join("::"), others.map(|(end, _)| end.join("::")).collect())
    };
    all.iter().map(of).collect()
}

/// The modules that lie on a circle of imports, or between two.
fn circles(sources: &Sources) -> Vec<String> {
    let mut left = imports(sources);
    loop {
        let before = left.clone();
        left.retain(|module, needs| {
            needs.iter().any(|other| before.contains_key(other))
                && before.values().any(|needs| needs.contains(module))
        });
        if left.len() == before.len() {
            return left.into_keys().collect();
        }
    }
}

#[test]
fn no_modules_import_each_other() {
    for name in ["terrain-kit", "terrain-cli"] {
        assert_eq!(circles(&sources(name)), [""; 0], "{name}");
    }
}

#[test]
fn a_circle_is_caught_through_the_names_that_the_root_hands_on() {
    let modules = [
        ("", "pub use a::A; pub use b::{B, c::C};"),
        ("a", "use crate::{B, b}; fn f() { b::c::g() }"),
        ("b", "// use crate::A;\npub struct B;"),
        ("b::c", "use super::B; use crate::A;"),
    ];
    let module = |(path, text): (&str, &str)| {
        (path.split_terminator("::").map(String::from).collect(), text.into())
    };
    assert_eq!(circles(&modules.map(module).into()), ["a", "b::c"]);
}

#[test]
fn kinds_and_formats_do_not_know_each_other() {
    let mut faults = Vec::new();
    for (module, needs) in imports(&sources("terrain-kit")) {
        let folder =
            |path: &str| Some(path.strip_prefix("kinds::")?.split("::").next()?.to_owned());
        let is_allowed = |other: &String| match (folder(&module), folder(other)) {
            (own, Some(_)) if module != "kinds" => own == folder(other),
            (Some(_), _) if !module.ends_with("::calls") => {
                !["kinds", "recipe", "world", "formats", "files"]
                    .iter()
                    .any(|it| other.starts_with(it))
            }
            _ => true,
        };
        faults.extend(
            needs
                .iter()
                .filter(|other| !is_allowed(other))
                .map(|other| format!("{module} needs {other}")),
        );
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn the_kit_names_no_flag() {
    let is_flag = |word: &str| {
        word == "-o"
            || word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
    };
    for (module, source) in sources("terrain-kit") {
        let mut words = source.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
        assert_eq!(words.find(|word| is_flag(word)), None, "{module:?}");
    }
}
