//! Terrain that can be sampled anywhere.

use std::mem::MaybeUninit;

use terrain_kit::{Field, SettingError};

use crate::arguments::{MAX_SIDE, at_most, byte, list, required};
use crate::call::{free, make};
use crate::{TerrainArrays, TerrainBytes, TerrainStatus, TerrainWorld, Text};

/// The continuous terrain behind a `land`, `noise`, `relf` or `island` recipe.
#[derive(Debug)]
pub struct TerrainField(Field);

/// Prepares the terrain of a recipe, whose `at` and `size` play no part. Land keeps one cache for
/// the field's life, so make it once.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_field_new(
    recipe: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainField>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainField(Field::new(&recipe.recipe()?)?)))
}

/// The arrays for `size` points along each axis, `step` apart, from the lowest corner `at`. Both
/// list x, y and, for noise, perhaps z: `dimensions` is 2 or 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_field_window(
    field: Option<&TerrainField>,
    at: *const f64,
    size: *const u32,
    dimensions: usize,
    step: f64,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        SettingError::check("dimensions", dimensions, 2..=3)?;
        // SAFETY: the header's rule for pointers.
        let (at, size) = unsafe { (list("at", at, dimensions)?, list("size", size, dimensions)?) };
        Ok(TerrainArrays::new(required("field", field)?.0.window(at, size, step)?))
    })
}

/// The arrays for `count` scattered points, given one after another with `dimensions` numbers each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_field_points(
    field: Option<&TerrainField>,
    points: *const f64,
    count: usize,
    dimensions: usize,
    out: Option<&mut MaybeUninit<*mut TerrainArrays>>,
) -> TerrainStatus {
    make(out, || {
        SettingError::check("dimensions", dimensions, 2..=3)?;
        let numbers = at_most("count", count, MAX_SIDE * MAX_SIDE)? * dimensions;
        // SAFETY: the header's rule for pointers.
        let points = unsafe { list("points", points, numbers) }?;
        Ok(TerrainArrays::new(required("field", field)?.0.points(points, dimensions)?))
    })
}

/// The terrain's small facts and legends, as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_field_metadata(
    field: Option<&TerrainField>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&required("field", field)?.0.metadata())))
}

/// The same land and cache at a level of detail, from 0 for whole continents to 8 for walking.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_field_with_detail(
    field: Option<&TerrainField>,
    level: u32,
    out: Option<&mut MaybeUninit<*mut TerrainField>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainField(required("field", field)?.0.with_detail(byte("level", level)?)?)))
}

/// The answer to a question about land, both as JSON: `"start"`, `{"nearest_town": [x, y]}`,
/// `{"rivers": [[x, y], [width, height]]}` and so on.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_field_query(
    field: Option<&TerrainField>,
    query: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || {
        let field = &required("field", field)?.0;
        Ok(TerrainBytes::json(&field.query(query.json("query")?)?))
    })
}

/// The map of a recipe for the same land, with any window or view, from the field's cache.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_field_generate(
    field: Option<&TerrainField>,
    recipe: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainWorld>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainWorld(required("field", field)?.0.generate(&recipe.recipe()?)?)))
}

/// Frees the field. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_field_free(field: Option<Box<TerrainField>>) {
    free(field);
}
