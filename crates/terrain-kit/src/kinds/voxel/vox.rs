//! Arenas for MagicaVoxel.

use terrain_voxel::{Arena, Material};

use crate::Error;
use crate::disk::Sink;

/// The ground is the lowest layer, and a voxel's colour index is its material's code.
pub(super) fn write(arena: &Arena, sink: &mut dyn Sink) -> Result<(), Error> {
    let ([width, depth, height], ground, above) = (arena.size(), arena.ground(), arena.material());
    let code = |at: [u32; 3]| match at.map(|part| part as usize) {
        [x, y, 0] => ground[[y, x]] as u8,
        [x, y, z] => above[[z - 1, y, x]] as u8,
    };
    // Air comes first, and has no colour.
    let palette = Material::ALL[1..].iter().map(|&it| terrain_render::material_color(it));
    Ok(terrain_formats::vox::write(
        [width, depth, height + 1],
        code,
        &Vec::from_iter(palette),
        sink,
    )?)
}
