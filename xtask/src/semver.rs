//! Compares the promises of this tree with those of an earlier commit.

use std::process::ExitCode;

use anyhow::{Context, ensure};

use crate::shell;

const RELEASED: [&str; 2] = ["tests/released", "tests/pins/*.txt"];

pub(crate) fn run(base: &str, packages: &[String]) -> anyhow::Result<ExitCode> {
    let revision = format!("{base}^{{commit}}");
    let mut git = shell::git();
    let commit = shell::output(git.args([
        "rev-parse",
        "--verify",
        "--quiet",
        "--end-of-options",
        &revision,
    ]))
    .ok()
    .with_context(|| format!("{base} is not a commit, tag or branch"))?;
    let cargo = || shell::cargo(shell::root());
    ensure!(
        cargo().args(["semver-checks", "--version"]).output()?.status.success(),
        "cargo-semver-checks is missing: run `cargo install --locked cargo-semver-checks`"
    );

    let numbers = shell::output(shell::git().args([
        "diff",
        "--numstat",
        "--no-renames",
        "--diff-filter=a",
        &commit,
        "--",
        RELEASED[0],
        RELEASED[1],
    ]))?;
    let altered = altered(&numbers);
    altered.iter().for_each(|file| println!("{file} was released, and must not change"));

    // Whatever the version numbers say, the API may only grow.
    let mut checks = cargo();
    // It gives each crate of each commit a target folder. With one build folder for them all, what
    // they depend on is compiled once.
    checks.env("CARGO_BUILD_BUILD_DIR", shell::root().join("target/semver-build"));
    checks.args(["semver-checks", "--all-features", "--release-type", "minor"]);
    checks.args(["--baseline-rev", &commit]).args(packages.is_empty().then_some("--workspace"));
    checks.args(packages.iter().flat_map(|name| ["--package", name]));
    if packages.is_empty() {
        checks.args(new_crates(&commit)?.iter().flat_map(|name| ["--exclude", name]));
    }
    let is_kept = checks.status()?.success() && altered.is_empty();
    Ok(if is_kept { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The crates that `commit` does not have. They have promised nothing, and the checker stops at one.
fn new_crates(commit: &str) -> anyhow::Result<Vec<String>> {
    let folder = format!("{commit}:crates");
    let old = shell::output(shell::git().args(["ls-tree", "--name-only", &folder]))?;
    let mut names = Vec::new();
    for entry in std::fs::read_dir(shell::root().join("crates"))? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| !old.lines().any(|old| old == name));
    Ok(names)
}

/// The files in the output of `git diff --numstat`, but for the list of digests if it only grew.
fn altered(numbers: &str) -> Vec<&str> {
    let changes = numbers.lines().filter_map(|line| line.split_once('\t')?.1.split_once('\t'));
    let breaks =
        changes.filter(|&(removed, file)| removed != "0" || !file.ends_with("/digests.txt"));
    breaks.map(|(_, file)| file).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_list_of_digests_may_grow() {
        let grown = "2\t0\ta/digests.txt\n1\t0\ta/hex.toml\n-\t-\ta/hex.npz";
        assert_eq!(super::altered(grown), ["a/hex.toml", "a/hex.npz"]);
        assert_eq!(super::altered("1\t1\ta/digests.txt"), ["a/digests.txt"]);
    }
}
