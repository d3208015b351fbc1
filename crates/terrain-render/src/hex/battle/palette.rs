//! The colours of a battle map.

use terrain_hex::{BattleMap, Terrain};

use crate::scene::Color;

/// The mood of a sheet. Clear ground is a meadow in one, and scrub or tundra in the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Climate {
    Mild,
    Lush,
    Dry,
    Cold,
}

impl Climate {
    /// Judged from the hexes, because a map that was read from a file names no biome.
    pub(super) fn of(map: &BattleMap) -> Self {
        let [mut sandy, mut frozen, mut overgrown] = [0; 3];
        for tile in map.tiles() {
            match tile.terrain() {
                Terrain::Sand => sandy += 1,
                Terrain::Snow | Terrain::Ice => frozen += 1,
                Terrain::HeavyWoods | Terrain::Swamp => overgrown += 1,
                _ => {}
            }
        }
        let plenty = map.tiles().len() / 5;
        match sandy.max(frozen).max(overgrown) {
            most if most <= plenty => Self::Mild,
            most if most == frozen => Self::Cold,
            most if most == sandy => Self::Dry,
            _ => Self::Lush,
        }
    }

    /// The main colour of `terrain`, which stands alone where there is no room for a motif.
    pub(super) fn color(self, terrain: Terrain) -> Color {
        Color::rgb(match (terrain, self) {
            (Terrain::LightWoods, Self::Cold) => 0x6f9483,
            (Terrain::LightWoods, _) => 0x6a9445,
            (Terrain::HeavyWoods, _) => 0x2f5c36,
            (Terrain::Water, Self::Lush) => 0x3b8f9c,
            (Terrain::Water, Self::Cold) => 0x356f9a,
            (Terrain::Water, _) => 0x3f8cb3,
            (Terrain::Rough, Self::Dry) => 0xb58a5e,
            (Terrain::Rough, Self::Cold) => 0x8f949a,
            (Terrain::Rough, _) => 0xa1987a,
            (Terrain::Mud, Self::Dry) => 0x9a7f55,
            (Terrain::Mud, _) => 0x8a7650,
            (Terrain::Sand, _) => 0xe2bf80,
            (Terrain::Snow, _) => 0xd9e4f0,
            (Terrain::Ice, _) => 0x92c6de,
            (Terrain::Pavement, _) => 0xb9b6ad,
            (Terrain::Building, _) => 0x686b76,
            (Terrain::Rubble, _) => 0x9a8b79,
            (Terrain::Swamp, _) => 0x748a58,
            (_, Self::Mild) => 0x86a85a,
            (_, Self::Lush) => 0x78a455,
            (_, Self::Dry) => 0xbfb073,
            (_, Self::Cold) => 0xa9b3a2,
        })
    }

    /// The glaze that each level adds to the ones below.
    pub(super) fn upland(self) -> Color {
        Color::rgb(match self {
            Self::Mild | Self::Lush => 0xefdfa4,
            Self::Dry => 0xfff0d0,
            Self::Cold => 0xffffff,
        })
    }

    /// The bare earth of a slope.
    pub(super) fn earth(self) -> Color {
        Color::rgb(match self {
            Self::Mild | Self::Lush => 0x9c7f52,
            Self::Dry => 0xb0693c,
            Self::Cold => 0x8296b0,
        })
    }

    /// The crowns of scattered and of dense trees.
    pub(super) fn foliage(self) -> [Color; 2] {
        match self {
            Self::Mild => [0x6fa23f, 0x37773c],
            Self::Lush => [0x69ab41, 0x27784a],
            Self::Dry => [0x86a048, 0x517a3c],
            Self::Cold => [0x4d8566, 0x2c6250],
        }
        .map(Color::rgb)
    }
}
