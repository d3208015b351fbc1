//! Checks a finished map, from plain data and whoever made it. Every fault comes back as a
//! [`Finding`] with a [`Severity`]; no input makes a check panic.
//!
//! ```
//! use terrain_validate::{Edge, Mesh, Place, Region, check_mesh};
//!
//! // One square region, wound the wrong way.
//! let corners = vec![[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.0]];
//! let square = Region { corners: vec![0, 1, 2, 3], neighbors: vec![] };
//! let edges = (0..4).map(|i| Edge { corners: [i, (i + 1) % 4], regions: [Some(0), None] });
//! let mesh = Mesh::new([[0.0, 0.0], [1.0, 1.0]], corners, vec![square], edges.collect());
//!
//! let finding = &check_mesh(&mesh)[0];
//! assert_eq!((finding.rule, finding.place), ("ring-winding", Place::Region(0)));
//! ```
//!
//! | map | checks |
//! |---|---|
//! | polygons, with rivers and lakes | [`check_mesh`], [`check_drainage`] |
//! | a hex board | [`check_board`], [`check_board_symmetry`], [`check_battlefield`] |
//! | a height map | [`check_heights`] |
//! | windows on an endless land, with rivers, lakes and roads | those of [`land`] |
//! | a voxel arena, for a [`Unit`] of any size | [`check_arena`], [`Arena::repair`] |
//!
//! The feature `serde` lets findings and repairs be saved.

mod arena;
mod drainage;
mod finding;
mod heights;
mod hex;
pub mod land;
mod mesh;
mod severity;

pub use arena::{ARENA_RULES, Arena, Repair, check_arena, repair_arena};
pub use drainage::{Drainage, River, Water, check_drainage};
pub use finding::{Finding, Place};
pub use heights::check_heights;
pub use hex::{
    Battlefield, Board, BoardHex, BoardSymmetry, BoardTerrain, Standing, check_battlefield,
    check_board, check_board_symmetry,
};
pub use mesh::{Edge, Mesh, Region, check_mesh};
#[doc(no_inline)]
pub use ndarray;
pub use severity::Severity;
pub use terrain_core::SettingError;
pub use terrain_core::walk::{Fixup, Rect, Remedy, Rules, Unit, Way};
