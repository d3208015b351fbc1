//! Builds the Godot extension, and packs it as an `addons/` folder, alone and in the demo.

use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::fs;
use std::process::ExitCode;

use crate::shell::{self, copy};

pub(crate) fn run(is_quick: bool) -> anyhow::Result<ExitCode> {
    let source = shell::root().join("crates/terrain-godot");
    let target = shell::root().join("target/godot");
    let (profile, built) = if is_quick { ("dev", "debug") } else { ("release", "release") };
    let mut cargo = shell::cargo(&source);
    shell::output(cargo.args(["build", "--profile", profile, "--target-dir"]).arg(&target))?;

    let addons = shell::fresh_folder("godot/addons")?;
    let addon = addons.join("terrain");
    copy(&source.join("addon"), &addon)?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        copy(&shell::root().join(licence), &addon.join(licence))?;
    }
    // Each platform has a folder of its own, so that the packs of several machines can be merged.
    let library = format!("{DLL_PREFIX}terrain_godot{DLL_SUFFIX}");
    let place = addon.join(format!("bin/{OS}-{ARCH}/{library}"));
    copy(&target.join(built).join(library), &place)?;

    let demo = shell::fresh_folder("godot/demo")?;
    copy(&source.join("demo"), &demo)?;
    copy(&addons, &demo.join("addons"))?;
    // The editor writes this list when it first opens a project. With it, the demo runs at once.
    fs::create_dir(demo.join(".godot"))?;
    fs::write(
        demo.join(".godot/extension_list.cfg"),
        "res://addons/terrain/terrain.gdextension\n",
    )?;

    println!("{}\n{}", addons.display(), demo.display());
    Ok(ExitCode::SUCCESS)
}
