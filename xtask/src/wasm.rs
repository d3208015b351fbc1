//! Builds the npm package: the wasm file and its glue, then the TypeScript around them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use crate::{cross, shell};

pub(crate) const CRATE: &str = "crates/terrain-wasm";

pub(crate) fn run() -> anyhow::Result<ExitCode> {
    let package = build()?;
    let folder = package.parent().expect("it lies in target/npm");
    let tarball = shell::output(npm(folder).args(["pack", "--silent", "./package"]))?;
    println!("{}", folder.join(tarball).display());
    Ok(ExitCode::SUCCESS)
}

/// Gives the folder of the package, which Node and bundlers can use as it is.
pub(crate) fn build() -> anyhow::Result<PathBuf> {
    let source = shell::root().join(CRATE);
    let glue = bind()?;
    let package = shell::fresh_folder("npm")?.join("package");
    shell::output(npm(&source).args(["ci", "--prefer-offline", "--no-audit", "--no-fund"]))?;
    shell::output(npm(&source).args(["exec", "--", "tsc", "--outDir"]).arg(package.join("js")))?;
    copy(&glue, &["terrain.js", "terrain.d.ts", "terrain_bg.wasm"], &package.join("wasm"))?;
    copy(&source, &["package.json", "README.md"], &package)?;
    copy(shell::root(), &["LICENSE-APACHE", "LICENSE-MIT"], &package)?;
    Ok(package)
}

/// Builds the wasm file and its glue, and gives their folder.
pub(crate) fn bind() -> anyhow::Result<PathBuf> {
    let glue = shell::root().join(CRATE).join("wasm");
    shell::output(tool("bindgen").args([&compile()?, &glue]))?;
    Ok(glue)
}

/// Gives the wasm file as the compiler leaves it.
pub(crate) fn compile() -> anyhow::Result<PathBuf> {
    Ok(cross::build(cross::WASM32, &["--package", "terrain-wasm"])?.join("terrain_wasm.wasm"))
}

/// One of the programs in `src/bin`.
pub(crate) fn tool(name: &str) -> Command {
    let mut cargo = shell::cargo(shell::root());
    cargo.args(["run", "--package", "xtask", "--features", "bindgen", "--bin", name]);
    cargo
}

pub(crate) fn npm(folder: &Path) -> Command {
    let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.current_dir(folder);
    npm
}

fn copy(from: &Path, names: &[&str], to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    names.iter().try_for_each(|name| fs::copy(from.join(name), to.join(name)).map(drop))
}
