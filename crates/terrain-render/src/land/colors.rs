//! The colours that the land has in daylight, for scenes and meshes.

use terrain_land::{Biome, Species};

use super::layers::moisture;
use crate::scene::Ramp;
use crate::shading::{V3, rgb, smoothstep};

pub(super) const ROCK: V3 = rgb(0x7a7a73);
pub(super) const SNOW: V3 = rgb(0xe9eef2);
pub(super) const ROAD: V3 = rgb(0xb5a98f);

/// Open ground by its [`moisture`], from sand through dry grass to pasture.
const OPEN_GROUND: Ramp = Ramp(&[
    (0.1, 0xceb083),
    (0.24, 0xb8a274),
    (0.42, 0xa69f66),
    (0.65, 0x909a5b),
    (1.0, 0x7d9453),
    (1.8, 0x718d4e),
]);
const TUNDRA: V3 = rgb(0x82835c);

pub(super) const fn foliage(species: Species) -> u32 {
    match species {
        Species::Conifer => 0x405a3c,
        Species::Palm => 0x4c7d35,
        Species::Acacia => 0x617439,
        Species::Bush => 0x5c6b3c,
        _ => 0x526c39,
    }
}

/// The ground between the trees, rocks and snow, in a climate.
#[inline]
pub(super) fn soil(biome: Biome, temperature: f32, rainfall: f32) -> V3 {
    let open = V3::from(OPEN_GROUND.at(moisture(rainfall, temperature)));
    let open = open.mix(TUNDRA, smoothstep(3.0, -2.5, temperature));
    match biome {
        Biome::Beach | Biome::Sea => rgb(0xd8c8a0),
        Biome::Marsh => rgb(0x66805a),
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
