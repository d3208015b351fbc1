//! The file formats. A new one is a file with a [`Spec`], and a line in the list below.
//!
//! A format names no kind. It says what it is written from, and so fits every map that has that.

mod board;
mod csv;
mod exr;
mod geojson;
mod geotiff;
mod glb;
mod import;
mod jpeg;
mod json;
mod npz;
mod pdf;
mod png;
mod raw;
mod spec;
mod svg;
mod tmj;
mod toml;
mod vox;

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use terrain_core::{SettingError, names};

pub(crate) use self::npz::bare_arena;
pub(crate) use self::spec::{
    EncodeGrid, EncodeMeshes, Grid, Heights, Held, Opened, Reader, Spec, Writer, no_recipe,
};
use crate::Error;

macro_rules! formats {
    ($($(#[doc = $doc:literal])+ $format:ident = $spec:path,)+) => {
        /// A file format. [`World::formats`](crate::World::formats) tells which fit a map.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[doc = $doc])+ $format,)+
        }

        impl Format {
            /// Every format.
            pub const ALL: &'static [Self] = &[$(Self::$format),+];

            pub(crate) const fn spec(self) -> &'static Spec {
                match self { $(Self::$format => &$spec,)+ }
            }
        }
    };
}

// A new line goes last, so that no released format changes its place.
formats! {
    /// A picture in pixels.
    Png = png::PNG,
    /// A picture that scales.
    Svg = svg::SVG,
    /// The whole map, which reads back exactly.
    Json = json::JSON,
    /// NumPy arrays.
    Npz = npz::NPZ,
    /// The recipe alone.
    Toml = toml::TOML,
    /// A line for each point of a window of land or relf.
    Csv = csv::CSV,
    /// A hex battle map for MegaMek.
    Board = board::BOARD,
    /// Meshes as binary glTF.
    Glb = glb::GLB,
    /// A 16-bit height map with no header, as Unreal and Godot name it.
    R16 = raw::R16,
    /// A 16-bit height map with no header, as Unity names it. Its bytes are those of `.r16`.
    Raw = raw::RAW,
    /// A hex map for the editor Tiled.
    Tmj = tmj::TMJ,
    /// Voxels for MagicaVoxel.
    Vox = vox::VOX,
    /// Regions, coasts, contours, rivers and features as GeoJSON.
    GeoJson = geojson::GEOJSON,
    /// A picture in a smaller file than PNG, with some loss. Its extension may also be `jpeg`.
    Jpeg = jpeg::JPEG,
    /// A height map of floats in metres, for GIS tools. Its extension may also be `tiff`.
    GeoTiff = geotiff::GEOTIFF,
    /// A height map of floats in metres, as Godot's Terrain3D takes it.
    Exr = exr::EXR,
    /// A picture to print. A battle map has the true size for miniatures, over as many pages as it takes.
    Pdf = pdf::PDF,
}

impl Format {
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
        self.spec().extension
    }

    /// What a file of this format holds, in a sentence.
    pub const fn description(self) -> &'static str {
        self.spec().description
    }

    /// Whether the file itself holds the recipe. That of a raw height map is in its side file.
    pub const fn carries_recipe(self) -> bool {
        self.spec().carries_recipe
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
        let long_forms = [("jpeg", Self::Jpeg), ("tiff", Self::GeoTiff)];
        if let Some(&(_, format)) = long_forms.iter().find(|(long, _)| names::same(extension, long))
        {
            return Ok(format);
        }
        let extensions: Vec<&str> = Self::ALL.iter().map(|format| format.extension()).collect();
        names::position("the extension", extension, &extensions).map(|index| Self::ALL[index])
    }
}
