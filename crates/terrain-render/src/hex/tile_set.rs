//! The picture of tiles that a map editor builds a hex map from.

use terrain_core::limits::MAX_WINDOW_SIDE;

use super::lattice::Lattice;
use crate::scene::{Color, INK, Layer, Pen, Point, Scene};
use crate::{Options, Picture, RenderError};

/// Hexes on a transparent ground, row by row with no space between their boxes.
#[derive(Debug)]
#[non_exhaustive]
pub struct TileSet {
    /// All the tiles.
    pub picture: Picture,
    /// The width and height of one, in pixels.
    pub tile_size: [u32; 2],
}

impl TileSet {
    /// `draw` gives each tile around the origin, and is cut off at the hex's edge.
    pub(super) fn new(
        lattice: &Lattice,
        count: usize,
        mut draw: impl FnMut(usize) -> Layer,
    ) -> Result<Self, RenderError> {
        let tile_size = lattice.size();
        let columns = count.isqrt().max(1);
        let width = columns * tile_size[0] as usize;
        let height = count.div_ceil(columns).max(1) * tile_size[1] as usize;
        if width.max(height) > MAX_WINDOW_SIDE as usize {
            return Err(RenderError::TooLarge { width, height });
        }
        let mut layer = Layer::default();
        for index in 0..count {
            let cell = [(index % columns) as u32, (index / columns) as u32];
            let center = [0, 1].map(|axis| cell[axis] * tile_size[axis] + tile_size[axis] / 2);
            let mut tile = Layer::default();
            tile.clipped(draw(index), lattice.hexagon(1.0));
            layer.place(tile, Point::from(center));
        }
        let scene = Scene { size: [width as u32, height as u32], background: Color::CLEAR, layer };
        Ok(Self { picture: Picture::new(scene, &Options::default()), tile_size })
    }
}

/// A line along a tile's edge, which with its neighbours' makes the grid.
pub(super) fn outline(tile: &mut Layer, lattice: &Lattice) {
    tile.stroke(lattice.hexagon(1.0), Pen::new(INK.alpha(0.35), 2.0));
}

/// A see-through tile that darkens the lowest ground and lightens the highest. `share` is from 0
/// to 1 between them.
pub(super) fn glaze(lattice: &Lattice, share: f32) -> Layer {
    let light = share - 0.4;
    let color = if light < 0.0 { Color::SHADOW } else { Color::SUNLIGHT };
    let mut tile = Layer::default();
    tile.fill(lattice.hexagon(1.1), color.alpha(0.45 * light.abs()));
    tile
}
