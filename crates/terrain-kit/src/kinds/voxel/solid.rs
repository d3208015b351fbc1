//! Anyone's voxel map as a NumPy `.npy` or `.npz` file, to check and repair.

use std::io::Write;
use std::path::Path;

use terrain_core::{SettingError, names};
use terrain_validate::{Arena, Finding, Fixup, Rect, check_arena, repair_arena};

use super::ArenaOptions;
use super::solid_npy::SolidNpy;
use crate::data::ArrayFile;
use crate::data::npy::header;
use crate::error::in_words;
use crate::{Error, disk};

/// The name under which our own `.npz` files hold their voxels.
const USUAL_NAME: &str = "solid";

/// A `solid[z, y, x]` array from a `.npy` or `.npz` file, with spawns and an objective marked on it.
///
/// It may hold booleans or any numbers; whatever is not zero is solid. Saving keeps the type, and
/// every value that repair did not change. For another unit or more teams, get one from
/// [`Input::solid_grid`](crate::Input::solid_grid).
#[derive(Clone)]
pub struct SolidGrid {
    arena: Arena,
    npy: SolidNpy,
    /// The `.npz` file that the array came from, if any.
    source: Option<Npz>,
    is_changed: bool,
}

#[derive(Clone)]
struct Npz {
    file: Vec<u8>,
    /// The name of the array that holds the voxels.
    array: String,
}

impl SolidGrid {
    /// Reads the array, and marks the regions on it. Of a `.npz` file it reads the array `solid`,
    /// or else the only one of three dimensions.
    ///
    /// # Errors
    /// If the file has no such array, or a region does not fit on it.
    pub fn load(path: impl AsRef<Path>, spawns: [Rect; 2], objective: Rect) -> Result<Self, Error> {
        let path = path.as_ref();
        Error::about(path, || Self::from_bytes(disk::read(path)?, spawns, objective))
    }

    /// Reads the array from the content of a `.npy` or `.npz` file, and marks the regions on it.
    ///
    /// # Errors
    /// If the file has no one array of three dimensions, or a region does not fit on it.
    pub fn from_bytes(
        file: impl Into<Vec<u8>>,
        spawns: [Rect; 2],
        objective: Rect,
    ) -> Result<Self, Error> {
        Self::read(file.into(), None, &spawns, objective, &ArenaOptions::default())
    }

    pub(super) fn read(
        file: Vec<u8>,
        array: Option<&str>,
        spawns: &[Rect],
        objective: Rect,
        options: &ArenaOptions,
    ) -> Result<Self, Error> {
        let (npy, source) = if file.starts_with(ArrayFile::MAGIC) {
            let arrays = ArrayFile::open(&file)?;
            let array = choose(&arrays, array)?;
            (arrays.npy(&array)?.unwrap_or_default(), Some(Npz { file, array }))
        } else if let Some(name) = array {
            return Err(SettingError::new("the array", name, "left out, as this is no .npz").into());
        } else {
            (file, None)
        };
        let (npy, solid) = SolidNpy::read(npy)?;
        Ok(Self { arena: options.arena(solid, spawns, objective)?, npy, source, is_changed: false })
    }

    /// The name of the array that was read, if the file is a `.npz`.
    pub fn array(&self) -> Option<&str> {
        self.source.as_ref().map(|source| &*source.array)
    }

    /// Every fault that makes the map unplayable or unfair.
    pub fn check(&self) -> Vec<Finding> {
        check_arena(&self.arena)
    }

    /// Mends what can be mended, and returns the changes. New walls get the value 1.
    pub fn repair(&mut self) -> Vec<Fixup> {
        let fixups = repair_arena(&mut self.arena);
        self.npy.update(&self.arena.solid);
        self.is_changed |= !fixups.is_empty();
        fixups
    }

    /// Writes a `.npy` file, whole or not at all. An array from a `.npz` file may also be saved as
    /// one, with the other members as they were. A recipe among them is dropped after a repair.
    ///
    /// # Errors
    /// If the name has another extension, or the write fails.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let is = |wanted| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted));
        let rewritten;
        let bytes = match &self.source {
            _ if is("npy") => &self.npy.file,
            Some(Npz { file, .. }) if is("npz") && !self.is_changed => file,
            Some(Npz { file, array }) if is("npz") => {
                rewritten = ArrayFile::open(file)?.edited(array, &self.npy.file)?;
                &rewritten
            }
            source => {
                let allowed = match source {
                    Some(_) => "a .npz or .npy file",
                    None => "a .npy file, as the input is",
                };
                return Err(SettingError::new("the output", path.display(), allowed).into());
            }
        };
        Error::about(path, || Ok(disk::replace(path, |file| file.write_all(bytes))?))
    }
}

impl std::fmt::Debug for SolidGrid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("SolidGrid").field(&self.arena).finish()
    }
}

/// The name of the array that holds the voxels: the `wanted` one, the usual one, or the only one
/// of three dimensions.
fn choose(arrays: &ArrayFile<'_>, wanted: Option<&str>) -> Result<String, Error> {
    let all = arrays.names();
    if let Some(name) = all.iter().find(|name| *name == wanted.unwrap_or(USUAL_NAME)) {
        return Ok(name.clone());
    }
    if let Some(wanted) = wanted {
        let known: Vec<&str> = all.iter().map(String::as_str).collect();
        return Ok(all[names::position("the array", wanted, &known)?].clone());
    }
    let mut volumes = Vec::new();
    for name in all {
        // Other arrays may hold anything, such as pickled objects.
        if header(&arrays.npy(&name)?.unwrap_or_default()).is_ok_and(|it| it.0.shape.len() == 3) {
            volumes.push(name);
        }
    }
    match &volumes[..] {
        [] => Err(Error::malformed("it has no array of three dimensions, to be read as [z, y, x]")),
        [only] => Ok(only.clone()),
        _ => {
            let reason = format!("{} could each be the voxels", in_words(&volumes, "and"));
            Err(Error::incomplete(&format!("{reason}; to choose one"), &["array"]))
        }
    }
}
