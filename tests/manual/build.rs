//! Gathers the Rust in the manual into one file, which the test `manual` compiles and runs.

mod pages;

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it");
    let root = Path::new(&folder).parent().expect("the tests lie in the workspace");
    println!("cargo::rerun-if-changed=../docs");
    let (mut functions, mut list) = (String::new(), String::new());
    for page in pages::pages(root) {
        println!("cargo::rerun-if-changed={}", page.display());
        let name = page.strip_prefix(root).expect("it was found there").display().to_string();
        // This crate need not wait for Bevy: terrain-bevy's README is a doctest there, and the
        // manual's page quotes examples that .ci/bevy compiles.
        if name.contains("bevy") {
            continue;
        }
        let function = name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "_");
        functions += &pages::rust_function(&page, &function);
        list += &format!("({name:?}, {function}),\n");
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    let source = format!("{functions}const EXAMPLES: &[(&str, Example)] = &[\n{list}];\n");
    fs::write(Path::new(&out).join("examples.rs"), source)
}
