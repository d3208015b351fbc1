//! Builds the playground, a static page over the wasm file, and serves it.

use std::process::ExitCode;

use anyhow::ensure;

use crate::shell;
use crate::wasm::{self, npm};

/// With a port, it serves the page there until it is interrupted.
pub(crate) fn run(port: Option<u16>) -> anyhow::Result<ExitCode> {
    wasm::bind()?;
    let source = shell::root().join(wasm::CRATE).join("playground");
    shell::output(npm(&source).args(["ci", "--prefer-offline", "--no-audit", "--no-fund"]))?;
    shell::output(npm(&source).args(["exec", "--", "vite", "build"]))?;
    println!("{}", shell::root().join("target/playground").display());

    if let Some(port) = port {
        let serve = ["exec", "--", "vite", "preview", "--port", &port.to_string()];
        ensure!(npm(&source).args(serve).status()?.success(), "the server stopped");
    }
    Ok(ExitCode::SUCCESS)
}
