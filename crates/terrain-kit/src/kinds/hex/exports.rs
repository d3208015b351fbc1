//! Hex maps on their way to other tools.

use terrain_core::SettingError;
use terrain_hex::{HexConfig, HexMap, Style};
use terrain_render::Mesh;

use super::{board, tiled};
use crate::data::area;
use crate::data::ground::Ground;
use crate::disk::Files;
use crate::traits::{Aspect, Exports, Origin, Plan, Sort, Target};
use crate::{Error, OutputOptions};

const BATTLE_MAP: Sort = Sort {
    name: "a battle map",
    aspects: &[Aspect::Board, Aspect::Meshes, Aspect::Tiles],
    has_rules: true,
};
const HEIGHTMAP: Sort =
    Sort { name: "a hex heightmap", aspects: &[Aspect::Meshes, Aspect::Tiles], has_rules: false };

impl Plan for HexConfig {
    fn sort(&self) -> Sort {
        if self.style == Style::Heightmap { HEIGHTMAP } else { BATTLE_MAP }
    }

    /// Each hex has a top of its own, with six corners.
    fn fewest_vertices(&self, _options: &OutputOptions) -> u64 {
        6 * self.size.map_or(0, area)
    }

    fn fit(&mut self, _options: &OutputOptions) -> Result<(), SettingError> {
        Ok(())
    }
}

impl Exports for HexMap {
    fn sort(&self) -> Sort {
        if let Self::Battle(_) = self { BATTLE_MAP } else { HEIGHTMAP }
    }

    fn meshes(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Vec<Mesh>, Error> {
        match self {
            Self::Battle(map) => Ok(terrain_render::battle_map_meshes(map)?),
            Self::Heightmap(map) => Ok(terrain_render::heightmap_meshes(map)?),
            _ => Err(Aspect::Meshes.absent()),
        }
    }

    fn ground(&self, _options: &OutputOptions, _origin: Origin<'_>) -> Result<Ground<'_>, Error> {
        Err(Aspect::Ground.absent())
    }

    fn write(
        &self,
        aspect: Aspect,
        target: &Target<'_>,
        origin: Origin<'_>,
        files: &mut dyn Files,
    ) -> Result<(), Error> {
        match (aspect, self) {
            (Aspect::Board, Self::Battle(map)) => board::write(map, target, origin, files),
            (Aspect::Tiles, _) => tiled::write(self, target, files),
            _ => Err(aspect.absent()),
        }
    }
}
