//! A folder outside the checkout, in which the unpacked packages stand in for a registry.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::ensure;
use tempfile::TempDir;

use super::crates::Crate;
use super::pages;
use crate::shell;

/// Where the READMEs take the crates to be, seen from the folder that holds a project.
const CRATES: &str = "terrain/crates";

/// These serve one kind of map each, and must bring nothing else along.
const GENERATORS: [&str; 5] =
    ["terrain-hex", "terrain-island", "terrain-land", "terrain-relf", "terrain-voxel"];
const NOT_IN_A_GENERATOR: [&str; 5] = ["clap", "image", "indicatif", "png", "tiny-skia"];

pub(super) struct Stranger {
    home: TempDir,
    /// It outlives `home`, so that a second run need not build other people's crates again.
    builds: PathBuf,
}

impl Stranger {
    /// Unpacks what `cargo package` left under `folder`.
    pub(super) fn new(folder: &Path, crates: &[Crate]) -> anyhow::Result<Self> {
        let home = tempfile::tempdir()?;
        let mut patches = "[patch.crates-io]\n".to_owned();
        for package in crates {
            let Crate { name, version, .. } = package;
            let archive = folder.join(format!("package/{name}-{version}.crate"));
            let unpacked = home.path().join(CRATES).join(name);
            fs::create_dir_all(&unpacked)?;
            let mut tar = Command::new("tar");
            shell::output(
                tar.args(["--strip-components=1", "-xmzf"]).arg(archive).current_dir(&unpacked),
            )?;
            for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
                // Where git cannot make links, it leaves a file with only the target's name.
                let length = unpacked.join(file).metadata().map_or(0, |it| it.len());
                ensure!(length > 100, "the package of {name} lacks {file}");
            }
            patches += &format!("{name}.path = \"{CRATES}/{name}\"\n");
        }
        fs::create_dir(home.path().join(".cargo"))?;
        fs::write(home.path().join(".cargo/config.toml"), patches)?;
        Ok(Self { home, builds: folder.join("builds") })
    }

    /// Builds and runs `package`, and says what was done.
    pub(super) fn try_out(&self, package: &Crate) -> anyhow::Result<String> {
        let (name, unpacked) = (&package.name, self.home.path().join(CRATES).join(&package.name));
        if !package.is_library {
            self.install(&["--path".as_ref(), unpacked.as_os_str()])?;
            return Ok("installs from its package, and runs".into());
        }
        for feature in package.features.iter().map(String::as_str).chain([""]) {
            let arguments = ["check", "--quiet", "--no-default-features", "--features", feature];
            shell::output(self.cargo(&unpacked).args(arguments))?;
        }

        let project = self.home.path().join(format!("uses-{name}"));
        fs::create_dir_all(project.join("src"))?;
        let readme = unpacked.join("README.md");
        fs::write(project.join("Cargo.toml"), manifest(&readme))?;
        fs::write(project.join("src/main.rs"), pages::rust_function(&readme, "main"))?;
        shell::output(self.cargo(&project).args(["run", "--quiet"]))?;

        let tree = ["tree", "--quiet", "--edges=normal,no-proc-macro", "--prefix=none"];
        let tree = shell::output(self.cargo(&project).args(tree))?;
        let used: BTreeSet<_> =
            tree.lines().skip(1).filter_map(|it| it.split(' ').next()).collect();
        for other in used.iter().filter(|it| **it != name && **it != "terrain-core") {
            let is_heavy = other.starts_with("terrain-") || NOT_IN_A_GENERATOR.contains(other);
            ensure!(!(is_heavy && GENERATORS.contains(&&**name)), "{name} pulls in {other}");
        }
        Ok(format!("each feature builds alone; its README runs, with {} crates", used.len()))
    }

    pub(super) fn install_from_git(&self) -> anyhow::Result<()> {
        let url = format!("file://{}", shell::root().display());
        self.install(&["--locked", "--git", &url, "terrain-cli"].map(AsRef::as_ref))
    }

    /// Installs the command from `source`, and has it make a released map again.
    fn install(&self, source: &[&std::ffi::OsStr]) -> anyhow::Result<()> {
        // The patches must not reach an install from git.
        let desk = tempfile::tempdir()?;
        let mut cargo = self.cargo(desk.path());
        shell::output(cargo.args(["install", "--quiet", "--debug", "--root", "."]).args(source))?;

        let terrain = |arguments: &[&str]| {
            let mut terrain = Command::new(desk.path().join("bin/terrain"));
            shell::output(terrain.args(arguments).current_dir(&desk))
        };
        let digest =
            terrain(&["island", "--seed", "42", "--resolution", "200", "-o", "a.png", "--digest"])?;
        ensure!(terrain(&["run", "a.png", "--digest"])? == digest, "the picture lost its recipe");
        terrain(&["check", "a.png"]).map(drop)
    }

    fn cargo(&self, folder: &Path) -> Command {
        let mut cargo = shell::cargo(folder);
        cargo.env("CARGO_TARGET_DIR", &self.builds).envs([
            ("CARGO_INCREMENTAL", "0"),
            ("CARGO_PROFILE_DEV_DEBUG", "false"),
            ("CARGO_PROFILE_DEV_OPT_LEVEL", "0"),
        ]);
        cargo
    }
}

/// A project with just the dependencies that `readme` lists.
fn manifest(readme: &Path) -> String {
    let tables = pages::blocks(readme).into_iter().map(|block| block.text);
    let dependencies: String = tables.filter(|it| it.starts_with("[dependencies]")).collect();
    format!("[package]\nname = \"stranger\"\nedition = \"2024\"\n\n{dependencies}")
}
