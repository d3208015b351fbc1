//! `-` in place of a file: standard input, or standard output.

use std::io::{self, Cursor, IsTerminal, Write};
use std::path::{Path, PathBuf};

use terrain_kit::{Error, Format, OutputOptions, Saved, World};

use crate::error::Result;

pub(crate) fn is_named_by(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether `outputs` ask for standard output, which then has room for nothing else.
pub(crate) fn is_wanted(outputs: &[PathBuf], format: Option<Format>, digest: bool) -> Result<bool> {
    match outputs.iter().any(|path| is_named_by(path)) {
        true if outputs.len() > 1 => Err("-o - must be the only output".into()),
        true if digest => Err("-o - and --digest cannot share standard output".into()),
        false if format.is_some() => Err("--format is for -o -; a file has its extension".into()),
        is_wanted => Ok(is_wanted),
    }
}

/// Writes the main file of `format` to standard output. Side files have nowhere to go.
pub(crate) fn write(
    world: &World,
    format: Format,
    options: &OutputOptions,
) -> std::result::Result<Saved, Error> {
    // Some formats are patched as they are written, which a pipe does not allow.
    let mut file = Cursor::new(Vec::new());
    world.write(format, options, &mut file)?;
    let (bytes, mut stdout) = (file.into_inner(), io::stdout().lock());
    if stdout.is_terminal() && std::str::from_utf8(&bytes).is_err() {
        let reason =
            format!("a .{format} file is not for a terminal: redirect it, or give --format");
        return Err(io::Error::other(reason).into());
    }
    match stdout.write_all(&bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
        _ => {}
    }
    let mut saved = Saved::default();
    saved.files.push("standard output".into());
    saved.dropped_recipe = format.carries_recipe() && world.is_edited();
    Ok(saved)
}
