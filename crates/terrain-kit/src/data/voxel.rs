//! Arenas as plain data.

use serde_json::{Value, json};
use terrain_voxel::{Arena, Material};

use super::{cell, legend};

pub(super) fn metadata(arena: &Arena) -> Value {
    let mut facts = json!(arena.metadata());
    facts["size"] = json!(arena.size());
    facts["legend"] = json!({ "material": legend(Material::ALL), "ground": legend(Material::ALL) });
    facts
}

pub(super) fn at(arena: &Arena, point: [f64; 2]) -> Option<Value> {
    let [x, y] = cell(point)?;
    let index = [usize::try_from(y).ok()?, usize::try_from(x).ok()?];
    let ground = *arena.ground().get(index)?;
    let column = (0..arena.size()[2] as i32).map(|z| arena.get([x, y, z]).name());
    Some(json!({
        "ground": ground.name(),
        "biome_id": arena.biome_id()[index],
        "column": Vec::from_iter(column),
    }))
}
