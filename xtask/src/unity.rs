//! Packs the Unity package: the C# of terrain-c, its native libraries, and Unity's `.meta` files.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, ensure};

use crate::shell;

/// A desktop that Unity runs on, in the words of its plug-in importer.
struct Platform {
    library: &'static str,
    os: &'static str,
    player: &'static str,
    cpu: &'static str,
}

const PLATFORMS: [Platform; 3] = [
    Platform { library: "libterrain_c.so", os: "Linux", player: "Linux64", cpu: "x86_64" },
    Platform { library: "terrain_c.dll", os: "Windows", player: "Win64", cpu: "x86_64" },
    Platform { library: "libterrain_c.dylib", os: "OSX", player: "OSXUniversal", cpu: "AnyCPU" },
];

pub(crate) fn run(mut libraries: Vec<PathBuf>) -> anyhow::Result<ExitCode> {
    if libraries.is_empty() {
        libraries.push(build()?);
    }
    let folder = shell::fresh_folder("unity")?;
    let package = folder.join("package");
    shell::copy(&shell::root().join("crates/terrain-c/unity"), &package)?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(shell::root().join(licence), package.join(licence))?;
    }
    for library in &libraries {
        let names = PLATFORMS.map(|it| it.library).join(", ");
        let platform = platform(library)
            .with_context(|| format!("{} must be named one of {names}", library.display()))?;
        let plugins = package.join("Plugins").join(platform.os);
        fs::create_dir_all(&plugins)?;
        fs::copy(library, plugins.join(platform.library))
            .with_context(|| format!("cannot copy {}", library.display()))?;
    }
    write_metas(&package, "terrain-kit")?;

    let manifest: serde_json::Value =
        serde_json::from_slice(&fs::read(package.join("package.json"))?)?;
    let version = env!("CARGO_PKG_VERSION");
    ensure!(manifest["version"] == version, "package.json must have the version {version}");
    let tarball = format!("{}-{version}.tgz", manifest["name"].as_str().context("no name")?);
    shell::output(Command::new("tar").args(["-czf", &tarball, "package"]).current_dir(&folder))?;
    println!("{}", folder.join(tarball).display());
    Ok(ExitCode::SUCCESS)
}

/// Gives the library for this machine.
fn build() -> anyhow::Result<PathBuf> {
    let target = shell::root().join("target");
    let mut cargo = shell::cargo(shell::root());
    cargo.args(["build", "--release", "--package", "terrain-c", "--target-dir"]).arg(&target);
    shell::output(&mut cargo)?;
    Ok(target.join(format!("release/{DLL_PREFIX}terrain_c{DLL_SUFFIX}")))
}

fn platform(library: &Path) -> Option<&'static Platform> {
    PLATFORMS.iter().find(|it| library.ends_with(it.library))
}

/// Unity cannot write into a packed package, and passes over any file there that has no `.meta`.
fn write_metas(folder: &Path, within: &str) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()? {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        let place = format!("{within}/{name}");
        if path.is_dir() {
            write_metas(&path, &place)?;
        }
        // Unity does not see a folder that ends in a tilde, until a sample is copied out of it.
        if !name.ends_with('~') {
            let meta = format!("fileFormatVersion: 2\nguid: {:032x}\n", guid(&place));
            fs::write(folder.join(name + ".meta"), meta + &importer(&path))?;
        }
    }
    Ok(())
}

/// Scenes name an asset by this, so it must be the same in every release. It is 128-bit FNV-1a.
fn guid(place: &str) -> u128 {
    const BASIS: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
    const PRIME: u128 = 1 << 88 | 0x13b;
    place.bytes().fold(BASIS, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME))
}

/// What Unity cannot tell from a file's name: that a library is for one editor and one player.
fn importer(path: &Path) -> String {
    match platform(path) {
        Some(Platform { os, player, cpu, .. }) => format!(
            "\
PluginImporter:
  serializedVersion: 2
  platformData:
  - first:
      Any:
    second:
      enabled: 0
      settings: {{}}
  - first:
      Editor: Editor
    second:
      enabled: 1
      settings:
        CPU: {cpu}
        DefaultValueInitialized: true
        OS: {os}
  - first:
      Standalone: {player}
    second:
      enabled: 1
      settings:
        CPU: {cpu}
"
        ),
        None if path.is_dir() => "folderAsset: yes\n".into(),
        None => String::new(),
    }
}
