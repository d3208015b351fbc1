//! Arenas on their way to other tools.

use terrain_core::SettingError;
use terrain_render::Mesh;
use terrain_voxel::{Arena, VoxelConfig};

use super::vox;
use crate::data::ground::Ground;
use crate::disk::Files;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target};
use crate::{Error, OutputOptions};

const ARENA: Sort =
    Sort { name: "a voxel arena", aspects: &[Aspect::Meshes, Aspect::Voxels], has_rules: true };

impl Plan for VoxelConfig {
    fn sort(&self) -> Sort {
        ARENA
    }

    /// Faces are merged, so the size alone promises nothing.
    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        0
    }

    fn fit(&mut self, _options: &OutputOptions) -> Result<(), SettingError> {
        Ok(())
    }
}

impl Exports for Arena {
    fn sort(&self) -> Sort {
        ARENA
    }

    fn meshes(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        Ok(terrain_render::arena_meshes(self)?)
    }

    fn ground(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        Err(Aspect::Ground.absent())
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        _origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        match aspect {
            Aspect::Voxels => files.add(target.path, &|sink| vox::write(self, sink)),
            _ => Err(aspect.absent()),
        }
    }
}
