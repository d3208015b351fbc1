//! Hex maps as plain data.

use serde_json::{Value, json};
use terrain_hex::{Hex, HexMap, OddQ, Terrain};

use super::{cell, legend};

pub(super) fn metadata(map: &HexMap) -> Value {
    match map {
        HexMap::Battle(map) => json!({
            "layout": "odd-q",
            "size": map.size(),
            "legend": { "terrain": legend(Terrain::ALL) },
        }),
        HexMap::Heightmap(map) => {
            json!({ "layout": "axial", "legend": { "terrain": map.terrains() } })
        }
        _ => json!({ "legend": {} }),
    }
}

pub(super) fn at(map: &HexMap, point: [f64; 2]) -> Option<Value> {
    let [q, r] = cell(point)?;
    match map {
        HexMap::Battle(map) => {
            let tile = map.get(OddQ::new(q, r))?;
            let mut answer = json!(tile);
            answer["terrain"] = tile.terrain().name().into();
            Some(answer)
        }
        HexMap::Heightmap(map) => Some(json!(map.get(Hex::new(q, r))?)),
        _ => None,
    }
}
