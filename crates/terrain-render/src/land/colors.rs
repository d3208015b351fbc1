//! The colours that the land has in daylight, for scenes and meshes.

use terrain_land::{Biome, Species};

use super::layers::moisture;
use crate::daylight::{self, MARSH, OPEN_GROUND, ROAD, ROCK, SAND, SNOW, TUNDRA};
use crate::shading::{V3, rgb, smoothstep};

pub(super) const fn foliage(species: Species) -> u32 {
    match species {
        Species::Conifer => daylight::CONIFER,
        Species::Palm => daylight::PALM,
        Species::Acacia => daylight::ACACIA,
        Species::Bush => daylight::BUSH,
        _ => daylight::BROADLEAF,
    }
}

/// The ground between the trees, rocks and snow, in a climate.
#[inline]
pub(super) fn soil(biome: Biome, temperature: f32, rainfall: f32) -> V3 {
    let open = V3::from(OPEN_GROUND.at(moisture(rainfall, temperature)));
    let open = open.mix(TUNDRA, smoothstep(3.0, -2.5, temperature));
    match biome {
        Biome::Beach | Biome::Sea => SAND,
        Biome::Marsh => MARSH,
        Biome::Town => open.mix(rgb(0xa39a88), 0.55),
        _ => open,
    }
}

/// The trees that close over a biome, if it is a forest.
#[inline]
pub(super) fn forest(biome: Biome) -> Option<Species> {
    match biome {
        Biome::BroadleafForest | Biome::Rainforest => Some(Species::Broadleaf),
        Biome::ConiferForest => Some(Species::Conifer),
        _ => None,
    }
}

/// All that covers the ground, as one colour. Under water it is the bed's.
pub(super) fn cover(biome: Biome, temperature: f32, rainfall: f32) -> V3 {
    let soil = soil(biome, temperature, rainfall);
    match (biome, forest(biome)) {
        (_, Some(species)) => soil.mix(rgb(foliage(species)), 0.8),
        (Biome::Rock, _) => ROCK,
        (Biome::Snow, _) => SNOW,
        (Biome::Road, _) => ROAD,
        (Biome::Farmland, _) => soil.mix(rgb(0xc2b468), 0.45),
        (Biome::Scrub, _) => soil.mix(rgb(foliage(Species::Bush)), 0.2),
        (Biome::River | Biome::Lake, _) => rgb(0x5f8a86),
        _ => soil,
    }
}
