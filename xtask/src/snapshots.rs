//! Regenerates the snapshots in a scratch folder and compares them with the stored ones. Writing
//! and checking differ only in whether the result is copied back.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::ExitCode;

use crate::{review, shell};

/// Where the snapshots are stored, from the top of the workspace.
pub(crate) const FOLDER: &str = "tests/snapshots";

/// A snapshot that is new, gone or different.
#[derive(Debug, PartialEq)]
pub(crate) struct Change {
    pub(crate) name: String,
    pub(crate) before: Option<String>,
    pub(crate) after: Option<String>,
}

pub(crate) fn run(check: bool) -> anyhow::Result<ExitCode> {
    let stored = shell::root().join(FOLDER);
    let changes = compare(&read(&stored)?, &regenerate()?);
    if changes.is_empty() {
        println!("The snapshots are up to date.");
        return Ok(ExitCode::SUCCESS);
    }
    changes.iter().for_each(|change| println!("changed: {}", change.name));
    println!("Review them in {}", review::write(&changes)?.display());
    if check {
        println!("If the changes are meant, run `cargo xtask snapshots`.");
        return Ok(ExitCode::FAILURE);
    }
    for Change { name, after, .. } in changes {
        let file = stored.join(format!("{name}.snap"));
        after.map_or_else(|| fs::remove_file(&file), |text| fs::write(&file, text))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn regenerate() -> anyhow::Result<BTreeMap<String, String>> {
    let folder = shell::fresh_folder("snapshots/fresh")?;
    shell::output(
        shell::cargo(shell::root())
            .args(["test", "--quiet", "--workspace", "--test", "snapshots"])
            .env("TERRAIN_SNAPSHOTS", &folder)
            .envs([
                ("INSTA_UPDATE", "always"),
                ("INSTA_OUTPUT", "none"),
                ("INSTA_FORCE_PASS", "1"),
            ]),
    )?;
    read(&folder)
}

/// The text of each snapshot in a folder, by name.
pub(crate) fn read(folder: &Path) -> anyhow::Result<BTreeMap<String, String>> {
    let mut snapshots = BTreeMap::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".snap") {
            snapshots.insert(name.to_owned(), fs::read_to_string(entry.path())?);
        }
    }
    Ok(snapshots)
}

fn compare(before: &BTreeMap<String, String>, after: &BTreeMap<String, String>) -> Vec<Change> {
    let names: BTreeSet<_> = before.keys().chain(after.keys()).collect();
    let change = |name: &String| Change {
        name: name.clone(),
        before: before.get(name).cloned(),
        after: after.get(name).cloned(),
    };
    names.into_iter().map(change).filter(|change| change.before != change.after).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn new_lost_and_altered_snapshots_are_changes() {
        let folder = |files: [(&str, &str); 3]| files.map(|(a, b)| (a.into(), b.into())).into();
        let before = folder([("altered", "1"), ("lost", "2"), ("same", "3")]);
        let after = folder([("altered", "4"), ("new", "5"), ("same", "3")]);
        let names: Vec<_> = compare(&before, &after).into_iter().map(|c| c.name).collect();
        assert_eq!(names, ["altered", "lost", "new"]);
    }
}
