//! NumPy's `.npz`: a zip file of arrays, with the recipe beside them.

use std::io::{self, Write};

use terrain_core::limits::MAX_WINDOW_SIDE;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

use super::spec::{Opened, Reader, Spec, Writer, no_recipe};
use crate::data::{Archive, ArrayFile, Arrays, Changes};
use crate::disk::{Files, Sink};
use crate::recipe::MAX_RECIPE_BYTES;
use crate::traits::Target;
use crate::{Array, Error, Map, Recipe, World};

pub(super) const NPZ: Spec = Spec {
    extension: "npz",
    description: "NumPy arrays.",
    carries_recipe: true,
    writers: &[Writer::World(write)],
    reader: Reader::Binary(ArrayFile::MAGIC, open),
};

impl Archive for ZipWriter<&mut dyn Sink> {
    /// With no date and no trace of the platform, so that one map always gives the same bytes.
    fn start(&mut self, member: &str) -> io::Result<()> {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Stored)
            .last_modified_time(DateTime::DEFAULT)
            .system(System::Unix);
        Ok(self.start_file(member, options)?)
    }
}

fn write(world: &World, target: &Target<'_>, files: &mut dyn Files) -> Result<(), Error> {
    files.add(target.path, &|sink| {
        let mut zip = ZipWriter::new(sink);
        world.map().inner().write_arrays(target.options.resolution, &mut Arrays::File(&mut zip))?;
        if let Some(recipe) = target.recipe {
            zip.start(ArrayFile::RECIPE)?;
            zip.write_all(recipe.as_bytes())?;
        }
        zip.finish().map_err(io::Error::from)?;
        Ok(())
    })
}

fn open(bytes: &[u8]) -> Result<Opened<'_>, Error> {
    let file = ArrayFile::open(bytes)?;
    let recipe = file.member(ArrayFile::RECIPE, MAX_RECIPE_BYTES as u64)?.map(String::from_utf8);
    let recipe = recipe.transpose().map_err(|_| Error::malformed("its recipe is not UTF-8"))?;
    Ok(Opened::carrying(recipe)?.with_map(move |recipe| match recipe {
        Some(recipe) => read(&file, &recipe),
        None if has_voxels(&file) => Err(bare_arena("it has arrays but no recipe")),
        None => Err(no_recipe()),
    }))
}

/// Whether it has an array `solid`, or just one array and that of three dimensions.
fn has_voxels(file: &ArrayFile<'_>) -> bool {
    match &file.names()[..] {
        names if names.iter().any(|name| name == "solid") => true,
        [only] => file.array(only).ok().flatten().is_some_and(|array| array.shape.len() == 3),
        _ => false,
    }
}

/// The arrays are only a part of most maps, so the recipe gives the rest.
fn read(file: &ArrayFile<'_>, recipe: &Recipe) -> Result<World, Error> {
    let resolution = if recipe.kind().takes_resolution() { side(file) } else { None };
    let made = World::generate(recipe)?;
    let mut changes = Changes::default();
    each_array(made.map(), resolution, |name, own| {
        let changed = file.array(name)?.filter(|held| !own.equals(held));
        changes.0.extend(changed.map(|held| (name.into(), held)));
        Ok(())
    })?;
    if changes.0.is_empty() {
        return Ok(made);
    }
    made.edited(|map| {
        map.inner_mut().take_arrays(&mut changes)?;
        // An array that follows from others may have been brought up to date with them.
        let map = &*map;
        each_array(map, resolution, |name, own| match changes.0.get(name) {
            Some(held) if !own.equals(held) => Err(Error::malformed(format!(
                "its array {name} was edited in a way that {} cannot take back; \
                 its recipe can still be run, which leaves the edit out",
                map.inner().sort().name
            ))),
            _ => Ok(()),
        })
    })
}

/// The resolution that a map with no grid of its own was saved at.
fn side(file: &ArrayFile<'_>) -> Option<u32> {
    for name in file.names() {
        // Arrays that someone added need not be numbers at all.
        if let Ok(Some(array)) = file.array(&name)
            && let [rows, columns] = array.shape[..]
            && rows == columns
            && (2..=MAX_WINDOW_SIDE as usize).contains(&rows)
        {
            return Some(rows as u32);
        }
    }
    None
}

/// Shows `visit` the arrays of `map` one at a time, until it fails.
fn each_array(
    map: &Map,
    resolution: Option<u32>,
    mut visit: impl FnMut(&str, Array) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut outcome = Ok(());
    let mut take = |name: &str, array| {
        if outcome.is_ok() {
            outcome = visit(name, array);
        }
    };
    map.inner().write_arrays(resolution, &mut Arrays::Memory(&mut take))?;
    outcome
}

/// The error for voxels that come with no spawns and no objective, after `what` the file is.
pub(crate) fn bare_arena(what: &str) -> Error {
    Error::incomplete(&format!("{what}; to check it as an arena"), &["blue", "red", "objective"])
}
