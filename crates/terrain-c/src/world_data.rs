//! What a finished map says of itself, as text and as arrays.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use ndarray::{arr0, arr1};
use terrain_kit::Array;

use crate::arguments::{fill, required};
use crate::arrays::{of_mesh, rows};
use crate::call::{answer, guard, make};
use crate::{TerrainArrays, TerrainBytes, TerrainStatus, TerrainWorld, Text};

/// The bytes of a digest: 16 hexadecimal digits and a zero.
pub const TERRAIN_DIGEST_SIZE: usize = 17;

/// The map has rules for `terrain_world_check` to apply. Noise, for one, has none.
pub const TERRAIN_HAS_RULES: u32 = 1;
/// The recipe in the map's file does not make it.
pub const TERRAIN_IS_EDITED: u32 = 2;
/// A recipe stood in for a file that cannot be read back, such as a picture.
pub const TERRAIN_IS_REMADE: u32 = 4;

/// Writes the fingerprint of the map's content, as `terrain --digest` prints it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_world_digest(
    world: Option<&TerrainWorld>,
    buffer: *mut c_char,
    size: usize,
) -> TerrainStatus {
    guard(|| {
        let digest = format!("{}\0", required("world", world)?.0.digest());
        // SAFETY: the header's rule for pointers.
        unsafe { fill(buffer.cast(), size, digest.as_bytes()) }
    })
}

/// Those of `TERRAIN_HAS_RULES`, `TERRAIN_IS_EDITED` and `TERRAIN_IS_REMADE` that hold, as bits.
/// For a loaded map, the first call may have to run its recipe.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_flags(
    world: Option<&TerrainWorld>,
    out: Option<&mut MaybeUninit<u32>>,
) -> TerrainStatus {
    answer(out, || {
        let world = &required("world", world)?.0;
        let flags = [
            (TERRAIN_HAS_RULES, world.has_rules()),
            (TERRAIN_IS_EDITED, world.is_edited()),
            (TERRAIN_IS_REMADE, world.is_remade()),
        ];
        Ok(flags.into_iter().filter_map(|(flag, holds)| holds.then_some(flag)).sum())
    })
}

/// One line about the map.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_summary(
    world: Option<&TerrainWorld>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::text(&required("world", world)?.0)))
}

/// The recipe with every default written out, as JSON. It is `null` for another program's map.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_recipe(
    world: Option<&TerrainWorld>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&required("world", world)?.0.recipe())))
}

/// The map's `kind` and other small facts, as JSON. `legend` names the codes in its arrays.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_metadata(
    world: Option<&TerrainWorld>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&required("world", world)?.0.metadata())))
}

/// Every fault that makes the map unsound or unplayable: their number, and a JSON list in which
/// each has a `rule`, a `severity`, a `place` and a `message`. A fault is no error of the call.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_check(
    world: Option<&TerrainWorld>,
    count: Option<&mut MaybeUninit<usize>>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || {
        let count = required("count", count)?;
        let findings = required("world", world)?.0.check();
        count.write(findings.len());
        Ok(TerrainBytes::json(&findings))
    })
}

/// The answer to a question such as `{"at": [3, 4]}`, both as JSON. It is `null` off the map.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_query(
    world: Option<&TerrainWorld>,
    query: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&required("world", world)?.0.query(query.json("query")?)?)))
}

/// The arrays of the map's `.npz` file. The option `resolution` sets the side of an island's.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_arrays(
    world: Option<&TerrainWorld>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainArrays::new(required("world", world)?.0.arrays(&options.options()?)?)))
}

/// The ground of any map but hexes and voxels, for an engine's own terrain: `height` (float32,
/// `[y][x]`), the `cell` between samples (float64: along y, then x) and any `sea_level` (float32),
/// all in one unit. The options are `resolution`, for the side of an island, and `scale`.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_heights(
    world: Option<&TerrainWorld>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        let map = required("world", world)?.0.to_heights(&options.options()?)?;
        let config = map.flow_config();
        let arrays = [
            ("height", Array::F32(map.heights().to_owned().into_dyn())),
            ("cell", Array::F64(arr1(&[config.cell[1], config.cell[0]]).into_dyn())),
        ];
        let sea = config.sea_level.map(|level| ("sea_level", Array::F32(arr0(level).into_dyn())));
        Ok(TerrainArrays::new(arrays.into_iter().chain(sea)))
    })
}

/// The map as triangles: `ground.positions` and `ground.normals` (float32, `[n][3]`),
/// `ground.colors` (uint8 sRGB and opacity, `[n][4]`) and `ground.indices` (uint32, `[m][3]`), and
/// the same for any `water`. x is east, y up and z south, and triangles wind counter-clockwise.
/// If the map has heights, the first vertices are those, row by row from the north-west. The options
/// are `resolution` and `scale`.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_meshes(
    world: Option<&TerrainWorld>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        let meshes = required("world", world)?.0.meshes(&options.options()?)?;
        Ok(TerrainArrays::new(meshes.into_iter().flat_map(|mesh| of_mesh(mesh.kind.name(), mesh))))
    })
}

/// The map's picture as `pixels` (uint8 sRGB and opacity, `[y][x][4]` from the top), with at most
/// `side` along its longer side. A NULL `view` is the default one.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_preview(
    world: Option<&TerrainWorld>,
    view: Text<'_>,
    side: u32,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        let preview = required("world", world)?.0.preview(view.optional("view")?, side)?;
        let shape = vec![preview.size[1] as usize, preview.size[0] as usize, 4];
        let pixels = rows(preview.pixels).into_shape_with_order(shape).expect("whole rows");
        Ok(TerrainArrays::new([("pixels", Array::U8(pixels))]))
    })
}
