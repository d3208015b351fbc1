//! Bytes to and from the file system, with no knowledge of maps.

mod drafts;
mod input;
mod sink;
pub(crate) mod text;

pub use self::drafts::abandon_saves;
pub(crate) use self::drafts::{Drafts, replace};
pub(crate) use self::input::{MAX_INPUT_BYTES, read, read_all};
pub(crate) use self::sink::{Files, Only, Sink, appended, file_name};
