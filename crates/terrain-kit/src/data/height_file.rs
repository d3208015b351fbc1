//! A file that may be a height map.

use std::path::Path;

use terrain_formats::FormatError;
use terrain_formats::dem::{self, HeightMap, ReadOptions};

use super::array_file::ArrayFile;
use super::npy;
use crate::Error;

/// The bytes of a file, with all else that decides how they are read as heights.
#[derive(Clone, Copy)]
pub(crate) struct HeightFile<'a> {
    /// It tells the format of a file with no header, and the place of an `.hgt` tile.
    pub name: &'a Path,
    pub bytes: &'a [u8],
    /// Whether `name` is where it lies, so that a side file may lie there too.
    pub is_on_disk: bool,
    pub has_recipe: bool,
}

impl HeightFile<'_> {
    /// Whether it can only be meant as a height map: it has the format of one, and no recipe.
    pub(crate) fn is_height_map(self) -> bool {
        dem::is_known_format(&self.name.to_string_lossy(), self.bytes)
            && !self.has_recipe
            && !self.has_voxels()
    }

    pub(crate) fn decode(self, mut options: ReadOptions) -> Result<HeightMap, Error> {
        if self.is_on_disk {
            options.side_file = dem::load_side_file(self.name)?;
        }
        dem::read(&self.name.to_string_lossy(), self.bytes, &options).map_err(|error| match error {
            FormatError::UnknownSize { bytes, .. } => {
                let reason = format!("its {bytes} bytes are no square of samples; to read it");
                Error::incomplete(&reason, &["size"])
            }
            other => other.into(),
        })
    }

    fn has_voxels(self) -> bool {
        // A side of 1 is how picture libraries hold a single band.
        let is_block =
            |shape: &[usize]| matches!(shape, [first, _, last] if *first > 1 && *last > 1);
        npy::header(self.bytes).is_ok_and(|(header, _)| is_block(&header.shape))
            || self
                .archive()
                .is_some_and(|archive| archive.names().iter().any(|name| name == "solid"))
    }

    pub(crate) fn is_png(self) -> bool {
        self.bytes.starts_with(b"\x89PNG")
    }

    pub(crate) fn is_jpeg(self) -> bool {
        self.bytes.starts_with(b"\xff\xd8\xff")
    }

    /// A grey picture is meant as heights, so whatever is wrong with it must be told.
    pub(crate) fn is_grey_png(self) -> bool {
        const COLOR_TYPE_AT: usize = 25;
        self.is_png() && self.bytes.get(COLOR_TYPE_AT) == Some(&0)
    }

    pub(crate) fn archive(&self) -> Option<ArrayFile<'_>> {
        self.bytes.starts_with(ArrayFile::MAGIC).then(|| ArrayFile::open(self.bytes).ok()).flatten()
    }
}
