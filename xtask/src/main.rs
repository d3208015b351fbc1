//! The project's chores. They drive `cargo`, so this crate builds in seconds.

mod cross;
mod godot;
mod package;
mod playground;
mod portability;
mod review;
mod semver;
mod shell;
mod snapshots;
mod unity;
mod wasm;

use std::process::ExitCode;

use clap::Parser;

/// The project's chores.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Regenerate the snapshots, with a page of pictures for those that change.
    Snapshots {
        /// Change no snapshot, and exit with 1 if one is out of date.
        #[arg(long)]
        check: bool,
    },
    /// Measure the speed budgets beside their peers, and exit with 1 if one is missed.
    #[command(disable_help_flag = true)]
    Perf(Forwarded),
    /// Fly 1,000 km over the streamed land, and exit with 1 if memory grows.
    #[command(disable_help_flag = true)]
    Flight(Forwarded),
    /// Check 10,000 seeds of each generator, list those that fail, and exit with 1 if any does.
    #[command(disable_help_flag = true)]
    Sweep(Forwarded),
    /// Print pins for random recipes, to keep in tests/pins when a release is made.
    #[command(disable_help_flag = true)]
    Pin(Forwarded),
    /// Draw the pictures in docs/pictures again.
    Gallery {
        /// Which to draw; by default, all.
        names: Vec<String>,
    },
    /// Package every crate, and use each package from outside the checkout. It uploads nothing.
    Package,
    /// Exit with 1 if the API or a released file has broken a promise made at an earlier commit.
    Semver {
        /// That commit, such as the tag of the last release.
        base: String,
        /// The crates to compare; by default, all that are published.
        packages: Vec<String>,
    },
    /// Make the test recipes on other instruction sets, and exit with 1 if any result differs.
    Portability {
        /// Where to run them; by default, everywhere.
        platforms: Vec<portability::Platform>,
        /// Compare the picture of every view too, which takes several times as long.
        #[arg(long)]
        pictures: bool,
        /// Only compile for the other instruction sets.
        #[arg(long, conflicts_with_all = ["platforms", "pictures"])]
        build: bool,
    },
    /// Build the Unity package in target/unity/package, and pack it beside that.
    Unity {
        /// A build of terrain-c to pack, one for each desktop; by default, it builds this machine's.
        #[arg(long = "library", value_name = "FILE")]
        libraries: Vec<std::path::PathBuf>,
    },
    /// Pack the Godot extension in target/godot/addons, and its demo in target/godot/demo.
    Godot {
        /// Hardly optimise it, which is quick to build and slow to run.
        #[arg(long)]
        dev: bool,
    },
    /// Build the npm package in target/npm/package, and pack it beside that.
    Wasm,
    /// Build the playground in target/playground, and serve it to this machine only.
    Playground {
        /// The port on 127.0.0.1.
        #[arg(long, default_value_t = 4173)]
        port: u16,
        /// Only build it.
        #[arg(long, conflicts_with = "port")]
        build: bool,
    },
}

/// Arguments for the program that does the work.
#[derive(clap::Args)]
struct Forwarded {
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Snapshots { check } => snapshots::run(check),
        Task::Perf(forwarded) => perf(&forwarded),
        Task::Flight(forwarded) => run_optimised("terrain-benches", "flight", &forwarded),
        Task::Gallery { names } => {
            run_optimised("terrain-tests", "gallery", &Forwarded { arguments: names })
        }
        Task::Pin(forwarded) => run_optimised("terrain-tests", "pin", &forwarded),
        Task::Package => package::run(),
        Task::Semver { base, packages } => semver::run(&base, &packages),
        Task::Sweep(forwarded) => run_optimised("terrain-tests", "sweep", &forwarded),
        Task::Portability { build: true, .. } => portability::build(),
        Task::Portability { platforms, pictures, .. } => portability::run(&platforms, pictures),
        Task::Unity { libraries } => unity::run(libraries),
        Task::Godot { dev } => godot::run(dev),
        Task::Wasm => wasm::run(),
        Task::Playground { port, build } => playground::run((!build).then_some(port)),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

/// Some budgets time the whole command, so that is built too.
fn perf(forwarded: &Forwarded) -> anyhow::Result<ExitCode> {
    let mut cargo = shell::cargo(shell::root());
    anyhow::ensure!(cargo.args(["build", "--release"]).status()?.success(), "the build failed");
    run_optimised("terrain-benches", "perf", forwarded)
}

fn run_optimised(package: &str, binary: &str, forwarded: &Forwarded) -> anyhow::Result<ExitCode> {
    let mut cargo = shell::cargo(shell::root());
    cargo.args(["run", "--release", "--package", package, "--bin", binary, "--"]);
    let code = cargo.args(&forwarded.arguments).status()?.code();
    Ok(ExitCode::from(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(2)))
}
