//! A hex heightmap as a world map.

use terrain_hex::{Heightmap, Orientation};

use super::lattice::Lattice;
use super::mosaic::mosaic;
use crate::scene::{Key, Ramp, Sheet, Symbol};
use crate::{Options, Picture, RenderError};

/// Draws a heightmap as a world map with a legend.
///
/// # Errors
/// If the map has no hexes.
pub fn heightmap(map: &Heightmap, options: &Options) -> Result<Picture, RenderError> {
    let hexes = map.samples().map(|sample| sample.position);
    let lattice = Lattice::fit(Orientation::Pointy, hexes, 0.4).ok_or(RenderError::Empty)?;
    let ramp = Ramp(&[
        (0.1, 0x4b94b5),
        (0.3, 0xb5c477),
        (0.5, 0x5c8f4e),
        (0.7, 0xb9a56e),
        (0.9, 0x9a9088),
    ]);
    let color = |index: usize| ramp.at((index as f32 + 0.5) / map.terrains().len() as f32);
    let colors = map.samples().map(|sample| (sample.position, color(sample.terrain_index)));
    let legend = map.terrains().iter().enumerate().map(|(index, name)| Key {
        label: name.clone(),
        swatch: Symbol::new(0.4 / lattice.scale(), |layer| {
            layer.fill(lattice.hexagon(1.0), color(index))
        }),
    });
    let sheet =
        Sheet { map: mosaic(&lattice, colors), size: lattice.size(), legend: legend.collect() };
    Ok(Picture::new(sheet.into_scene(options), options))
}
