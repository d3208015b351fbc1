//! What a chunk is called.

/// All that decides a chunk, given the world and the settings. Each number is exact in a double.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ChunkKey {
    /// 0 is the finest, and each level doubles the side.
    pub level: u8,
    /// Its west edge, in sides of its own from the origin.
    pub x: i64,
    /// Its north edge, likewise.
    pub z: i64,
    /// The corners at which it touches a chunk of the next coarser level, and blends into that:
    /// the sum of 1 for north-west, 2 for north-east, 4 for south-west and 8 for south-east.
    pub seams: u8,
}
