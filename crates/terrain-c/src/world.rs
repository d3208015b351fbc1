//! A finished map: making, opening and saving one.

use std::ffi::c_void;
use std::io::Cursor;
use std::mem::MaybeUninit;

use terrain_kit::World;

use crate::arguments::{at_most, list, listener, required};
use crate::call::{free, guard, make};
use crate::{TerrainBytes, TerrainProgress, TerrainStatus, Text};

/// The largest file that the kit reads.
const MAX_FILE_BYTES: usize = 2 << 30;

/// A finished map. It never changes.
#[derive(Debug)]
pub struct TerrainWorld(pub(crate) World);

/// Makes the map of a recipe.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_generate(
    recipe: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    terrain_generate_with_progress(recipe, None, std::ptr::null_mut(), out)
}

/// The same, with a callback that gets `user`. Either may be NULL. Only erosion reports progress.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_generate_with_progress(
    recipe: Text<'_>,
    progress: TerrainProgress,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || {
        let listener = listener(progress, user);
        Ok(TerrainWorld(World::generate_with_progress(&recipe.recipe()?, listener)?))
    })
}

/// Opens a map file, edits included. Any other file of ours gives its recipe's map.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_load(
    path: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainWorld(World::load(path.required("path")?)?)))
}

/// The same for a file's `size` bytes, of which there may be 2 GiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_from_bytes(
    file: *const c_void,
    size: usize,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || {
        // SAFETY: the header's rule for pointers.
        let file = unsafe { list("file", file.cast(), at_most("size", size, MAX_FILE_BYTES)?) }?;
        Ok(TerrainWorld(World::from_bytes(file)?))
    })
}

/// The battle map that a recipe of the kind `hex` cuts from this land.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_battle_map(
    world: Option<&TerrainWorld>,
    recipe: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || {
        let land = &required("world", world)?.0;
        Ok(TerrainWorld(World::generate(&recipe.recipe()?.cut_from(land)?)?))
    })
}

/// Writes the format that the extension names, whole or not at all. The options are the command's
/// flags: `view`, `resolution`, `layer`, `engine`, `tiles`, `scale`, `width` and `paper`.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_save(
    world: Option<&TerrainWorld>,
    path: Text<'_>,
    options: Text<'_>,
) -> TerrainStatus {
    guard(|| {
        Ok(required("world", world)?.0.save_with(path.required("path")?, &options.options()?)?)
    })
}

/// The file that `terrain_world_save` would write for an extension, such as "png".
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_to_bytes(
    world: Option<&TerrainWorld>,
    format: Text<'_>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || {
        let (world, mut file) = (&required("world", world)?.0, Cursor::new(Vec::new()));
        world.write(format.required("format")?.parse()?, &options.options()?, &mut file)?;
        Ok(TerrainBytes::new(file.into_inner()))
    })
}

/// Frees the map. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_free(world: Option<Box<TerrainWorld>>) {
    free(world);
}
