//! Checking and repairing the caller's own voxels.

use ndarray::Array3;
use terrain_kit::{ArenaOptions, Rect, SettingError};
use terrain_validate::Arena;
use wasm_bindgen::prelude::*;

use crate::convert::{Failure, from_json, to_json};

/// The findings for `solid`, whose `layout` is `[shape, spawns, objective, options]`.
#[wasm_bindgen]
pub fn check_arena(solid: &[u8], layout: &str) -> Result<String, Failure> {
    Ok(to_json(&terrain_validate::check_arena(&arena(solid, layout)?)))
}

/// Mends `solid` in place, and gives `[fixups, findings that remain]`.
#[wasm_bindgen]
pub fn repair_arena(solid: &mut [u8], layout: &str) -> Result<String, Failure> {
    let mut arena = arena(solid, layout)?;
    let repair = arena.repair();
    for (value, &is_solid) in solid.iter_mut().zip(&arena.solid) {
        if (*value != 0) != is_solid {
            *value = is_solid.into();
        }
    }
    Ok(to_json(&(repair.fixups, repair.findings)))
}

fn arena(solid: &[u8], layout: &str) -> Result<Arena, SettingError> {
    let (shape, spawns, objective, options): ([usize; 3], Vec<Rect>, _, ArenaOptions) =
        from_json("the layout", layout)?;
    let voxels = Array3::from_shape_vec(shape, solid.iter().map(|&it| it != 0).collect());
    let voxels = voxels.map_err(|_| {
        SettingError::new("the number of voxels", solid.len(), format!("the product of {shape:?}"))
    })?;
    options.arena(voxels, &spawns, objective)
}
