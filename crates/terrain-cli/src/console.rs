//! Standard output and standard error, without the panic that `println!` has for a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use terrain_kit::World;

use crate::Result;

/// Whether anything still reads standard output.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reader {
    Present,
    Gone,
}

/// Writes a result to standard output. A reader such as `head` may leave, which is no failure.
pub(crate) fn print(line: impl Display) -> Result<Reader> {
    match writeln!(io::stdout(), "{line}") {
        Ok(()) => Ok(Reader::Present),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(Reader::Gone),
        Err(error) => Err(format!("standard output: {error}").into()),
    }
}

/// Writes a remark to standard error. If that fails there is nowhere left to say so.
pub(crate) fn note(line: impl Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// What was made, and where it went.
pub(crate) fn summary(made: &World, files: &[PathBuf]) -> String {
    format!("{made}{}", destination(files))
}

pub(crate) fn destination(files: &[PathBuf]) -> String {
    let names: Vec<_> = files.iter().map(|path| path.to_string_lossy()).collect();
    if names.is_empty() { String::new() } else { format!(" -> {}", names.join(", ")) }
}
