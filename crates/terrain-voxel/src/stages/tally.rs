//! Measures the biomes, and holds each to what its design promises.

use terrain_core::SettingError;

use crate::draw::Design;
use crate::{Arena, Material, Metadata};

/// The layers that are looked at. What has nothing this low is a roof or a jib, not cover.
const LAYERS: usize = 8;

/// Records the share of each biome's cells that have anything on them.
pub(crate) fn measure_density(arena: &mut Arena) {
    let mut covered = vec![false; arena.biome_id.values().len()];
    for layer in arena.volume.layers().take(LAYERS) {
        covered.iter_mut().zip(layer).for_each(|(cell, &voxel)| *cell |= voxel != Material::Air);
    }
    for stats in arena.meta.stats.biomes.values_mut() {
        let (mut cells, mut built) = (0, 0);
        for (&id, &covered) in arena.biome_id.values().iter().zip(&covered) {
            cells += u32::from(id == stats.id);
            built += u32::from(id == stats.id && covered);
        }
        stats.density = f64::from(built) / f64::from(cells);
    }
}

/// Says which promise of `design`, if any, the arena of `meta` breaks.
pub(crate) fn check(design: &Design, meta: &Metadata) -> Result<(), SettingError> {
    let (name, stats) = (design.name, &meta.stats.biomes[design.name]);
    SettingError::check(&format!("{name}.density"), stats.density, design.density.clone())?;
    for &(what, least) in design.signatures {
        let count = stats.signatures.get(what).copied().unwrap_or(0);
        if count < least {
            return Err(SettingError::new(
                format!("{name}.{what}"),
                count,
                format!("at least {least}"),
            ));
        }
    }
    if !design.landmarks.is_empty() && meta.landmarks.iter().all(|built| built.biome != name) {
        return Err(SettingError::new(
            format!("{name}.landmarks"),
            "too large",
            "small enough for one to fit",
        ));
    }
    Ok(())
}
