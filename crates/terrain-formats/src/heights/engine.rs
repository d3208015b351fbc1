//! What each game engine wants of a height map.

use std::fmt;
use std::str::FromStr;

use terrain_core::{SettingError, names};

use super::Scale;

/// A game engine that imports height maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Unity's terrain.
    Unity,
    /// Unreal Engine's landscape.
    Unreal,
    /// Godot, with the add-on Terrain3D.
    Godot,
}

/// How large one height map is in the world, whose unit is taken to be the metre.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extent {
    /// Columns and rows.
    pub size: [u32; 2],
    /// The distance between columns, and between rows.
    pub spacing: [f64; 2],
    /// The heights that its codes stand for.
    pub scale: Scale,
}

impl Extent {
    /// A height map of `size` columns and rows that lie `spacing` apart.
    pub fn new(size: [u32; 2], spacing: [f64; 2], scale: Scale) -> Self {
        Self { size, spacing, scale }
    }
}

impl Engine {
    /// Every engine.
    pub const ALL: &'static [Self] = &[Self::Unity, Self::Unreal, Self::Godot];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Unity => "unity",
            Self::Unreal => "unreal",
            Self::Godot => "godot",
        }
    }

    /// The extensions of the files that it imports with all 16 bits, the usual one first.
    pub const fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Unity => &["raw"],
            Self::Unreal => &["png", "r16"],
            Self::Godot => &["r16", "raw"],
        }
    }

    /// The sides of the square maps that it takes, smallest first, or `None` if any size will do.
    pub const fn sides(self) -> Option<&'static [u32]> {
        match self {
            Self::Unity => Some(&[33, 65, 129, 257, 513, 1025, 2049, 4097]),
            Self::Unreal => Some(&[127, 253, 505, 1009, 2017, 4033, 8129]),
            Self::Godot => None,
        }
    }

    /// Whether the first row must be the southernmost for the map not to be mirrored.
    ///
    /// Each engine puts the first row at the lowest value of its second level axis. Seen from above
    /// with x to the east, that axis points north in Unity and south in the other two.
    pub const fn starts_in_the_south(self) -> bool {
        matches!(self, Self::Unity)
    }

    /// What to enter in its import dialog, in a few lines.
    pub fn import_settings(self, extent: &Extent) -> String {
        let Extent { size: [columns, rows], spacing: [east, north], scale } = *extent;
        let (span, min, max) = (scale.max - scale.min, Short(scale.min), Short(scale.max));
        match self {
            Self::Unity => format!(
                "Unity: Terrain Settings > Import Raw\n  Depth: Bit 16\n  Resolution: {columns}\n  \
                 Byte Order: Windows\n  Flip Vertically: off\n  Terrain Size: X {}, Y {}, Z {}\n  \
                 Transform position: Y {min}",
                Short(east * f64::from(columns.saturating_sub(1))),
                Short(span),
                Short(north * f64::from(rows.saturating_sub(1))),
            ),
            // In centimetres, with the code 32,768 at the location and 512 m to a Z scale of 100.
            Self::Unreal => format!(
                "Unreal: Landscape mode > Import from File\n  Resolution: {columns} x {rows}\n  \
                 Flip Y Axis: off\n  Scale: X {}, Y {}, Z {}\n  Location: Z {}",
                Short(100.0 * east),
                Short(100.0 * north),
                Short(100.0 * span / 512.0 * (65536.0 / 65535.0)),
                Short(100.0 * (scale.min + span * (32768.0 / 65535.0))),
            ),
            Self::Godot => format!(
                "Godot: the Terrain3D importer\n  R16 Size: {columns}, {rows}\n  \
                 R16 Range: {min}, {max}\n  Import Scale: 1\n  Vertex Spacing: {}",
                Short(east),
            ),
        }
    }
}

/// A number with no more decimals than a person would type.
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(format!("{:.4}", self.0).trim_end_matches('0').trim_end_matches('.'))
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
        let names: Vec<&str> = Self::ALL.iter().map(|engine| engine.name()).collect();
        names::position("engine", text, &names).map(|index| Self::ALL[index])
    }
}
