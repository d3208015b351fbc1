//! What can go wrong between a recipe and a file.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use terrain_core::SettingError;
use terrain_core::erosion::ErosionError;
use terrain_formats::FormatError;
use terrain_render::RenderError;

/// A recipe or a file cannot be used. The message is whole, with no need to walk its sources.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is unknown, or its value is not allowed.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// The input is damaged, or is not a recipe or a map.
    #[error("{reason}")]
    #[non_exhaustive]
    Malformed {
        /// What is wrong, with the line if there is one.
        reason: String,
        /// The names of the inputs that would let it be read, which `reason` ends by asking for.
        missing: &'static [&'static str],
    },
    /// A picture cannot be drawn or read.
    #[error(transparent)]
    Picture(#[from] RenderError),
    /// Another tool's file cannot be read or written.
    #[error(transparent)]
    Format(FormatError),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// Another error, which concerns a line of a recipe.
    #[error("line {line}: {error}")]
    #[non_exhaustive]
    Line {
        /// The line's number, from 1.
        line: usize,
        /// What is wrong with it.
        error: Box<Error>,
    },
    /// Another error, which concerns a file.
    #[error("{}: {error}", path.display())]
    #[non_exhaustive]
    File {
        /// The path of the file, as the caller gave it.
        path: PathBuf,
        /// What went wrong with it.
        error: Box<Error>,
    },
    /// A progress callback asked to stop.
    #[error("the work was stopped")]
    Stopped,
}

impl From<ErosionError> for Error {
    fn from(error: ErosionError) -> Self {
        match error {
            ErosionError::Setting(error) => error.into(),
            ErosionError::Stopped => Self::Stopped,
            other => Self::malformed(other),
        }
    }
}

/// A failed write is one kind of error, whatever the format.
impl From<FormatError> for Error {
    fn from(error: FormatError) -> Self {
        match error {
            FormatError::Io(error) => Self::Io(error),
            other => Self::Format(other),
        }
    }
}

impl Error {
    /// The error without the file and the line that it concerns.
    ///
    /// ```
    /// use terrain_kit::{Error, Recipe};
    ///
    /// let error = "kind = 'noise'\noctaves = 33".parse::<Recipe>().unwrap_err();
    /// assert!(matches!(error.innermost(), Error::Setting(it) if it.setting == "octaves"));
    /// ```
    pub fn innermost(&self) -> &Self {
        match self {
            Self::File { error, .. } | Self::Line { error, .. } => error.innermost(),
            other => other,
        }
    }

    /// The message, with each input that it asks for spelt as the caller's own users know it: as a
    /// flag, a keyword or a field of a form.
    ///
    /// ```
    /// // Voxels from NumPy, with no spawns and no objective.
    /// let header = b"{'descr': '|b1', 'fortran_order': False, 'shape': (2, 2, 2)}\n";
    /// let npy = [&b"\x93NUMPY\x01\x00"[..], &[header.len() as u8, 0], header, &[0; 8]].concat();
    /// let error = terrain_kit::World::from_bytes(&npy).unwrap_err();
    /// assert!(error.to_string().ends_with("give blue, red and objective"));
    /// assert!(error.message_with(str::to_uppercase).ends_with("give BLUE, RED and OBJECTIVE"));
    /// ```
    pub fn message_with(&self, spell: impl Fn(&str) -> String) -> String {
        let message = self.to_string();
        let Self::Malformed { missing, .. } = self.innermost() else { return message };
        let spelt: Vec<String> = missing.iter().map(|name| spell(name)).collect();
        match message.strip_suffix(&in_words(missing, "and")) {
            Some(start) => format!("{start}{}", in_words(&spelt, "and")),
            None => message,
        }
    }

    pub(crate) fn malformed(reason: impl Display) -> Self {
        Self::Malformed { reason: reason.to_string(), missing: &[] }
    }

    /// An input that says too little by itself. The message ends by asking for what is `missing`.
    pub(crate) fn incomplete(reason: &str, missing: &'static [&'static str]) -> Self {
        Self::Malformed { reason: format!("{reason}, give {}", in_words(missing, "and")), missing }
    }

    /// Does `work`, and names `path` in any error.
    pub(crate) fn about<T>(path: &Path, work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        work().map_err(|error| Self::File { path: path.into(), error: Box::new(error) })
    }
}

/// A list as a sentence has it, such as "a, b or c".
pub(crate) fn in_words(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}
