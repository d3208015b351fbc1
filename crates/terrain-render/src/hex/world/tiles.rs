//! The tiles of a hex heightmap.

use terrain_hex::Orientation;

use super::icons::Icons;
use super::looks;
use crate::RenderError;
use crate::hex::lattice::Lattice;
use crate::hex::tile_set::{self, TileSet};
use crate::scene::{Layer, Point};

/// Draws a pointy tile for each name in `terrains`, and then a see-through tile for each of
/// `elevations`, which are from 0 to 1.
///
/// # Errors
/// If there are too many tiles for one picture.
pub fn heightmap_tiles(terrains: &[String], elevations: &[f64]) -> Result<TileSet, RenderError> {
    let (lattice, looks) = (Lattice::single(Orientation::Pointy), looks::for_names(terrains));
    let mut icons = Icons::new(lattice.scale());
    TileSet::new(&lattice, looks.len() + elevations.len(), |index| {
        let Some(&look) = looks.get(index) else {
            return tile_set::glaze(&lattice, elevations[index - looks.len()] as f32);
        };
        let mut tile = Layer::default();
        tile.fill(lattice.hexagon(1.1), look.color);
        tile.stamp(icons.get(look, 0.5, 0), Point::ZERO);
        tile_set::outline(&mut tile, &lattice);
        tile
    })
}
