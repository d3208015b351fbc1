//! Makes every test recipe on other instruction sets, and compares the results: each digest with
//! its snapshot, and each file with the one that this machine writes.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, thread};

use anyhow::{Context, ensure};

use crate::{cross, shell, snapshots, wasm};

const RECIPES: &str = "tests/recipes";
/// Where Debian's `libc6-dev-arm64-cross` puts the C library.
const AARCH64_ROOT: &str = "/usr/aarch64-linux-gnu";

/// A family of runs.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Platform {
    /// This machine, on each of its vector levels.
    Host,
    /// 64-bit ARM under qemu-user.
    Aarch64,
    /// The npm package under Node.
    Wasm32,
}

/// One way to run tests/portability, which takes a folder of recipes and a folder to fill.
struct Run {
    name: String,
    /// The vector level that it must report having used.
    level: String,
    command: Command,
}

pub(crate) fn run(platforms: &[Platform], pictures: bool) -> anyhow::Result<ExitCode> {
    let wanted = |platform| platforms.is_empty() || platforms.contains(&platform);
    let mut runs = host_runs()?;
    if !wanted(Platform::Host) {
        runs.truncate(1);
    }
    if wanted(Platform::Aarch64) {
        runs.push(aarch64_run()?);
    }
    if wanted(Platform::Wasm32) {
        runs.push(wasm32_run()?);
    }

    let folders = shell::fresh_folder("portability")?;
    let (digests, mut reference, mut failed) = (snapshot_digests()?, None, false);
    let results = thread::scope(|scope| {
        let start = |run: &'_ mut Run| run.files(&folders.join(&run.name), pictures);
        let threads = Vec::from_iter(runs.iter_mut().map(|run| scope.spawn(move || start(run))));
        Vec::from_iter(threads.into_iter().map(|it| it.join().expect("a run does not panic")))
    });
    for (run, files) in runs.iter().zip(results) {
        let files = files?;
        let reference: &Files = reference.get_or_insert_with(|| files.clone());
        let faults = compare(&files, reference, &digests);
        match faults.len() {
            0 => println!(
                "{}: {} digests and {} files agree",
                run.name,
                digests.len(),
                files.len() - digests.len()
            ),
            _ => faults.iter().for_each(|fault| println!("{}: {fault}", run.name)),
        }
        failed |= !faults.is_empty();
    }
    if failed {
        println!("The files are in {}", folders.display());
    }
    Ok(if failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// Does the slow part of [`run`] ahead of it. It uses no folder of the host's builds.
pub(crate) fn build() -> anyhow::Result<ExitCode> {
    wasm::compile()?;
    aarch64_run()?;
    Ok(ExitCode::SUCCESS)
}

/// The widest level first, as it is what users get.
fn host_runs() -> anyhow::Result<Vec<Run>> {
    let program = host_program()?;
    let levels = shell::output(Command::new(&program).arg("--levels"))?;
    let run = |level: &str| {
        let mut command = Command::new(&program);
        command.env("TERRAIN_VECTOR_LEVEL", level);
        Run { name: format!("{}-{level}", env::consts::ARCH), level: level.into(), command }
    };
    Ok(levels.lines().rev().map(run).collect())
}

/// Built as `cargo test --workspace` builds it, so that after the tests it costs nothing.
fn host_program() -> anyhow::Result<PathBuf> {
    let arguments = ["test", "--quiet", "--workspace", "--test", "snapshots", "--no-run"];
    shell::output(shell::cargo(shell::root()).args(arguments))?;
    // Both are programs of the dev profile.
    Ok(env::current_exe()?.with_file_name("portability").with_extension(env::consts::EXE_EXTENSION))
}

fn aarch64_run() -> anyhow::Result<Run> {
    let built =
        cross::build(cross::AARCH64, &["--package", "terrain-tests", "--bin", "portability"])?;
    let mut command = Command::new("qemu-aarch64");
    command.args(["-L", AARCH64_ROOT]).arg(built.join("portability"));
    Ok(Run { name: "aarch64-neon".into(), level: "neon".into(), command })
}

fn wasm32_run() -> anyhow::Result<Run> {
    let mut command = Command::new("node");
    command.arg(shell::root().join("tests/portability/wasm.mjs")).arg(wasm::build()?);
    Ok(Run { name: "wasm32-simd128".into(), level: "simd128".into(), command })
}

/// Contents by name. `RECIPE.digest` holds a recipe's digest.
type Files = BTreeMap<OsString, Vec<u8>>;

impl Run {
    fn files(&mut self, folder: &Path, pictures: bool) -> anyhow::Result<Files> {
        fs::create_dir(folder)?;
        self.command.arg(shell::root().join(RECIPES)).arg(folder);
        let level = shell::output(self.command.args(pictures.then_some("--pictures")))?;
        ensure!(level == self.level, "{} ran on the vector level {level}", self.name);
        let read = |entry: std::io::Result<fs::DirEntry>| {
            let entry = entry?;
            Ok((entry.file_name(), fs::read(entry.path())?))
        };
        fs::read_dir(folder)?.map(read).collect()
    }
}

/// The `.digest` files that the snapshots call for.
fn snapshot_digests() -> anyhow::Result<Files> {
    let digest = |(name, text): (String, String)| {
        let digest = text.lines().find_map(|line| line.strip_prefix("digest "));
        let digest = digest.with_context(|| format!("the snapshot {name} has no digest"))?;
        Ok((format!("{name}.digest").into(), digest.into()))
    };
    snapshots::read(&shell::root().join(snapshots::FOLDER))?.into_iter().map(digest).collect()
}

fn compare(files: &Files, reference: &Files, digests: &Files) -> Vec<String> {
    let names: BTreeSet<_> =
        [files, reference, digests].into_iter().flat_map(Files::keys).collect();
    let fault = |name: &OsString| {
        let is_digest = Path::new(name).extension().is_some_and(|it| it == "digest");
        let (expected, source) =
            if is_digest { (digests, "its snapshot") } else { (reference, "this machine's") };
        let problem = match (files.get(name), expected.get(name)) {
            (found, expected) if found == expected => return None,
            (None, _) => "is missing".into(),
            (_, None) => format!("was not expected, as {source} is missing"),
            _ => format!("differs from {source}"),
        };
        Some(format!("{} {problem}", name.display()))
    };
    names.into_iter().filter_map(fault).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn files(list: &[(&str, &str)]) -> Files {
        list.iter().map(|&(name, text)| (name.into(), text.into())).collect()
    }

    #[test]
    fn digests_answer_to_the_snapshots_and_files_to_this_machine() {
        let digests = files(&[("a.digest", "1"), ("b.digest", "2"), ("c.digest", "3")]);
        let here = files(&[("a.digest", "9"), ("a.npz", "x"), ("a.png", "y"), ("b.digest", "2")]);
        let there = files(&[("a.digest", "9"), ("a.npz", "x"), ("a.png", "z"), ("b.digest", "2")]);
        let expected = [
            "a.digest differs from its snapshot",
            "a.png differs from this machine's",
            "c.digest is missing",
        ];
        assert_eq!(compare(&there, &here, &digests), expected);
    }
}
