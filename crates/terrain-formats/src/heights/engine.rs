//! The game engines, and the files that each takes.

use std::fmt;
use std::str::FromStr;

use terrain_core::{SettingError, names};

/// A game engine that imports height maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Unity's terrain.
    Unity,
    /// Unreal Engine's landscape. One file suits any version, and tiles are for World Composition
    /// in version 4. It may also be named `unreal4`.
    Unreal,
    /// Godot, with the add-on Terrain3D.
    Godot,
    /// Unreal Engine's landscape, with tiles for World Partition in version 5.
    Unreal5,
}

impl Engine {
    /// Every engine.
    pub const ALL: &'static [Self] = &[Self::Unity, Self::Unreal, Self::Godot, Self::Unreal5];

    /// Its name in options and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Unity => "unity",
            Self::Unreal => "unreal",
            Self::Godot => "godot",
            Self::Unreal5 => "unreal5",
        }
    }

    /// The extensions of the files that it imports with at least 16 bits, the usual one first.
    pub const fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Unity => &["raw"],
            Self::Unreal | Self::Unreal5 => &["png", "r16"],
            Self::Godot => &["r16", "raw", "exr"],
        }
    }

    /// The sides of the square maps that it takes, smallest first, or `None` if any size will do.
    /// For tiles, see [`nearest_size`](Self::nearest_size).
    pub const fn sides(self) -> Option<&'static [u32]> {
        match self {
            Self::Unity => Some(&[33, 65, 129, 257, 513, 1025, 2049, 4097]),
            Self::Unreal | Self::Unreal5 => Some(&[127, 253, 505, 1009, 2017, 4033, 8129]),
            Self::Godot => None,
        }
    }

    /// Whether the first row must be the southernmost for the map not to be mirrored.
    ///
    /// Each engine puts the first row at the lowest value of its second level axis. Seen from above
    /// with x to the east, that axis points north in Unity and south in the others.
    pub const fn starts_in_the_south(self) -> bool {
        matches!(self, Self::Unity)
    }

    /// Whether neighbouring tiles must both hold the samples on their common edge.
    ///
    /// They must where each tile becomes a terrain of its own. Terrain3D and Unreal 5 lay the files
    /// side by side in one grid, where a shared edge would be there twice.
    pub const fn tiles_share_edges(self) -> bool {
        matches!(self, Self::Unity | Self::Unreal)
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Engine {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        if names::same(text, "unreal4") {
            return Ok(Self::Unreal);
        }
        let names: Vec<&str> = Self::ALL.iter().map(|engine| engine.name()).collect();
        names::position("engine", text, &names).map(|index| Self::ALL[index])
    }
}
