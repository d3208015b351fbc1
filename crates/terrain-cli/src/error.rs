//! Failures, which all end the same way: as a message and exit code 2.

use std::error::Error;
use std::io::ErrorKind;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// Bad input or a failed write. It is also what clap exits with.
pub(crate) const FAILURE: u8 = 2;

/// What a user can do about a lack of memory, unless that has been said already.
pub(crate) fn memory_hint() -> Option<&'static str> {
    static IS_SAID: AtomicBool = AtomicBool::new(false);
    let hint = "ask for a smaller map or fewer --threads, or write a height map with --tiles";
    (!IS_SAID.swap(true, Ordering::Relaxed)).then_some(hint)
}

/// What to tell the user. An input that the kit asks for is named by its flag.
pub(crate) fn message(error: &(dyn Error + 'static)) -> String {
    match error.downcast_ref::<terrain_kit::Error>() {
        Some(error) if io_kind(error) == Some(ErrorKind::OutOfMemory) => {
            memory_hint().map_or_else(|| error.to_string(), |hint| format!("{error}; {hint}"))
        }
        Some(error) => error.message_with(|input| format!("--{}", input.replace('_', "-"))),
        None => error.to_string(),
    }
}

/// How reading or writing failed, if that is what did.
pub(crate) fn io_kind(error: &terrain_kit::Error) -> Option<ErrorKind> {
    if let terrain_kit::Error::Io(error) = error.innermost() { Some(error.kind()) } else { None }
}
