//! A biome for each region, from its height and moisture.

use super::{Cover, Ground};
use crate::{Biome, IslandConfig};

/// Where the rows of the matrix meet, from the beach up.
const ELEVATION_BANDS: [f64; 4] = [0.05, 0.3, 0.6, 0.85];
const MOISTURE_BANDS: [f64; 2] = [0.2, 0.5];
/// The sea is equally wet everywhere, so its row goes by depth.
const DEPTH_BANDS: [f64; 2] = [-0.4, -0.08];

pub(crate) fn classify(ground: &Ground, moisture: &[f64], config: &IslandConfig) -> Vec<Biome> {
    let table = config.biomes.table(config.climate());
    let band = |limits: &[f64], value: f64| limits.iter().filter(|&&limit| value >= limit).count();
    let biome = |((&cover, &height), &moisture): ((&Cover, &f64), &f64)| match cover {
        Cover::Sea => table.ocean[band(&DEPTH_BANDS, height)],
        Cover::Lake => table.lake,
        Cover::Land => table.land[band(&ELEVATION_BANDS, height)][band(&MOISTURE_BANDS, moisture)],
    };
    ground.cover.iter().zip(&ground.regions).zip(moisture).map(biome).collect()
}
