//! Cuts a wasm module into parts that load when they are first called: `split INPUT SCRIPT FOLDER`.
//!
//! Node runs `SCRIPT` on a copy of the module that notes which of its functions run. The script
//! takes some tours through it, and prints the functions of each as JSON. Those decide the parts.
//! The method is that of Binaryen's `wasm-split`.
//!
//! Only calls are changed and no function is left out, so the parts do all that the whole does, and a poor tour
//! costs only downloads. `playground/src/parts.ts` loads them.

mod link;
mod plan;
mod probe;
mod source;

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{bail, ensure};

use self::plan::{Node, Plan, Tours};
use self::source::{Body, Source};

fn main() -> anyhow::Result<()> {
    let [_, input, script, folder] = &env::args_os().collect::<Vec<_>>()[..] else {
        bail!("usage: split INPUT SCRIPT FOLDER");
    };
    let (bytes, folder) = (fs::read(input)?, Path::new(folder));
    let source = Source::read(&bytes)?;
    let plan = Plan::new(&take_tours(&source, Path::new(script))?, &call_graph(&source));

    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    for (number, part) in plan.parts.iter().enumerate() {
        let file = folder.join(format!("{number}-{}.wasm", part.name));
        fs::write(file, link::module(&source, &plan, number)?)?;
    }
    Ok(())
}

fn call_graph(source: &Source<'_>) -> Vec<Node> {
    let node = |body: &Body<'_>| {
        let callees = body.calls.iter().filter_map(|&(_, function)| source.body_of(function));
        Node { bytes: body.bytes.len(), callees: callees.collect() }
    };
    source.bodies.iter().map(node).collect()
}

fn take_tours(source: &Source<'_>, script: &Path) -> anyhow::Result<Tours> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, probe::module(source)?)?;
    let mut node = Command::new("node");
    let output = node.args([script, file.path()]).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "{node:?} failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}
