//! Arenas as plain data.

use std::io;

use serde_json::{Value, json};
use terrain_core::Digest;
use terrain_validate::{Finding, Way, check_arena};
use terrain_voxel::{Arena, Material};

use crate::data::{Arrays, cell, legend};
use crate::traits::Content;

impl Content for Arena {
    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        let [x, y, z] = self.size();
        format!("{x}x{y}x{z} voxels")
    }

    fn check(&self) -> Vec<Finding> {
        check_arena(&plain(self))
    }

    fn write_arrays(&self, _resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        arrays.add("solid", self.solid())?;
        arrays.add("material", self.material().mapv(|material| material as u8))?;
        arrays.add("ground", self.ground().mapv(|material| material as u8))?;
        arrays.add("passable", self.passable())?;
        arrays.add("biome_id", self.biome_id())?;
        arrays.add("corridor_mask", self.corridor_mask())?;
        arrays.add("objective_mask", self.objective_mask())?;
        arrays.add("spawn_mask", self.spawn_mask())
    }

    fn metadata(&self) -> Value {
        let mut facts = json!(self.metadata());
        facts["size"] = json!(self.size());
        facts["legend"] =
            json!({ "material": legend(Material::ALL), "ground": legend(Material::ALL) });
        facts
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        let [x, y] = cell(point)?;
        let index = [usize::try_from(y).ok()?, usize::try_from(x).ok()?];
        let ground = *self.ground().get(index)?;
        let column = (0..self.size()[2] as i32).map(|z| self.get([x, y, z]).name());
        Some(json!({
            "ground": ground.name(),
            "biome_id": self.biome_id()[index],
            "column": Vec::from_iter(column),
        }))
    }
}

/// The arrays that the checker judges `arena` by, under the standard rules.
pub(super) fn plain(arena: &Arena) -> terrain_validate::Arena {
    let meta = arena.metadata();
    let mut plain = terrain_validate::Arena::new(arena.solid(), meta.spawns, meta.objective);
    plain.opaque = Some(arena.material().mapv(Material::blocks_sight));
    plain.water = Some(arena.ground().mapv(|ground| ground.movement_cost().is_none()));
    plain.biome_id = Some(arena.biome_id().to_owned());
    let ways = meta.corridors.iter().map(|it| Way { points: it.points.clone(), width: it.width });
    plain.corridors = ways.collect();
    plain
}
