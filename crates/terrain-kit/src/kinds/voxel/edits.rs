//! Arenas that come back from a file.

use serde_json::json;
use terrain_validate::Rect;
use terrain_voxel::{Arena, Material, VoxelConfig};

use crate::Error;
use crate::data::{Changes, whole};
use crate::traits::{Edits, Origin};

/// What a voxel is made of that was only marked as solid.
const FILLING: Material = Material::Concrete;

impl Edits for Arena {
    fn could_come_from(&self, origin: Origin<'_>) -> bool {
        origin.get::<VoxelConfig>().is_some_and(|(_, config)| config.size == self.size())
    }

    fn take_arrays(&mut self, changes: &mut Changes) -> Result<(), Error> {
        take_voxels(self, changes)?;
        if !changes.0.is_empty() {
            *self = with_floor(self, changes)?;
        }
        Ok(())
    }
}

/// People change `material` or `solid`, and seldom both. Where both changed, `solid` decides.
fn take_voxels(arena: &mut Arena, changes: &mut Changes) -> Result<(), Error> {
    let (layers, rows, columns) = arena.material().dim();
    let shape = [layers, rows, columns];
    let materials = changes.take_codes("material", &shape, Material::ALL)?;
    let solid = changes.take("solid", &shape, "a number", |number| Some(number != 0.0))?;
    for (index, (z, y, x)) in ndarray::indices((layers, rows, columns)).into_iter().enumerate() {
        let voxel = [x, y, z].map(|at| at as i32);
        let old = arena.get(voxel);
        let mut new = materials.as_ref().map_or(old, |materials| materials[index]);
        let is_solid = solid.as_ref().map_or(old.blocks_movement(), |solid| solid[index]);
        if is_solid != old.blocks_movement() && is_solid != new.blocks_movement() {
            new = if is_solid { FILLING } else { Material::Air };
        }
        if new != old {
            arena.set(voxel, new);
        }
    }
    Ok(())
}

/// The arena with changed ground, biomes, spawns and objective. They have no setters, so they go
/// through its stored form, which also checks them.
fn with_floor(arena: &Arena, changes: &mut Changes) -> Result<Arena, Error> {
    let mut stored = json!(arena);
    let shape = <[usize; 2]>::from(arena.ground().dim());
    if let Some(ground) = changes.take_codes("ground", &shape, Material::ALL)? {
        stored["ground"] = runs(&Vec::from_iter(ground.iter().map(|&it| it as u8))).into();
    }
    if let Some(ids) = changes.take("biome_id", &shape, "a whole number below 256", whole)? {
        stored["biome_id"] = runs(&ids).into();
    }
    // The masks stay among the changes, so that one which is no rectangle is refused.
    let marked = |name: &str, mark: f64| {
        let mask = changes.0.get(name).filter(|mask| mask.shape == shape)?;
        let cells = mask.numbers().enumerate().filter(|&(_, number)| number == mark);
        let mut cells = cells.map(|(at, _)| [at % shape[1], at / shape[1]].map(|it| it as i32));
        let first = cells.next()?;
        let last = cells.last().unwrap_or(first);
        Some(Rect::new(first, [0, 1].map(|axis| last[axis] - first[axis] + 1)))
    };
    let meta = arena.metadata();
    let [blue, red] = meta.spawns;
    let spawn = |mark, old| marked("spawn_mask", mark).unwrap_or(old);
    stored["spawns"] = json!([spawn(1.0, blue), spawn(2.0, red)]);
    stored["objective"] = json!(marked("objective_mask", 1.0).unwrap_or(meta.objective));
    serde_json::from_value(stored).map_err(Error::malformed)
}

/// Each value, and then how many times it repeats.
fn runs(values: &[u8]) -> Vec<usize> {
    values.chunk_by(u8::eq).flat_map(|run| [run[0].into(), run.len()]).collect()
}
