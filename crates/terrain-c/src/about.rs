//! The calls that need no map: versions, kinds and recipes.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use terrain_kit::Kind;

use crate::call::{answer, guard, make};
use crate::{TerrainBytes, TerrainStatus, Text};

/// Goes up by one with each release that adds to this header.
pub const TERRAIN_ABI_VERSION: u32 = 1;

/// The library's `TERRAIN_ABI_VERSION`. It serves a program that was built with that or a lower one.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_abi_version() -> u32 {
    TERRAIN_ABI_VERSION
}

/// The release, such as "0.1.0". It is lent for good.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The version, the vector level, the kinds with their views, and the formats, as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_about(out: Option<&mut MaybeUninit<*mut TerrainBytes>>) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&terrain_kit::about())))
}

/// The JSON Schema of a kind's recipes.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_schema(
    kind: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&kind.required("kind")?.parse::<Kind>()?.schema())))
}

/// The recipe, checked and with every default written out, as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_resolve(
    recipe: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || Ok(TerrainBytes::json(&recipe.recipe()?.resolved()?)))
}

/// The recipe with one setting changed, as JSON. `value` is as a person types it: "misty valley",
/// "32x34". So a player's seed needs no quoting.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_recipe_with(
    recipe: Text<'_>,
    setting: Text<'_>,
    value: Text<'_>,
    out: Option<&mut MaybeUninit<*mut TerrainBytes>>,
) -> TerrainStatus {
    make(out, || {
        let (setting, value) = (setting.required("setting")?, value.required("value")?);
        Ok(TerrainBytes::json(&recipe.recipe()?.with(setting, value)?))
    })
}

/// Roughly the bytes that the map of a recipe needs. Ask first about a recipe that a player gave.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_estimate_memory(
    recipe: Text<'_>,
    out: Option<&mut MaybeUninit<u64>>,
) -> TerrainStatus {
    answer(out, || Ok(recipe.recipe()?.estimated_memory()?))
}

/// Panics inside the library and so gives `TERRAIN_ERROR_PANIC`, for a test of that case.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_test_panic() -> TerrainStatus {
    guard(|| panic!("terrain_test_panic was called"))
}
