//! How each biome looks.

use terrain_island::{Biome, Island};

use crate::scene::{Color, Ramp};

pub(super) const SHORE: Color = Color::rgb(0x22404f);
pub(super) const RIVER: Color = Color::rgb(0x3f8fc0);

const WARM_SEA: Ramp = Ramp(&[
    (-0.8, 0x1b4a78),
    (-0.4, 0x21659a),
    (-0.14, 0x2f92b6),
    (-0.06, 0x52bcc6),
    (-0.02, 0x8adbd0),
    (0.0, 0xc2eedd),
]);
const MILD_SEA: Ramp = Ramp(&[
    (-0.8, 0x244a70),
    (-0.4, 0x2f6390),
    (-0.14, 0x4485ac),
    (-0.05, 0x69a9c3),
    (0.0, 0xa9d3d8),
]);
const COLD_SEA: Ramp = Ramp(&[
    (-0.8, 0x1d3850),
    (-0.4, 0x284d69),
    (-0.14, 0x376884),
    (-0.05, 0x4f86a0),
    (0.0, 0x7fb0c2),
]);

/// Colours by depth. The shallows tell how warm the sea is.
pub(super) fn sea(island: &Island) -> Ramp {
    let ramp = |region: terrain_island::Region<'_>| match region.biome() {
        Biome::Reef => Some(WARM_SEA),
        Biome::SeaIce => Some(COLD_SEA),
        _ => None,
    };
    island.ocean_regions().find_map(ramp).unwrap_or(MILD_SEA)
}

pub(super) fn color(biome: Biome) -> Color {
    look(biome).0
}

/// A biome's colour, and how strongly it is mottled.
pub(super) fn look(biome: Biome) -> (Color, f32) {
    let (code, grain) = match biome {
        Biome::DeepOcean => (0x1f4f7c, 0.0),
        Biome::Ocean => (0x2c7aa6, 0.0),
        Biome::Shallows => (0x69a9c3, 0.0),
        Biome::Reef => (0x62c6c6, 0.0),
        Biome::SeaIce => (0xc4dce6, 0.0),
        Biome::Lake => (0x4f9cc6, 0.0),
        Biome::FrozenLake => (0xa9cfe2, 0.0),
        Biome::River => (0x3f8fc0, 0.0),
        Biome::SandyBeach => (0xefdfae, 0.05),
        Biome::Beach => (0xd9d39a, 0.08),
        Biome::Mangrove => (0x5f9466, 0.4),
        Biome::Marsh => (0x8aa673, 0.25),
        Biome::Desert => (0xe0c48a, 0.08),
        Biome::Steppe => (0xcfc283, 0.08),
        Biome::Grassland => (0xaabf6e, 0.08),
        Biome::Woodland => (0x84ab5b, 0.3),
        Biome::Jungle => (0x4a9448, 0.45),
        Biome::Shrubland => (0xb2ac72, 0.22),
        Biome::Forest => (0x5e944d, 0.45),
        Biome::Rainforest => (0x377f48, 0.45),
        Biome::Taiga => (0x48785a, 0.45),
        Biome::CloudForest => (0x578a6e, 0.35),
        Biome::AlpineMeadow => (0x9ba575, 0.12),
        Biome::Tundra => (0x8f9c90, 0.22),
        Biome::Rocky => (0x9d8f7c, 0.2),
        Biome::BareRock => (0x7e736d, 0.15),
        Biome::Snow => (0xf0f5fb, 0.02),
        Biome::Ice => (0xcde5f5, 0.04),
        _ => (0xb0a890, 0.1),
    };
    (Color::rgb(code), grain)
}
