//! Packages every crate, and then uses the packages as a stranger would. It uploads nothing.

mod crates;
#[expect(dead_code, reason = "only the crates' own pages are read here")]
#[path = "../../../tests/manual/pages.rs"]
mod pages;
mod stranger;

use std::process::ExitCode;

use self::stranger::Stranger;
use crate::shell;

pub(crate) fn run() -> anyhow::Result<ExitCode> {
    let crates = crates::in_dependency_order()?;
    let folder = shell::root().join("target/packages");

    // Cargo's own trial builds would try the default features only, and inside the checkout.
    let mut cargo = shell::cargo(shell::root());
    cargo.args(["package", "--quiet", "--no-verify", "--allow-dirty", "--target-dir"]).arg(&folder);
    shell::output(cargo.args(crates.iter().flat_map(|it| ["--package", &it.name])))?;

    let stranger = Stranger::new(&folder, &crates)?;
    for package in &crates {
        println!("{}: {}", package.name, stranger.try_out(package)?);
    }
    stranger.install_from_git()?;
    println!("terrain-cli: installs from git at HEAD, and runs");
    println!("The packages are in {}", folder.join("package").display());
    Ok(ExitCode::SUCCESS)
}
