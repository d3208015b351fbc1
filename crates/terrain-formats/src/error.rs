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
    /// A height map has more samples than the limit allows, or than memory holds.
    #[error("its {width}x{height} samples are too many: {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The number of columns.
        width: u64,
        /// The number of rows.
        height: u64,
        /// The limit that it passes, in words.
        limit: String,
    },
    /// A file with no header is not square, and nothing says what size it is.
    #[error("its size must be given, as {bytes} bytes are no square of samples")]
    #[non_exhaustive]
    UnknownSize {
        /// The length of the file.
        bytes: usize,
    },
    /// The reader or the writer failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl FormatError {
    #[cfg(feature = "dem")]
    pub(crate) fn damaged(reason: impl std::fmt::Display) -> Self {
        Self::Damaged { reason: reason.to_string() }
    }

    pub(crate) fn unsupported(reason: impl std::fmt::Display) -> Self {
        Self::Unsupported { reason: reason.to_string() }
    }
}
