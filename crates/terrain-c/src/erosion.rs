//! Eroding and routing the caller's own heights.

use std::ffi::c_void;
use std::io;
use std::mem::MaybeUninit;

use ndarray::{Array2, ArrayView2};
use terrain_kit::erosion::Layer;
use terrain_kit::{Heights, Input, World};

use crate::arguments::{MAX_SIDE, at_most, list, listener, required};
use crate::call::make;
use crate::status::Failure;
use crate::{TerrainArrays, TerrainBytes, TerrainProgress, TerrainStatus, TerrainWorld, Text};

/// A map of your own heights, `[y][x]` from the south, with NaN for no data. The options are
/// `cell`, as `[x, y]`, and `sea_level`. With no `cell` one is guessed, as the metadata then says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_from_heights(
    heights: *const f32,
    columns: usize,
    rows: usize,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || {
        let count = at_most("columns", columns, MAX_SIDE)? * at_most("rows", rows, MAX_SIDE)?;
        // SAFETY: the header's rule for pointers.
        let heights = unsafe { list("heights", heights, count) }?;
        let mut copy = Vec::new();
        copy.try_reserve_exact(count).map_err(io::Error::from)?;
        copy.extend_from_slice(heights);
        let grid = Array2::from_shape_vec((rows, columns), copy).expect("that is their number");
        Ok(TerrainWorld(World::from_map(Heights::of_array(grid, &options.options()?)?)))
    })
}

/// Opens a file as a height map. The options say what it does not: `cell`, `sea_level`, `size`,
/// `range`, `height_unit` and `first_row`. The metadata lists any `guesses`.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_load_heights(
    path: Text<'_>,
    options: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || {
        let map = Input::load(path.required("path")?)?.heights(&options.options()?)?;
        Ok(TerrainWorld(World::from_map(map)))
    })
}

/// A map from one of those two calls, after the erosion of a recipe of the kind `heights`. Its
/// arrays are `height`, `water`, `flow` and `sediment`.
///
/// `hardness` and `rainfall` take the place of the recipe's numbers, and ground stays as it is where
/// `keep` is not 0. Each is NULL or has `count` values, one for each height. `progress` and `user`
/// may be NULL too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_world_erode(
    world: Option<&TerrainWorld>,
    recipe: Text<'_>,
    hardness: *const f32,
    rainfall: *const f32,
    keep: *const u8,
    count: usize,
    progress: TerrainProgress,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || {
        let world = &required("world", world)?.0;
        let shape = world.heights()?.heights().dim();
        // SAFETY: the header's rule for pointers.
        let (hardness, rainfall, keep) = unsafe {
            (
                overlay("hardness", hardness, count, shape)?,
                overlay("rainfall", rainfall, count, shape)?,
                overlay("keep", keep, count, shape)?,
            )
        };
        let keep = keep.map(|keep| keep.mapv(|value| value != 0));

        let mut config = recipe.recipe()?.erosion()?;
        config.hardness = hardness.map_or(config.hardness, Layer::Map);
        config.rainfall = rainfall.map_or(config.rainfall, Layer::Map);
        config.keep = keep.as_ref().map(|keep| keep.view());
        Ok(TerrainWorld(world.erode_with_progress(&config, listener(progress, user))?))
    })
}

/// Where water goes on such a map: the arrays `filled`, `breached`, `directions`, `flow` and
/// `basins`, and its `rivers` and `lakes` as JSON. Rivers start where `river_area` is drained, or
/// for 0 as many cells as lie along half a side.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_world_route(
    world: Option<&TerrainWorld>,
    river_area: f64,
    mut out_waters: Option<&mut MaybeUninit<*mut TerrainBytes>>,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    if let Some(waters) = &mut out_waters {
        waters.write(std::ptr::null_mut());
    }
    make(out, || {
        let waters = required("out_waters", out_waters)?;
        let river_area = (river_area != 0.0).then_some(river_area);
        let routing = required("world", world)?.0.heights()?.route(river_area)?;
        let arrays = TerrainArrays::new(routing.arrays);
        waters.write(Box::into_raw(Box::new(TerrainBytes::json(&routing.waters))));
        Ok(arrays)
    })
}

/// A value for each place of a map of that shape, unless `values` is null.
///
/// # Safety
/// As for [`list`].
unsafe fn overlay<'a, T>(
    name: &str,
    values: *const T,
    count: usize,
    (rows, columns): (usize, usize),
) -> Result<Option<ArrayView2<'a, T>>, Failure> {
    if values.is_null() {
        return Ok(None);
    }
    if count != rows * columns {
        let allowed = format!("{}, for {rows} rows of {columns}", rows * columns);
        return Err(Failure::argument("count", count, allowed));
    }
    // SAFETY: the caller vouches for it.
    let values = unsafe { list(name, values, count) }?;
    Ok(Some(ArrayView2::from_shape((rows, columns), values).expect("that is their number")))
}
