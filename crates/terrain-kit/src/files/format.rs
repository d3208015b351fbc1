//! The file formats and their extensions.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use terrain_core::{SettingError, names};

use crate::Error;

/// A file format. [`World::formats`](crate::World::formats) tells which fit a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A picture in pixels.
    Png,
    /// A picture that scales.
    Svg,
    /// The whole map, which reads back exactly.
    Json,
    /// NumPy arrays.
    Npz,
    /// The recipe alone.
    Toml,
    /// A line for each point of a relf window.
    Csv,
    /// A hex battle map for MegaMek.
    Board,
    /// Meshes as binary glTF.
    Glb,
    /// A 16-bit height map with no header, as Unreal and Godot name it.
    R16,
    /// The same as [`R16`](Self::R16), as Unity names it.
    Raw,
    /// A hex map for the editor Tiled.
    Tmj,
    /// Voxels for MagicaVoxel.
    Vox,
    /// Regions, coasts, contours, rivers and features as GeoJSON.
    GeoJson,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Png,
        Self::Svg,
        Self::Json,
        Self::Npz,
        Self::Toml,
        Self::Csv,
        Self::Board,
        Self::Glb,
        Self::R16,
        Self::Raw,
        Self::Tmj,
        Self::Vox,
        Self::GeoJson,
    ];

    /// The format that the extension of `path` names, in any case.
    ///
    /// # Errors
    /// If it has none, or one that is unknown.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Ok(path.extension().unwrap_or_default().to_string_lossy().parse()?))
    }

    /// The extension, without its dot.
    pub const fn extension(self) -> &'static str {
        self.facts().0
    }

    /// What a file of this format holds, in a sentence.
    pub const fn description(self) -> &'static str {
        self.facts().1
    }

    /// Whether the file itself holds the recipe. That of a raw height map is in its side file.
    pub const fn carries_recipe(self) -> bool {
        !matches!(self, Self::Csv | Self::R16 | Self::Raw | Self::Vox)
    }

    const fn facts(self) -> (&'static str, &'static str) {
        match self {
            Self::Png => ("png", "A picture in pixels."),
            Self::Svg => ("svg", "A picture that scales."),
            Self::Json => ("json", "The whole map, which reads back exactly."),
            Self::Npz => ("npz", "NumPy arrays."),
            Self::Toml => ("toml", "The recipe alone."),
            Self::Csv => ("csv", "A line for each point of a relf window."),
            Self::Board => ("board", "A hex battle map for MegaMek, which reads back too."),
            Self::Glb => ("glb", "Meshes as binary glTF, with colours and water."),
            Self::R16 => ("r16", "A 16-bit height map with no header, and a side file."),
            Self::Raw => ("raw", "The same as .r16, under the name that Unity wants."),
            Self::Tmj => ("tmj", "A hex map for Tiled, and the picture of its tiles."),
            Self::Vox => ("vox", "Voxels for MagicaVoxel."),
            Self::GeoJson => ("geojson", "Regions, coasts, contours, rivers and features."),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.extension())
    }
}

impl FromStr for Format {
    type Err = SettingError;

    fn from_str(extension: &str) -> Result<Self, SettingError> {
        let extensions: Vec<&str> = Self::ALL.iter().map(|format| format.extension()).collect();
        names::position("the extension", extension, &extensions).map(|index| Self::ALL[index])
    }
}
