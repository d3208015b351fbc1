//! Ctrl-C and its kin, which must leave no half-written file behind.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Held from an interruption to the end of the program.
static ENDING: Mutex<()> = Mutex::new(());

fn ending() -> MutexGuard<'static, ()> {
    ENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Never returns after an interruption, so that the saves it cut short are not reported as failures.
pub(crate) fn wait_if_ending() {
    drop(ending());
}

/// From now on, an interruption deletes the files that are being written before it ends the program.
#[cfg(unix)]
pub(crate) fn clean_up_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    let wait = move || {
        // Merely catching SIGXFSZ turns a write beyond `ulimit -f` into an ordinary error.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            let _held = ending();
            terrain_kit::abandon_saves();
            // Dying of the signal itself is what makes a shell's loop stop too.
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().stack_size(1 << 17).spawn(wait).map(drop)
}

/// From now on, an interruption deletes the files that are being written before it ends the program.
#[cfg(not(unix))]
pub(crate) fn clean_up_on_signals() -> io::Result<()> {
    let end = || {
        let _held = ending();
        terrain_kit::abandon_saves();
        std::process::exit(130);
    };
    ctrlc::set_handler(end).map_err(io::Error::other)
}
