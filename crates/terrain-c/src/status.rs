//! Error codes, and each thread's last message.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::io;

use terrain_kit::{Error, SettingError};

/// How a call ended. Treat any code but `TERRAIN_OK` as an error, as more may be added.
pub type TerrainStatus = i32;

/// The call did its work.
pub const TERRAIN_OK: TerrainStatus = 0;
/// A pointer is NULL, text is not UTF-8, or a count, an index or an array's name is wrong.
pub const TERRAIN_ERROR_ARGUMENT: TerrainStatus = 1;
/// A buffer is too short. Nothing was written to it.
pub const TERRAIN_ERROR_SHORT_BUFFER: TerrainStatus = 2;
/// A setting or an option is unknown, or its value is not allowed.
pub const TERRAIN_ERROR_SETTING: TerrainStatus = 3;
/// A recipe or a file is damaged, or a map cannot be put in the form that was asked for.
pub const TERRAIN_ERROR_DATA: TerrainStatus = 4;
/// A file could not be read or written.
pub const TERRAIN_ERROR_IO: TerrainStatus = 5;
/// There is plainly not enough memory for the work, so it was not begun.
pub const TERRAIN_ERROR_MEMORY: TerrainStatus = 6;
/// A progress callback asked to stop.
pub const TERRAIN_ERROR_STOPPED: TerrainStatus = 7;
/// A bug in this library was caught. Free the handles that the call was given.
pub const TERRAIN_ERROR_PANIC: TerrainStatus = 8;

/// Why the last call that failed on this thread did so, or "". It is lent until the next one fails.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_error_message() -> *const c_char {
    LAST.try_with(|last| last.borrow().message.as_ptr()).unwrap_or(c"".as_ptr())
}

/// The setting or argument at fault in that call, such as "warp.strength", or "". It is lent as long.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_error_setting() -> *const c_char {
    LAST.try_with(|last| last.borrow().setting.as_ptr()).unwrap_or(c"".as_ptr())
}

thread_local! {
    /// Reached with `try_with`, as a C++ destructor may call us after the thread has dropped it.
    static LAST: RefCell<Failure> = RefCell::default();
}

/// An error as C gets it.
#[derive(Default)]
pub(crate) struct Failure {
    status: TerrainStatus,
    message: CString,
    setting: CString,
}

impl Failure {
    pub(crate) fn new(status: TerrainStatus, message: &str, setting: &str) -> Self {
        // A message may quote a file, and a zero byte would cut it short.
        let text = |text: &str| CString::new(text.replace('\0', "\\0")).unwrap_or_default();
        Self { status, message: text(message), setting: text(setting) }
    }

    /// A mistake of the calling program, worded as one in a setting is.
    pub(crate) fn argument(name: &str, value: impl Display, allowed: impl Display) -> Self {
        let message = SettingError::new(name, value, allowed).to_string();
        Self::new(TERRAIN_ERROR_ARGUMENT, &message, name)
    }

    /// Makes it this thread's last error.
    pub(crate) fn record(self) -> TerrainStatus {
        let status = self.status;
        _ = LAST.try_with(|last| last.replace(self));
        status
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        let (status, setting) = match error.innermost() {
            Error::Setting(cause) => (TERRAIN_ERROR_SETTING, cause.setting.as_str()),
            Error::Io(cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
                (TERRAIN_ERROR_MEMORY, "")
            }
            Error::Io(_) => (TERRAIN_ERROR_IO, ""),
            Error::Stopped => (TERRAIN_ERROR_STOPPED, ""),
            _ => (TERRAIN_ERROR_DATA, ""),
        };
        Self::new(status, &error.to_string(), setting)
    }
}
