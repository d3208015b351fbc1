//! A battle map as a printed map sheet.

mod palette;

use terrain_hex::{BattleMap, Hex, Orientation, Terrain};

use super::lattice::Lattice;
use super::mosaic::mosaic;
use crate::scene::{Key, Sheet, Symbol};
use crate::{Options, Picture, RenderError};

/// Draws a battle map as a sheet with a legend.
///
/// # Errors
/// None for any map that can be built today.
pub fn battle_map(map: &BattleMap, options: &Options) -> Result<Picture, RenderError> {
    let hexes = map.tiles().map(|tile| Hex::from(tile.position));
    let lattice = Lattice::fit(Orientation::Flat, hexes, 0.4).ok_or(RenderError::Empty)?;
    let colors = map.tiles().map(|tile| {
        (tile.position.into(), palette::color(tile.terrain()).lit(tile.elevation as f32 * 0.1))
    });
    let present = |terrain: &&Terrain| map.tiles().any(|tile| tile.terrain() == **terrain);
    let legend = Terrain::ALL.iter().filter(present).map(|&terrain| Key {
        label: terrain.name().replace('_', " "),
        swatch: Symbol::new(0.4 / lattice.scale(), |layer| {
            layer.fill(lattice.hexagon(1.0), palette::color(terrain))
        }),
    });
    let sheet =
        Sheet { map: mosaic(&lattice, colors), size: lattice.size(), legend: legend.collect() };
    Ok(Picture::new(sheet.into_scene(options), options))
}
