//! Optimised builds for other targets, with rustup's standard library or else one built from source.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::ensure;

use crate::shell;

pub(crate) const WASM32: &str = "wasm32-unknown-unknown";
pub(crate) const AARCH64: &str = "aarch64-unknown-linux-gnu";

/// What Debian's `rustc-web`, `cargo-web` and `rust-web-src` install.
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/std";

/// One profile for all targets, so that they share the macros that are built for the host.
const PROFILE: &str = "compact";

/// Runs an optimised `cargo build` with `arguments`, and gives the folder of the results.
pub(crate) fn build(target: &str, arguments: &[&str]) -> anyhow::Result<PathBuf> {
    // Apart from the host's builds, which another compiler would keep making stale.
    let folder = shell::root().join("target/cross");
    let mut cargo = match library(&["--target", target])?.exists() {
        true => shell::cargo(shell::root()),
        false => cargo_with_own_library(target)?,
    };
    cargo.args(["build", "--profile", PROFILE, "--target", target, "--target-dir"]).arg(&folder);
    if target == AARCH64 {
        cargo.env(linker_variable(target), "aarch64-linux-gnu-gcc");
    }
    shell::output(cargo.args(arguments))?;
    Ok(folder.join(target).join(PROFILE))
}

/// For a machine on which rustup cannot download.
fn cargo_with_own_library(target: &str) -> anyhow::Result<Command> {
    ensure!(
        [DEBIAN_RUSTC, DEBIAN_CARGO, DEBIAN_SOURCE].iter().all(|path| Path::new(path).exists()),
        "there is no standard library for {target}: run `rustup target add {target}`, or install \
         Debian's rustc-web, cargo-web and rust-web-src to have one built"
    );
    let mut cargo = Command::new(DEBIAN_CARGO);
    cargo.current_dir(shell::root()).env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
    if target == WASM32 {
        let tools = library(&[])?.with_file_name("bin");
        cargo
            .env(linker_variable(target), tools.join("rust-lld"))
            .arg("-Zbuild-std=std,panic_abort");
    } else {
        cargo.arg("-Zbuild-std=std");
    }
    Ok(cargo)
}

/// Where the usual compiler would keep a standard library: the host's, unless told a target.
fn library(target: &[&str]) -> anyhow::Result<PathBuf> {
    let mut rustc = Command::new("rustc");
    rustc.current_dir(shell::root()).args(["--print", "target-libdir"]).args(target);
    shell::output(&mut rustc).map(PathBuf::from)
}

fn linker_variable(target: &str) -> String {
    format!("CARGO_TARGET_{}_LINKER", target.to_uppercase().replace('-', "_"))
}
