//! The colours of a battle map.

use terrain_hex::{BattleMap, Terrain, Tile};

use crate::scene::Color;

/// What clear ground is made of: a meadow in one climate, and scrub, tundra or ash in others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Climate {
    Mild,
    Lush,
    Dry,
    Cold,
    Dirt,
    Rock,
    Volcanic,
    Martian,
    Lunar,
    Fungal,
}

/// The climates of a map's hexes.
#[derive(Clone, Copy)]
pub(super) struct Climates {
    /// That of the most hexes, which sets the colours of slopes, water and the legend.
    pub main: Climate,
    /// That of a hex with no theme that we know.
    unthemed: Climate,
}

impl Climates {
    pub(super) fn of(map: &BattleMap) -> Self {
        let shared = map.notes().theme.as_deref().and_then(Climate::of_theme);
        // Grass is what a board has when its maker chose nothing, so the terrain says more.
        let chosen = shared.filter(|&climate| climate != Climate::Mild);
        let unthemed = chosen.or_else(|| Climate::of_terrain(map)).unwrap_or(Climate::Mild);
        let climates = Self { main: unthemed, unthemed };
        let mut counts = [0_usize; Climate::ALL.len()];
        map.tiles().for_each(|tile| counts[climates.at(tile) as usize] += 1);
        let commonest = Climate::ALL.into_iter().max_by_key(|&climate| counts[climate as usize]);
        Self { main: commonest.unwrap_or(unthemed), unthemed }
    }

    /// The climates of a sample hex, which has no theme of its own.
    pub(super) fn only(climate: Climate) -> Self {
        Self { main: climate, unthemed: climate }
    }

    pub(super) fn at(self, tile: Tile<'_>) -> Climate {
        Climate::of_theme(tile.theme).unwrap_or(self.unthemed)
    }
}

impl Climate {
    const ALL: [Self; 10] = {
        use Climate::*;
        [Mild, Lush, Dry, Cold, Dirt, Rock, Volcanic, Martian, Lunar, Fungal]
    };

    /// The climate of one of MegaMek's themes. A board may hold any text there.
    fn of_theme(theme: &str) -> Option<Self> {
        const THEMES: [(&str, Climate); 11] = [
            ("grass", Climate::Mild),
            ("tropical", Climate::Lush),
            ("jungle", Climate::Lush),
            ("desert", Climate::Dry),
            ("snow", Climate::Cold),
            ("dirt", Climate::Dirt),
            ("rock", Climate::Rock),
            ("volcano", Climate::Volcanic),
            ("mars", Climate::Martian),
            ("lunar", Climate::Lunar),
            ("fungus", Climate::Fungal),
        ];
        if theme.is_empty() {
            return None;
        }
        THEMES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(theme)).map(|(_, it)| it)
    }

    /// The climate that over a fifth of the hexes point to, since a map does not name its biome.
    fn of_terrain(map: &BattleMap) -> Option<Self> {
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
            most if most <= plenty => None,
            most if most == frozen => Some(Self::Cold),
            most if most == sandy => Some(Self::Dry),
            _ => Some(Self::Lush),
        }
    }

    /// Whether nothing grows on clear ground.
    pub(super) fn is_barren(self) -> bool {
        !matches!(self, Self::Mild | Self::Lush | Self::Dry | Self::Cold)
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
            (Terrain::Rough, _) if self.is_barren() => return self.color(Terrain::Clear).lit(-0.2),
            (Terrain::Rough, _) => 0xa1987a,
            (Terrain::Mud, Self::Dry) => 0x9a7f55,
            (Terrain::Mud, _) => 0x8a7650,
            (Terrain::Sand, Self::Martian) => 0xd9a070,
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
            (_, Self::Dirt) => 0xad9268,
            (_, Self::Rock) => 0x9b958a,
            (_, Self::Volcanic) => 0x6c6461,
            (_, Self::Martian) => 0xbd7a52,
            (_, Self::Lunar) => 0x97999e,
            (_, Self::Fungal) => 0x947fa3,
        })
    }

    /// The glaze that each level adds to the ones below.
    pub(super) fn upland(self) -> Color {
        Color::rgb(match self {
            Self::Mild | Self::Lush | Self::Dirt => 0xefdfa4,
            Self::Dry => 0xfff0d0,
            Self::Cold => 0xffffff,
            Self::Rock | Self::Lunar | Self::Fungal => 0xeeece6,
            Self::Volcanic => 0xc4b8ac,
            Self::Martian => 0xf5d0a4,
        })
    }

    /// The bare earth of a slope.
    pub(super) fn earth(self) -> Color {
        Color::rgb(match self {
            Self::Mild | Self::Lush | Self::Dirt => 0x9c7f52,
            Self::Dry => 0xb0693c,
            Self::Cold => 0x8296b0,
            Self::Rock | Self::Lunar | Self::Fungal => 0x6f6e70,
            Self::Volcanic => 0x4a3a36,
            Self::Martian => 0x8f4a2e,
        })
    }

    /// The colour of boulders.
    pub(super) fn stone(self) -> Color {
        match self {
            Self::Mild | Self::Lush => Color::rgb(0xb0ab9f),
            Self::Dry => Color::rgb(0xc39d78),
            Self::Cold => Color::rgb(0xa4abb5),
            _ => self.color(Terrain::Clear).lit(0.15),
        }
    }

    /// The crowns of scattered and of dense trees.
    pub(super) fn foliage(self) -> [Color; 2] {
        match self {
            Self::Mild => [0x6fa23f, 0x37773c],
            Self::Lush => [0x69ab41, 0x27784a],
            Self::Cold => [0x4d8566, 0x2c6250],
            _ => [0x86a048, 0x517a3c],
        }
        .map(Color::rgb)
    }
}
