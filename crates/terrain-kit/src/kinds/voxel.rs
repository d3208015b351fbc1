//! The kind `voxel`.

use std::io;

use terrain_core::{Digest, Seed, SettingError};
use terrain_render::{Options, Picture};
use terrain_validate::{Finding, Way, check_arena};
use terrain_voxel::{Arena, Material, VoxelConfig};

use super::{Content, Generator};
use crate::Error;
use crate::files::Arrays;

impl Generator for VoxelConfig {
    type Map = Arena;

    const LATEST_REVISION: u32 = 1;

    fn resolve(&self) -> Result<Self, SettingError> {
        self.resolved()
    }

    fn generate(&self, seed: &Seed, _revision: u32) -> Result<Arena, SettingError> {
        terrain_voxel::generate(seed, self)
    }

    fn title(&self) -> String {
        "Voxel arena".into()
    }
}

impl Content for Arena {
    const VIEWS: &'static [&'static str] = &["isometric", "plan", "clay"];

    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        let [x, y, z] = self.size();
        format!("{x}x{y}x{z} voxels")
    }

    fn check(&self) -> Vec<Finding> {
        let meta = self.metadata();
        let mut plain = terrain_validate::Arena::new(self.solid(), meta.spawns, meta.objective);
        plain.opaque = Some(self.material().mapv(Material::blocks_sight));
        plain.water = Some(self.ground().mapv(|ground| ground.movement_cost().is_none()));
        plain.biome_id = Some(self.biome_id().to_owned());
        let ways =
            meta.corridors.iter().map(|it| Way { points: it.points.clone(), width: it.width });
        plain.corridors = ways.collect();
        check_arena(&plain)
    }

    fn draw(&self, view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(match view {
            "plan" => terrain_render::arena_plan(self, options),
            "clay" => terrain_render::arena_clay(self, options),
            _ => terrain_render::arena_isometric(self, options),
        }?)
    }

    fn write_arrays(&self, arrays: &mut Arrays<'_>) -> io::Result<()> {
        arrays.add("solid", self.solid())?;
        arrays.add("material", self.material().mapv(|material| material as u8))?;
        arrays.add("ground", self.ground().mapv(|material| material as u8))?;
        arrays.add("passable", self.passable())?;
        arrays.add("biome_id", self.biome_id())?;
        arrays.add("corridor_mask", self.corridor_mask())?;
        arrays.add("objective_mask", self.objective_mask())?;
        arrays.add("spawn_mask", self.spawn_mask())
    }
}
