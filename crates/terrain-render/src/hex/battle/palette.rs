//! The colours of a battle map.

use terrain_hex::Terrain;

use crate::scene::Color;

/// The one colour that stands for `terrain` where there is no room for its motif.
pub(super) fn color(terrain: Terrain) -> Color {
    Color::rgb(match terrain {
        Terrain::LightWoods => 0x6c9648,
        Terrain::HeavyWoods => 0x376638,
        Terrain::Water => 0x4b94b5,
        Terrain::Rough => 0x9a8f78,
        Terrain::Mud => 0x806546,
        Terrain::Sand => 0xe6cd96,
        Terrain::Snow => 0xe4ecf2,
        Terrain::Ice => 0xa9d3e3,
        Terrain::Pavement => 0xa5a5a2,
        Terrain::Building => 0x6d6f78,
        Terrain::Rubble => 0x8f8378,
        Terrain::Swamp => 0x66805c,
        _ => 0x9db566,
    })
}
