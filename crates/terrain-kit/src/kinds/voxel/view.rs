//! Arenas as pictures, and under a pointer.

use terrain_render::{Options, Picture};
use terrain_voxel::{Arena, Material};

use crate::data::square;
use crate::traits::{Origin, Viewer};
use crate::{Error, Readout};

/// Steps along a line of sight for each layer, which is enough to catch a voxel's corner.
const STEPS: u32 = 8;

impl Viewer for Arena {
    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(match view {
            "plan" => terrain_render::arena_plan(self, options),
            "clay" => terrain_render::arena_clay(self, options),
            _ => terrain_render::arena_isometric(self, options),
        }?)
    }

    fn readout(&self, sight: [[f64; 3]; 2], _origin: Origin<'_>) -> Option<Readout> {
        readout(self, sight)
    }
}

fn readout(arena: &Arena, [start, way]: [[f64; 3]; 2]) -> Option<Readout> {
    let downwards = (0..=arena.size()[2] * STEPS).rev();
    let mut voxels = downwards.map(|step| {
        let z = (f64::from(step) - 0.5) / f64::from(STEPS);
        [start[0] - way[0] * z, start[1] - way[1] * z, z].map(|at| at.floor() as i32)
    });
    let cell = |[x, y, _]: [i32; 3]| [x, y].map(|at| usize::try_from(at).unwrap_or(usize::MAX));
    let voxel @ [x, y, z] = voxels.find(|&voxel| {
        let [x, y] = cell(voxel);
        arena.ground().get([y, x]).is_some() && (voxel[2] < 0 || arena.get(voxel) != Material::Air)
    })?;

    let ([column, row], meta) = (cell(voxel), arena.metadata());
    let index = [row, column];
    let material = if z < 0 { arena.ground()[index] } else { arena.get(voxel) };
    let mut readout = Readout::new(material.name(), format!("cell {x}, {y}")).with("height", z + 1);
    let biomes = meta.stats.biomes.iter();
    for (name, _) in biomes.filter(|(_, biome)| biome.id == arena.biome_id()[index]) {
        readout = readout.with("biome", name);
    }
    for landmark in meta.landmarks.iter().filter(|landmark| landmark.bbox.contains([x, y])) {
        readout = readout.with("landmark", &landmark.id);
    }
    let movement = match (arena.corridor_mask()[index], arena.passable()[index]) {
        (_, false) => "blocked",
        (true, _) => "corridor",
        _ => "open",
    };
    // The square of ground that the voxel's top hides.
    let top = f64::from(z + 1);
    let outline = square([f64::from(x) + way[0] * top, f64::from(y) + way[1] * top], 1.0);
    Some(Readout { outline, ..readout.with("ground", movement) })
}
