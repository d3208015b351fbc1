//! Finds the code in the manual. The tests that run it and `cargo xtask package` share this file.

use std::fs;
use std::path::{Path, PathBuf};

/// The lines between two fences.
pub(crate) struct Block {
    pub(crate) language: String,
    pub(crate) text: String,
}

/// The README, the pages in docs/, and each crate's README.
pub(crate) fn pages(root: &Path) -> Vec<PathBuf> {
    let within = |folder| {
        let entries = fs::read_dir(root.join(folder)).expect("a folder of the workspace");
        entries.map(|entry| entry.expect("an entry").path())
    };
    let readmes = within("crates").map(|folder| folder.join("README.md"));
    let mut pages: Vec<_> = within("docs").chain(readmes).chain([root.join("README.md")]).collect();
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|kind| kind == "md"));
    pages.sort();
    pages
}

pub(crate) fn blocks(page: &Path) -> Vec<Block> {
    let text = fs::read_to_string(page).expect("a page is text");
    let fenced = text.split("\n```").skip(1).step_by(2);
    let block = |fenced: &str| {
        let (language, text) = fenced.split_once('\n')?;
        Some(Block { language: language.into(), text: format!("{text}\n") })
    };
    fenced.filter_map(block).collect()
}

/// A function called `name` that runs the page's Rust. Each block is a scope of its own, and may
/// use `?` as `main` can.
pub(crate) fn rust_function(page: &Path, name: &str) -> String {
    let rust = blocks(page).into_iter().filter(|block| block.language == "rust");
    let body: String = rust.map(|block| format!("{{\n{}}}\n", block.text)).collect();
    format!(
        "#[allow(unused_variables, unused_braces, reason = \"an example shows what a call gives\")]\n\
         fn {name}() -> Result<(), Box<dyn std::error::Error>> {{\n{body}Ok(())\n}}\n"
    )
}
