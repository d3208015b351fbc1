//! Failures, which all end the same way: as a message and exit code 2.

use std::error::Error;
use std::io::ErrorKind;
use std::sync::{Mutex, PoisonError};

pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// Bad input or a failed write. It is also what clap exits with.
pub(crate) const FAILURE: u8 = 2;

/// What a user can do about a lack of memory, which depends on the work in hand.
#[derive(Clone, Copy)]
pub(crate) enum Remedy {
    /// For a map that can be made a part at a time.
    Tiles,
    /// For one that is needed whole.
    SmallerMap,
    /// For one that comes from a file.
    Crop,
}

/// The remedy for the work in hand, or `None` once one has been said.
static REMEDY: Mutex<Option<Remedy>> = Mutex::new(Some(Remedy::SmallerMap));

impl Remedy {
    /// Makes this the one to give from now on.
    pub(crate) fn applies(self) {
        if let Some(remedy) = &mut *REMEDY.lock().unwrap_or_else(PoisonError::into_inner) {
            *remedy = self;
        }
    }
}

/// The remedy in words, unless it has been said already.
pub(crate) fn memory_hint() -> Option<&'static str> {
    Some(match REMEDY.lock().unwrap_or_else(PoisonError::into_inner).take()? {
        Remedy::Tiles => {
            "ask for a smaller map or fewer --threads, or write a height map with --tiles"
        }
        Remedy::SmallerMap => "ask for a smaller map, as it is held whole",
        Remedy::Crop => {
            "start from a smaller map: crop or resample a height map, or lower a recipe's size"
        }
    })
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
