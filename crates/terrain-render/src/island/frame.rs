//! Which part of an island a picture shows, and the sheet around it.

use terrain_core::Window;
use terrain_island::{Biome, Island};

use super::palette;
use crate::scene::{Bounds, INK, Key, Layer, Path, Pen, Point, Projection, Sheet, Symbol, point};
use crate::{Options, Picture, RenderError};

const RESOLUTION: u32 = 1000;

/// The share of the bounds that holds a generated island and its shelf.
const SHOWN: f64 = 0.88;

pub(super) struct Frame {
    /// A point at the middle of each pixel, with row 0 at the top.
    pub window: Window<2>,
    /// The side of a pixel in the world.
    pub pitch: f64,
    /// The picture's longer side, as a multiple of the default.
    pub zoom: f32,
    /// The distance between regions, in pixels.
    pub cell: f32,
}

impl Frame {
    pub(super) fn new(island: &Island, options: &Options) -> Result<Self, RenderError> {
        let resolution = options.resolution.unwrap_or(RESOLUTION);
        if resolution < 2 {
            return Err(RenderError::Empty);
        }
        if resolution > Sheet::LARGEST_MAP {
            // With its margin and legend.
            let side = resolution as usize * 11 / 9;
            return Err(RenderError::TooLarge { width: side, height: side });
        }
        let (bounds, sides) = (island.bounds(), island.bounds().size());
        let middle = [0, 1].map(|axis| bounds.min[axis] + sides[axis] / 2.0);
        let reach =
            |at: [f64; 2]| [0, 1].map(|axis| 2.0 * (at[axis] - middle[axis]).abs() / sides[axis]);
        let land = island.land_regions().flat_map(|region| reach(region.centroid()));
        let shown = (land.fold(0.0, f64::max) + 0.08).clamp(SHOWN, 1.0);

        let pitch = shown * sides[0].max(sides[1]) / f64::from(resolution);
        let size = sides.map(|side| ((shown * side / pitch).round() as u32).max(2));
        let half = size.map(|pixels| f64::from(pixels - 1) / 2.0 * pitch);
        let window = Window::new([middle[0] - half[0], middle[1] + half[1]], size)
            .with_steps([pitch, -pitch]);
        let cell = 0.77 * (sides[0] * sides[1] / island.regions().len() as f64).sqrt() / pitch;
        Ok(Self { window, pitch, zoom: resolution as f32 / RESOLUTION as f32, cell: cell as f32 })
    }

    pub(super) fn size(&self) -> [usize; 2] {
        self.window.size().map(|side| side as usize)
    }

    /// Where a place in the world lies in the picture.
    pub(super) fn place(&self, [x, y]: [f64; 2]) -> Point {
        let [left, top] = self.window.point([0, 0]);
        point(((x - left) / self.pitch + 0.5) as f32, ((top - y) / self.pitch + 0.5) as f32)
    }

    pub(super) fn finish(&self, island: &Island, map: Layer, options: &Options) -> Picture {
        let mut present = vec![false; Biome::ALL.len()];
        island.regions().for_each(|region| present[region.biome() as usize] = true);
        let legend =
            Biome::ALL.iter().filter(|&&biome| present[biome as usize]).map(|&biome| key(biome));
        let ([left, top], half) = (self.window.point([0, 0]), self.pitch / 2.0);
        let projection = Projection::north_up([left - half, top + half], 1.0 / self.pitch);
        Sheet::new(map, self.window.size(), legend.collect(), projection).into_picture(options)
    }
}

fn key(biome: Biome) -> Key {
    let square = Path::new().rectangle(Bounds::new(point(-18.0, -14.0), point(40.0, 28.0)));
    let swatch =
        Symbol::new(1.0, |layer| layer.shape(square, palette::color(biome), Pen::new(INK, 1.0)));
    Key { label: terrain_core::names::label(biome.name()), swatch }
}
