//! What can go wrong between a recipe and a file.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use terrain_core::SettingError;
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
        /// The file.
        path: PathBuf,
        /// What went wrong with it.
        error: Box<Error>,
    },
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

    pub(crate) fn malformed(reason: impl Display) -> Self {
        Self::Malformed { reason: reason.to_string() }
    }

    /// Does `work`, and names `path` in any error.
    pub(crate) fn about<T>(path: &Path, work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        work().map_err(|error| Self::File { path: path.into(), error: Box::new(error) })
    }
}
