//! Checks a finished map, from plain data and whoever made it. Every fault comes back as a
//! [`Finding`]; no input makes a check panic.
//!
//! ```
//! use terrain_validate::{Edge, Mesh, Place, Region, check_mesh};
//!
//! // One square region, wound the wrong way.
//! let mesh = Mesh {
//!     bounds: [[0.0, 0.0], [1.0, 1.0]],
//!     corners: vec![[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.0]],
//!     regions: vec![Region { corners: vec![0, 1, 2, 3], neighbors: vec![] }],
//!     edges: (0..4).map(|i| Edge { corners: [i, (i + 1) % 4], regions: [Some(0), None] }).collect(),
//! };
//! let finding = &check_mesh(&mesh)[0];
//! assert_eq!((finding.rule, finding.place), ("ring-winding", Place::Region(0)));
//! ```

mod arena;
mod drainage;
mod finding;
mod hex;
mod mesh;

pub use arena::{Arena, check_arena, repair_arena};
pub use drainage::{Drainage, River, Water, check_drainage};
pub use finding::{Finding, Place};
pub use hex::{
    Battlefield, Board, BoardHex, BoardSymmetry, BoardTerrain, Standing, check_battlefield,
    check_board, check_board_symmetry,
};
pub use mesh::{Edge, Mesh, Region, check_mesh};
pub use terrain_core::floor::{Fixup, Rect, Remedy, Way};
