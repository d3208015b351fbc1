//! The pipeline.

use terrain_core::{Seed, SettingError};

use crate::island::Origin;
use crate::mesh::{Delaunay, voronoi};
use crate::stages::{biomes, drainage, elevation, erosion, lakes, moisture, sea, sites};
use crate::{Island, IslandConfig};

/// Makes the island for a seed.
///
/// # Errors
/// If a setting is out of range.
pub fn generate(seed: &Seed, config: &IslandConfig) -> Result<Island, SettingError> {
    config.validate()?;
    grow(seed, config, sites::scatter(seed, config))
}

/// Makes the island for a seed, with a region round each of your own `sites`, in their order.
///
/// The settings `regions` and `lloyd_iterations` are not used. Each site moves by up to a
/// ten-millionth of the radius, so that lattices and repeated points give a sound mesh.
///
/// # Errors
/// If a setting is out of range, there are no sites or too many, or one is not within
/// `1.15 * radius` of the origin on both axes.
pub fn generate_on_sites(
    seed: &Seed,
    config: &IslandConfig,
    sites: &[[f64; 2]],
) -> Result<Island, SettingError> {
    config.validate()?;
    grow(seed, config, Delaunay::new(sites::adopt(sites, config)?, &sites::bounds(config)))
}

fn grow(seed: &Seed, config: &IslandConfig, sites: Delaunay) -> Result<Island, SettingError> {
    let mesh = voronoi(sites, sites::bounds(config)).map_err(|site| {
        SettingError::new(format!("sites[{site}]"), "crowded", "further from its neighbours")
    })?;
    let mut ground = elevation::raise(&mesh, seed, config)?;
    sea::flood(&mesh, config, &mut ground);
    lakes::find(&mesh, config, &mut ground);
    let flow = drainage::drain(&mesh, &mut ground);
    erosion::cut_valleys(&mesh, &flow, config, &mut ground);
    let drainage = flow.into_rivers(&mesh, &ground, config);
    let moisture = moisture::spread(&mesh, &ground, &drainage, seed, config)?;
    let biomes = biomes::classify(&ground, &moisture, config);

    let origin =
        Origin { seed: Some(seed.clone()), template: Some(config.template), erode: config.erode };
    Ok(Island::new(origin, mesh, ground, drainage, moisture, biomes))
}
