//! The colours of materials and teams.

use terrain_voxel::Material;

use crate::scene::Color;

pub(super) const TEAMS: [Color; 2] = [Color::rgb(0x1f62c9), Color::rgb(0xcf2f28)];
pub(super) const OBJECTIVE: Color = Color::rgb(0xf0b41e);

pub(super) fn color(material: Material) -> Color {
    Color::rgb(match material {
        Material::Concrete => 0xb9b7b0,
        Material::Metal => 0xa3b0ba,
        Material::Rock => 0x978c80,
        Material::Wood => 0x94693f,
        Material::Glass => 0x5c9cc0,
        Material::Foliage => 0x62a040,
        Material::Road => 0x585c63,
        Material::Soil => 0xa4835a,
        Material::Mud => 0x7a6148,
        Material::Water => 0x3f94c4,
        Material::Grass => 0x93b765,
        Material::Paving => 0xcfc7b6,
        Material::Gravel => 0xa8a08f,
        Material::Sand => 0xdac494,
        Material::Marking => 0xe9e6da,
        Material::Brick => 0xb4694d,
        Material::Plaster => 0xf1ebdc,
        Material::Tile => 0xcb6440,
        Material::Slate => 0x505866,
        Material::Hedge => 0x437a3a,
        Material::Needles => 0x35734f,
        Material::Crop => 0xe4c057,
        Material::Rust => 0x9b5630,
        Material::RedSteel => 0xc84338,
        Material::BlueSteel => 0x3b6fb5,
        Material::YellowSteel => 0xecb52f,
        Material::OliveSteel => 0x6b8058,
        _ => 0xb0b0b0,
    })
}

/// How much one voxel's brightness may differ from the next one's. Nature is rougher than paint.
pub(super) fn grain(material: Material) -> f32 {
    match material {
        Material::Foliage | Material::Needles | Material::Hedge | Material::Rock => 0.16,
        Material::Rust | Material::Crop | Material::Glass => 0.11,
        Material::Grass | Material::Soil | Material::Mud | Material::Gravel => 0.06,
        Material::Water | Material::Sand | Material::Brick | Material::Tile | Material::Wood => {
            0.05
        }
        Material::Paving => 0.0,
        _ => 0.02,
    }
}
