//! The page on which changed snapshots are reviewed, before beside after.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::ensure;

use crate::shell;
use crate::snapshots::{Change, FOLDER};

const HEAD: &str = "<!doctype html><meta charset=utf-8><title>Changed snapshots</title>
<style>body{font-family:sans-serif;margin:2em}section{display:flex;gap:2em}
figure{flex:1;min-width:0;margin:0}img{max-width:100%}pre{overflow:auto}</style>
<h1>Changed snapshots</h1>\n";

/// Writes the page and its pictures, and gives its path.
pub(crate) fn write(changes: &[Change]) -> anyhow::Result<PathBuf> {
    let folder = shell::fresh_folder("snapshots/review")?;
    // One commit serves for all: every snapshot was true when the last of them was stored.
    let old_tree = changes.iter().any(|change| change.before.is_some()).then(old_tree);
    let old_tree = old_tree.and_then(|tree| tree.map_err(|error| warn(&error)).ok());
    let mut page = HEAD.to_owned();
    for Change { name, before, after } in changes {
        page += &format!("<h2>{}</h2><section>\n", escape(name));
        let sides =
            [("before", before, old_tree.as_deref()), ("after", after, Some(shell::root()))];
        for (side, text, tree) in sides {
            let picture = format!("{name}-{side}.png");
            let drawn = tree.filter(|_| text.is_some()).is_some_and(|tree| {
                draw(tree, name, &folder.join(&picture)).map_err(|error| warn(&error)).is_ok()
            });
            page += &figure(side, drawn.then_some(&picture), text.as_deref());
        }
        page += "</section>\n";
    }
    let path = folder.join("index.html");
    fs::write(&path, page)?;
    Ok(path)
}

fn warn(error: &anyhow::Error) {
    eprintln!("warning: a picture is left out: {error:#}");
}

/// A copy of the project as it was when a snapshot was last committed. No picture is stored, so
/// the old code draws the old maps.
fn old_tree() -> anyhow::Result<PathBuf> {
    let commit = shell::output(shell::git().args(["log", "-1", "--format=%H", "--", FOLDER]))?;
    ensure!(!commit.is_empty(), "no snapshot has been committed");
    let tree = shell::fresh_folder("snapshots/old-tree")?;
    let index = tree.join("git-index");
    let prefix = format!("--prefix={}/", tree.display());
    for step in [&["read-tree", &commit][..], &["checkout-index", "--all", &prefix]] {
        shell::output(shell::git().env("GIT_INDEX_FILE", &index).args(step))?;
    }
    Ok(tree)
}

/// Draws the recipe called `name` with the code in `tree`.
fn draw(tree: &Path, name: &str, picture: &Path) -> anyhow::Result<()> {
    let mut cargo = shell::cargo(tree);
    if tree != shell::root() {
        cargo.env("CARGO_TARGET_DIR", shell::root().join("target/snapshots/old-target"));
    }
    let recipe = format!("tests/recipes/{name}.toml");
    shell::output(cargo.args(["run", "--quiet", "--", "run", &recipe, "-o"]).arg(picture)).map(drop)
}

fn figure(side: &str, picture: Option<&String>, text: Option<&str>) -> String {
    let image = picture.map(|file| format!("<img src=\"{}\" alt=\"\">", escape(file)));
    let (image, text) = (image.unwrap_or_default(), escape(text.unwrap_or("(none)")));
    format!("<figure><figcaption>{side}</figcaption>{image}<pre>{text}</pre></figure>\n")
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_snapshot_stays_text() {
        let figure = super::figure("after", Some(&"a.png".into()), Some("<b> & c"));
        assert!(figure.contains("<img src=\"a.png\"") && figure.contains("&lt;b> &amp; c"));
    }
}
