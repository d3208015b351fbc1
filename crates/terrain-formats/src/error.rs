//! What can go wrong in reading or writing another tool's file.

/// A file cannot be read, or a map cannot be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// A line of a text file makes no sense.
    #[error("line {line}: {reason}")]
    #[non_exhaustive]
    Syntax {
        /// The line's number, from 1.
        line: usize,
        /// What is wrong with it.
        reason: String,
    },
    /// A binary file is cut off, or contradicts itself.
    #[error("{reason}")]
    #[non_exhaustive]
    Damaged {
        /// What is wrong with it.
        reason: String,
    },
    /// The format has no way to hold something in the map.
    #[error("{reason}")]
    #[non_exhaustive]
    Unsupported {
        /// What it cannot hold.
        reason: String,
    },
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl FormatError {
    pub(crate) fn unsupported(reason: impl std::fmt::Display) -> Self {
        Self::Unsupported { reason: reason.to_string() }
    }
}
