//! Failures, which all end the same way: as a message and exit code 2.

use std::error::Error;

pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// What to tell the user. An input that the kit asks for is named by its flag.
pub(crate) fn message(error: &(dyn Error + 'static)) -> String {
    match error.downcast_ref::<terrain_kit::Error>() {
        Some(error) => error.message_with(|input| format!("--{}", input.replace('_', "-"))),
        None => error.to_string(),
    }
}
