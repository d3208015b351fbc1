//! Builds the playground, a static page over the wasm file in parts, and serves it.

use std::process::ExitCode;

use anyhow::ensure;

use crate::shell;
use crate::wasm::{self, npm};

/// With a port, it serves the page there until it is interrupted.
pub(crate) fn run(port: Option<u16>) -> anyhow::Result<ExitCode> {
    let glue = wasm::bind()?;
    let source = shell::root().join(wasm::CRATE).join("playground");
    shell::output(npm(&source).args(["ci", "--prefer-offline", "--no-audit", "--no-fund"]))?;
    let (whole, script) = (glue.join("terrain_bg.wasm"), source.join("record-tours.js"));
    shell::output(wasm::tool("split").args([whole, script, glue.join("parts")]))?;
    shell::output(npm(&source).args(["exec", "--", "vite", "build"]))?;
    println!("{}", shell::root().join("target/playground").display());

    if let Some(port) = port {
        let serve = ["exec", "--", "vite", "preview", "--port", &port.to_string()];
        ensure!(npm(&source).args(serve).status()?.success(), "the server stopped");
    }
    Ok(ExitCode::SUCCESS)
}
