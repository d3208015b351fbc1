//! Standard output and standard error, without the panic that `println!` has for a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use terrain_kit::{Hint, Saved};

use crate::error::Result;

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
    crate::interrupt::wait_if_ending();
    _ = writeln!(io::stderr(), "{line}");
}

/// Says what was made, where it went, and how an engine imports it.
pub(crate) fn report(made: impl Display, saved: &Saved) {
    note(format_args!("{made}{}", destination(&saved.files)));
    if saved.dropped_recipe {
        note("The map was edited, so its recipe no longer makes it and is left out.");
    }
    saved.import_settings.iter().for_each(note);
    saved.hints.iter().for_each(hint);
}

/// Gives the kit's advice about a file, with the flag that follows it.
pub(crate) fn hint(hint: &Hint) {
    match &hint.option {
        Some((name, value)) => {
            note(format_args!("hint: {}; try --{} {value}", hint.text, name.replace('_', "-")))
        }
        None => note(format_args!("hint: {}", hint.text)),
    }
}

pub(crate) fn destination(files: &[PathBuf]) -> String {
    const MOST_NAMED: usize = 12;
    let names: Vec<_> = files.iter().map(|path| path.to_string_lossy()).collect();
    match &names[..] {
        [] => String::new(),
        [first, .., last] if names.len() > MOST_NAMED => {
            format!(" -> {first}, ..., {last} ({} files)", names.len())
        }
        _ => format!(" -> {}", names.join(", ")),
    }
}
