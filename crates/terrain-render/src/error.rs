//! What can go wrong in drawing or reading a picture.

use terrain_core::limits::MAX_WINDOW_SIDE;

/// A picture cannot be drawn or read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The map has no samples or no hexes.
    #[error("the map is empty, so there is nothing to draw")]
    Empty,
    /// The picture would have more than 16,385 pixels on a side.
    #[error(
        "the picture would be {width} x {height}, but a side must be at most {MAX_WINDOW_SIDE}"
    )]
    #[non_exhaustive]
    TooLarge {
        /// The width in pixels.
        width: usize,
        /// The height in pixels.
        height: usize,
    },
    /// A mesh would have more than [`Mesh::MAX_VERTICES`](crate::Mesh::MAX_VERTICES).
    #[error("the mesh would have more than 20 million vertices, so the map must be smaller")]
    TooManyVertices,
    /// A grid is a single row or column, so it has no triangles.
    #[error("a mesh needs at least 2 samples on each side")]
    NoArea,
    /// A battle map has too many hexes to label them all.
    #[error("the map is {columns}x{rows} hexes, but one for print must be at most 160x140")]
    #[non_exhaustive]
    TooLargeToPrint {
        /// The width in hexes.
        columns: u32,
        /// The height in hexes.
        rows: u32,
    },
    /// A height is NaN or infinite.
    #[error("the height in row {row}, column {column} is not a finite number")]
    #[non_exhaustive]
    NotFinite {
        /// The first index into the array.
        row: usize,
        /// The second index into the array.
        column: usize,
    },
    /// The map was edited into something that cannot be drawn.
    #[error(transparent)]
    Invalid(#[from] terrain_core::SettingError),
    /// The bytes are not a sound picture.
    #[error("the picture cannot be read: {reason}")]
    #[non_exhaustive]
    Unreadable {
        /// What is wrong with them.
        reason: String,
    },
}
